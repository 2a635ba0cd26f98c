import { fileURLToPath } from "node:url";
import { median } from "d3-array";
import { bindArguments } from "../../../src/commands/arguments.js";
import { COMMANDS } from "../../../src/commands/built-in.js";
import type { Command, Shell } from "../../../src/commands/command.js";
import { currentScene } from "../../../src/commands/view/view-scene.js";
import { asPage } from "../../../src/render/figure.js";
import type { SceneSource } from "../../../src/render/scene.js";
import type { ScreenFrame } from "../../../src/render/screen-frame.js";
import { brailleText } from "../../../src/render/terminal/braille.js";
import {
  imageSequence,
  paintForTerminal,
  type Graphics,
} from "../../../src/render/terminal/inline.js";
import { Session } from "../../../src/session/session.js";
import { terminalReportFrom } from "../../../src/shell/terminal/detect.js";
import { changesBetween } from "../../../src/shell/window/frame-changes.js";
import { nmrsh, pythonWith, run, type Benchmark } from "../measure.js";

const [ROWS, COLUMNS] = ["1024", "2048"];
const AREA = { columns: 120, rows: 40 };
const GRAPHICS: Graphics = {
  protocol: "kitty",
  passthrough: false,
  cellPx: { width: 10, height: 20 },
  sixelColours: 256,
};
/** Zoom and pan commands, as the viewer's keys issue them. */
const MOVES = ["zi", "pl 10", "pu 10", "zi", "pr 10", "pr 10", "pd 10", "zo 33", "pl 10", "zf"];
const ROUNDS = 6;

const milliseconds = (time: number): string => `${time.toFixed(1)} ms`;

function timed<T>(work: () => T): [result: T, timeMs: number] {
  const start = performance.now();
  return [work(), performance.now() - start];
}

function quietSession(): Session {
  const nothing = (): undefined => undefined;
  const host = {
    write: nothing,
    writeError: nothing,
    screen: nothing,
    errorScreen: nothing,
    terminal: () => terminalReportFrom({ wanted: "none", isInTmux: false }),
    isInterrupted: () => false,
    runProgram: () => 1,
  };
  return new Session(host, { workingFolder: ".", grants: { read: [], write: [], exec: false } });
}

/** None of these commands needs a shell. */
function runIn(session: Session, line: string): unknown {
  const [name, ...words] = line.split(" ");
  const command = COMMANDS.get(name) as Command;
  const args = bindArguments(command, { positional: words, named: [] }, session.handles);
  return session.transact(name, () => command.run(args, session, {} as Shell));
}

export const benchmark: Benchmark = () => {
  run(
    nmrsh("-c", `simulate -shape {${ROWS} ${COLUMNS}} -peaks 150 -noise 250; specWrite large.ft2`),
  );
  const session = quietSession();
  runIn(session, "fo large.ft2");
  const source: SceneSource = (size) => currentScene(session, "dark")({ ...size, isMoving: true });
  const views: unknown[] = [];
  const frames: ScreenFrame[] = [];
  const times = Array.from({ length: ROUNDS }, () => MOVES)
    .flat()
    .map((move) => {
      const [, timeMs] = timed(() => {
        runIn(session, move);
        frames.push(paintForTerminal(source, GRAPHICS, AREA).frame);
      });
      views.push(session.current.view);
      return timeMs;
    });
  const ownMs = median(times.slice(MOVES.length)) ?? NaN;

  const shown = frames.slice(-MOVES.length);
  const encoders: Record<string, (frame: ScreenFrame, index: number) => number> = {
    kitty: (frame) => imageSequence(frame, GRAPHICS, AREA).length,
    iTerm2: (frame) => imageSequence(frame, { ...GRAPHICS, protocol: "iterm" }, AREA).length,
    sixel: (frame) => imageSequence(frame, { ...GRAPHICS, protocol: "sixel" }, AREA).length,
    X11: (frame, index) => changesBetween(shown.at(index - 1), frame).bytes,
    "braille at 120 × 40": () =>
      Buffer.byteLength(
        brailleText(asPage(source), AREA.columns, AREA.rows, true).lines.join("\n"),
      ),
  };
  const costs = Object.entries(encoders).map(([name, encode]) => {
    const samples = [...shown, ...shown]
      .map((frame, index) => timed(() => encode(frame, index % shown.length)))
      .slice(shown.length);
    return `${name} ${((median(samples, ([bytes]) => bytes) ?? NaN) / 1000).toFixed()} kB in ${milliseconds(median(samples, ([, timeMs]) => timeMs) ?? NaN)}`;
  });
  const sent = `; encoding adds, for ${costs.join("; ")}`;

  const what = `a pan or zoom frame of ${COLUMNS} × ${ROWS} at 1200 × 800, 10 times faster than matplotlib's redraw`;
  const python = pythonWith("matplotlib");
  if (!python)
    return [{ what, figures: `${milliseconds(ownMs)}; matplotlib is not installed${sent}` }];
  const job = JSON.stringify({
    shape: [Number(ROWS), Number(COLUMNS)],
    levels: (runIn(session, "ct") as { levels: number[] }).levels,
    views: views.slice(0, 3 * MOVES.length),
  });
  const peerMs = Number(
    run([python, fileURLToPath(new URL("frames.py", import.meta.url)), "large.ft2", job]).stdout,
  );
  const figures = `${milliseconds(ownMs)} against ${milliseconds(peerMs)}: ${(peerMs / ownMs).toFixed(1)} times faster${sent}`;
  return [{ what, figures, meetsTarget: peerMs >= 10 * ownMs }];
};
