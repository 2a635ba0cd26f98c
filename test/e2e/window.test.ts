import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { describeWithProgram, scratchFolder } from "../support/environment.js";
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

const X11_FIRST_PORT = 6000;

/** A file of cookies, each for one display of this machine. */
function authority(folder: string, name: string, cookie: Buffer, display = "") {
  const fields = [hostname(), display, "MIT-MAGIC-COOKIE-1", cookie].map((field) =>
    Buffer.from(field),
  );
  const entry = Buffer.concat([
    Buffer.of(1, 0),
    ...fields.flatMap((field) => [Buffer.of(0, field.length), field]),
  ]);
  writeFileSync(join(folder, name), entry);
  return join(folder, name);
}

/** An X server of our own that wants a cookie, reached as sshd offers one: through a port on the loopback address. */
async function forwardedServer() {
  const [folder, cookie] = [scratchFolder(), randomBytes(16)];
  const own = authority(folder, "server", cookie);
  const server = spawn(
    "Xvfb",
    [
      "-displayfd",
      "1",
      "-auth",
      own,
      "-nolisten",
      "tcp",
      "-noreset",
      "-screen",
      "0",
      "1280x900x24",
    ],
    { stdio: ["ignore", "pipe", "ignore"] },
  );
  const number = String((await once(server.stdout, "data"))[0]).trim();
  const links: Socket[] = [];
  const traffic = { bytes: 0 };
  const tunnel = createServer((link) => {
    const inner = connect(`/tmp/.X11-unix/X${number}`);
    links.push(link, inner);
    link.on("data", (data) => (traffic.bytes += data.length));
    for (const end of [link, inner])
      end.on("error", () => {}).on("close", () => [link, inner].forEach((each) => each.destroy()));
    link.pipe(inner).pipe(link);
  }).listen(0, "127.0.0.1");
  await once(tunnel, "listening");
  const drop = () => links.forEach((link) => link.destroy());
  onTestFinished(async () => {
    drop();
    tunnel.close();
    server.kill();
    await once(server, "exit");
  });
  const display = String((tunnel.address() as any).port - X11_FIRST_PORT);
  const tool = (program: string, ...args: (string | number)[]) =>
    execFileSync(program, args.map(String), {
      env: { ...process.env, DISPLAY: `:${number}`, XAUTHORITY: own },
      maxBuffer: 2 ** 26,
    });
  const windowId = () => tool("xdotool", "search", "--name", "nmrsh").toString().trim();
  return {
    env: {
      DISPLAY: `127.0.0.1:${display}.0`,
      XAUTHORITY: authority(folder, "client", cookie, display),
    },
    wrongAuthority: authority(folder, "wrong", randomBytes(16), display),
    traffic,
    drop,
    windowId,
    xdotool: (...args: (string | number)[]) => tool("xdotool", ...args),
    /** What the server shows, from the XWD file's header and its 32-bit pixels. */
    screenshot(): Picture {
      const dump = tool("xwd", "-silent", "-id", windowId());
      const [width, height, rowBytes] = [16, 20, 48].map((at) => dump.readUInt32BE(at));
      const first = dump.length - rowBytes * height;
      const data = new Uint8Array(4 * width * height).map((_, at) =>
        at % 4 === 3 ? 255 : dump[first + at - (at % 4) + 2 - (at % 4)],
      );
      return { width, height, data };
    },
  };
}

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
