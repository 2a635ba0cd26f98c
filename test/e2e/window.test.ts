import { expect, it } from "vitest";
import { describeWithProgram } from "../support/environment.js";
import {
  centreOfInk,
  frameOf,
  isBlue,
  pixelsWhere,
  TWO_PEAKS,
  type Picture,
} from "../support/pictures.js";
import { expectNear } from "../support/session.js";
import { consoleWith } from "../support/viewer.js";
import { forwardedServer } from "../support/x-server.js";

function peakPixel(picture: Picture) {
  const { left, right, top, bottom } = frameOf(picture);
  const { across, down } = centreOfInk(picture, isBlue);
  return [left + across * (right - left), top + down * (bottom - top)].map(Math.round);
}

describeWithProgram("Xvfb", "a window", () => {
  describeWithProgram("xdotool", "through a forwarded display", () => {
    it("follows the console, takes clicks and keys at any size, and is logged", async () => {
      const x = await forwardedServer();
      const screen = await consoleWith(TWO_PEAKS, { env: x.env });
      await screen.enter("window -width 640 -height 480");
      const shows = (test: (picture: Picture) => boolean) =>
        screen.until(() => test(x.screenshot()));
      await shows((picture) => pixelsWhere(picture, isBlue).length > 0);
      expectNear(centreOfInk(x.screenshot(), isBlue).across, 0.25, 0.004);
      expect(x.traffic.bytes).toBeLessThan((640 * 480 * 4) / 10);

      expect(await screen.enter("zz -w2 {9 8}")).toBe("");
      await shows((picture) => Math.abs(centreOfInk(picture, isBlue).across - 0.5) < 0.004);
      x.xdotool("windowsize", x.windowId(), 900, 600);
      await shows((picture) => frameOf(picture).right > 800);
      const [peakX, peakY] = peakPixel(x.screenshot());
      x.xdotool("mousemove", peakX, peakY, "key", "a", "click", 1, "click", 3, "key", "plus", "u");
      await screen.until(() => screen.logged().length === 4);
      const [w1, w2] =
        /^ph -w1 (\S+) -w2 (\S+)$/.exec(screen.logged()[1])?.slice(1).map(Number) ?? [];
      expectNear(w1, 114, 0.08);
      expectNear(w2, 8.5, 0.003);

      screen.type("print('w2 is', askPoint().w2.toFixed(2))\r");
      await screen.sees("point in the window");
      x.xdotool("click", 1);
      await screen.sees("w2 is 8.50");
      x.xdotool("key", "q");
      await screen.sees("the window is gone");
      expect(await screen.enter("zi")).toContain("┌");
      expect(await screen.replayed()).toMatchObject({ status: 0, stdout: "w2 is 8.50\n" });
    });

    it("says so when it is destroyed, the link drops or the cookie is wrong, and the console goes on", async () => {
      const x = await forwardedServer();
      const screen = await consoleWith([...TWO_PEAKS, "window"], { env: x.env });
      x.xdotool("windowclose", x.windowId());
      await screen.sees("the window is gone: it was closed");
      await screen.enter("window");
      x.drop();
      await screen.until(() => screen.text().split("the window is gone").length === 3);
      expect(await screen.enter("6 * 7")).toBe("42");

      const refused = await consoleWith([], { env: { ...x.env, XAUTHORITY: x.wrongAuthority } });
      expect((await refused.enter("window")).replaceAll("\n", "")).toMatch(
        /cannot open a window: .*Invalid ?MIT-MAGIC-COOKIE/,
      );
    });
  });
});

it("without a display, window says so and the console goes on", async () => {
  const screen = await consoleWith([], { env: { DISPLAY: "" } });
  expect(await screen.enter("window")).toMatch(/DISPLAY is not set\n.*ssh -X/);
  expect(await screen.enter("6 * 7")).toBe("42");
});
