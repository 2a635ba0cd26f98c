import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { describeWithProgram } from "../support/environment.js";
import { environmentFor, NMRSH, workplace } from "../support/executable.js";
import { centreOfInk, isBlue, isGreen, pixelsWhere, TWO_PEAKS } from "../support/pictures.js";
import { expectNear } from "../support/session.js";
import { forwardedServer } from "../support/x-server.js";

const PATIENCE = { timeout: 40_000, interval: 200 };

describeWithProgram("Xvfb", "a real xterm", () =>
  describeWithProgram("xdotool", "as a VT340", () =>
    describeWithProgram("xterm", "shows sixel", () =>
      describeWithProgram("tmux", "and takes a click on a peak", () => {
        it.each(["directly", "inside tmux"])("%s", async (way) => {
          const x = await forwardedServer();
          const { folder, path, write, read } = workplace();
          write("tmux.conf", "set -g allow-passthrough on\nset -g status off\n");
          const tmux = ["tmux", "-S", path("socket"), "-f", "tmux.conf"];
          const nmrsh = [process.execPath, NMRSH, "--log", "work.log"];
          const program =
            way === "directly" ? nmrsh : [...tmux, "new", ...nmrsh, "--graphics", "sixel"];
          const xterm = spawn(
            "xterm",
            [
              "-ti",
              "vt340",
              "-bg",
              "black",
              "-fg",
              "gray30",
              "-geometry",
              "120x45+0+0",
              "-e",
              ...program,
            ],
            {
              cwd: folder,
              env: environmentFor(folder, { ...x.localEnv, LANG: "C.UTF-8" }),
              stdio: "ignore",
            },
          );
          onTestFinished(() => {
            spawnSync(tmux[0], [...tmux.slice(1, 3), "kill-server"]);
            xterm.kill();
          });
          await vi.waitFor(() => expect(existsSync(path("work.log"))).toBe(true), PATIENCE);
          const id = x.xdotool("search", "--class", "xterm").toString().trim();
          x.xdotool("mousemove", 5, 5, "type", `${TWO_PEAKS.join("\r")}\rph\r`);
          // The green of the prompt has gone once the viewer has the screen.
          const picture = await vi.waitFor(() => {
            const shown = x.screenshot(id);
            expectNear(centreOfInk(shown, isBlue).down, 0.2, 0.01);
            expectNear(centreOfInk(shown, isGreen).across, 0.75, 0.01);
            return shown;
          }, PATIENCE);
          const peak = pixelsWhere(picture, isBlue);
          const [peakX, peakY] = (["x", "y"] as const).map((axis) =>
            Math.round(peak.reduce((sum, pixel) => sum + pixel[axis], 0) / peak.length),
          );
          x.xdotool("mousemove", "--window", id, peakX, peakY, "click", 1);
          const [, w1, w2] = await vi.waitFor(
            () => /^ph -w1 (\S+) -w2 (\S+)$/m.exec(read("work.log")) ?? expect.fail("no ph yet"),
            PATIENCE,
          );
          // Under tmux the mouse is reported in cells.
          expectNear(Number(w1), 114, 0.35);
          expectNear(Number(w2), 8.5, 0.015);
        });
      }),
    ),
  ),
);
