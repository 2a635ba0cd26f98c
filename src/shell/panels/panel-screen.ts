import { displayWidth, pad, printable, truncate } from "../../base/text.js";
import type { Action } from "../../commands/screens.js";
import type { Engine } from "../../engine/engine.js";
import type { RunLine } from "../../engine/user.js";
import { hasNothingToShow, resultText } from "../../engine/value-text.js";
import type { Session } from "../../session/session.js";
import { commandLineOf } from "../interactive/action-line.js";
import {
  commandInputOptions,
  LineInput,
  type LineInputOptions,
} from "../interactive/line-input.js";
import { errorStatusOf, runCaptured, type CapturedOutcome } from "../interactive/run-captured.js";
import { CLEAR, type FullScreen } from "../terminal/full-screen.js";
import type { Key, Mouse } from "../terminal/keys.js";
import { STATUS_ROWS } from "../viewer/display.js";
import { LOOP_INTERVAL_MS } from "../viewer/event-loop.js";
import { addBox, blessedRenderer } from "./blessed-renderer.js";
import { insideOf, layoutFor, type PanelLayout } from "./layout.js";
import { fitToWidth, inverse, type KeyHelp, type Panel } from "./panel.js";
import { PicturePane } from "./picture-pane.js";
import { KeyList, TextPanel } from "./text-panel.js";

const MAX_RESULT_ROWS = 500;
const LEAVING_KEYS = ["q", "escape", "ctrl-c", "ctrl-d"];
const COMMON_KEYS: KeyHelp = [
  ["u  U", "undo, redo"],
  [":", "type any command"],
  ["q  Esc", "leave"],
];

/**
 * A stack of modal panels on the alternate screen, with its event loop. Every change to the session
 * runs a command line, so that it is logged and can be undone.
 */
export class PanelScreen {
  readonly session: Session;
  /** Shown until the next key. */
  message = "";
  private readonly pane: PicturePane;
  private readonly panels: Panel[] = [];
  private layout?: PanelLayout;
  private shownLayout = "";
  private drawnAtMs = 0;
  private lineInput?: LineInput;
  private readonly pending: Key[] = [];

  constructor(
    readonly engine: Engine,
    private readonly screen: FullScreen,
    private readonly runLine: RunLine,
  ) {
    this.session = engine.session;
    this.pane = new PicturePane(screen);
  }

  get columns(): number {
    return this.screen.size.columns;
  }

  /** Shows a panel modally, until the user leaves it or `isDone` returns true. */
  show(panel: Panel, isDone = (): boolean => false): void {
    const showIt = (): void => {
      this.panels.push(panel);
      try {
        while (!isDone()) {
          const key = this.nextKey();
          if (!key || this.attempt(() => this.handle(panel, key))) break;
        }
      } finally {
        this.panels.pop();
        this.invalidate();
      }
    };
    if (this.panels.length === 0) return this.screen.during(showIt);
    this.invalidate();
    showIt();
  }

  /** Reads a line of text in the status line. Undefined if the user cancels. */
  ask(options: LineInputOptions): string | undefined {
    const lineInput = (this.lineInput = new LineInput(options));
    try {
      for (let key; (key = this.nextKey());) {
        const { mouse } = key;
        if (mouse?.button === "right") return undefined;
        const place = mouse && this.pane.placeAt(mouse);
        if (place && mouse.button === "left" && options.fromPlace) return options.fromPlace(place);
        const request = mouse ? undefined : lineInput.press(key);
        if (request) return request === "submit" ? lineInput.text : undefined;
      }
      return undefined;
    } finally {
      this.lineInput = undefined;
    }
  }

  /** Waits for one of these letters. Undefined after Esc. */
  choose(label: string, letters: string): string | undefined {
    this.lineInput = new LineInput({ label });
    try {
      for (let key; (key = this.nextKey()) && key.name !== "escape" && key.name !== "ctrl-c";)
        if (key.name === "text" && letters.includes(key.text ?? "?")) return key.text;
      return undefined;
    } finally {
      this.lineInput = undefined;
    }
  }

  runActions(...actions: readonly Action[]): CapturedOutcome {
    return this.run(commandLineOf(this.engine, ...actions));
  }

  /**
   * Runs a command line. The status shows its messages, or else the line, so that users learn
   * commands.
   */
  run(line: string): CapturedOutcome {
    this.screen.readCtrlC(false);
    const outcome = runCaptured(this.session, this.runLine, line, (text) => {
      if (this.panels.length === 0) return;
      this.message = text;
      this.screen.write(this.drawFrame());
    });
    this.message = outcome.messages.map((text) => text.trim()).join(": ") || line;
    return outcome;
  }

  /**
   * Shows a line's messages, result and picture, in a `TextPanel` if the status lines are too
   * small.
   */
  report(title: string, { messages, value, error, picture }: CapturedOutcome): void {
    const screen = { columns: this.columns - 2, rows: MAX_RESULT_ROWS, useColour: false };
    const result = error || hasNothingToShow(value) ? [] : resultText(value, screen).split("\n");
    const lines = [...messages, ...result];
    const summary = lines.map((line) => line.trim()).join(": ");
    if (picture || result.length > 1 || summary.length > 2 * this.columns - 4) {
      this.message = "";
      this.show(new TextPanel(title, lines, picture));
    } else if (summary) this.message = summary;
  }

  /** Runs `work`. A `UserError` is shown in the status line, and the result is undefined. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.message = errorStatusOf(error);
      return undefined;
    }
  }

  /** Returns whether the panel is to close. */
  private handle(panel: Panel, key: Key): boolean {
    this.message = "";
    const name = key.mouse?.button === "right" ? "escape" : (key.text ?? key.name);
    if (key.name === "paste") return false;
    if (LEAVING_KEYS.includes(name)) return panel.mayClose?.() ?? true;
    if (!key.mouse && panel.closesOn?.(name)) return true;
    if (key.mouse) this.useMouse(panel, key.mouse);
    else if (name === "u" || name === "U") this.runActions([name === "u" ? "ud" : "rd"]);
    else if (name === ":") this.typeCommand();
    else if (name === "?") this.listKeys(panel);
    else panel.press(name);
    return false;
  }

  private useMouse(panel: Panel, mouse: Mouse): void {
    if (mouse.action !== "press") return panel.press(mouse.action);
    if (mouse.button !== "left" || !this.layout) return;
    const { left, top, width, height } = insideOf(this.layout.frame);
    const [column, row] = [Math.floor(mouse.x) - left, Math.floor(mouse.y) - top];
    const place = this.pane.placeAt(mouse);
    if (column >= 0 && column < width && row >= 0 && row < height) panel.click(column, row);
    else if (place) panel.clickPicture?.(place);
  }

  private typeCommand(): void {
    const line = this.ask(commandInputOptions(this.engine));
    if (line?.trim()) this.report(line, this.run(line));
  }

  private listKeys({ keys }: Panel): void {
    const lines = [...keys, ...COMMON_KEYS].map(([key, effect]) => ` ${pad(key, 17)}${effect}`);
    this.show(new KeyList("Keys", lines));
  }

  /**
   * Waits for a key, and draws when idle, so that intermediate frames are skipped. Undefined after
   * Ctrl-C.
   */
  private nextKey(): Key | undefined {
    const { screen, pending } = this;
    screen.readCtrlC(this.panels.some(({ hasUnsavedEdits }) => hasUnsavedEdits));
    for (let isDrawn = false; !this.session.host.isInterrupted();) {
      const waitMs = isDrawn ? LOOP_INTERVAL_MS.idle : screen.isBusy ? LOOP_INTERVAL_MS.busy : 0;
      const key = pending.shift() ?? screen.read(waitMs);
      if (key?.name === "resize" || key?.name === "ctrl-l") {
        this.invalidate();
        isDrawn = false;
      } else if (key?.name.startsWith("alt-")) {
        // Esc quickly followed by a key is decoded as Alt with that key.
        const next = key.name.slice(4);
        pending.push(
          { name: "escape" },
          next.length > 1 ? { name: next } : { name: "text", text: next },
        );
      } else if (key && key.mouse?.action !== "move" && key.mouse?.action !== "release") {
        const isOverdue = Date.now() - this.drawnAtMs > LOOP_INTERVAL_MS.batch;
        if (!isDrawn && (!this.layout || (isOverdue && !screen.isBusy))) this.draw();
        return key;
      } else if (!key && !isDrawn && !screen.isBusy) {
        this.draw();
        isDrawn = true;
      }
    }
    return undefined;
  }

  private invalidate(): void {
    this.screen.write(this.pane.forget());
    [this.layout, this.shownLayout] = [undefined, ""];
  }

  private draw(): void {
    const panel = this.panels[this.panels.length - 1];
    const { size } = this.screen;
    const illustration = panel.illustration();
    const layout = (this.layout = layoutFor(panel, illustration !== undefined, size));
    const description = JSON.stringify([layout, size]);
    let output = "";
    if (description !== this.shownLayout) {
      output = this.pane.forget() + CLEAR;
      blessedRenderer().reset(size.columns, Math.max(size.rows, layout.frame.height + STATUS_ROWS));
      this.shownLayout = description;
    }
    if (illustration && layout.picture) output += this.pane.draw(illustration, layout.picture);
    this.screen.writeFrame(`${output}${this.drawFrame()}`);
    this.drawnAtMs = Date.now();
  }

  private drawFrame(): string {
    const { layout, lineInput, columns } = this;
    const panel = this.panels.at(-1);
    if (!layout || !panel) return "";
    const { frame } = layout;
    const inside = insideOf(frame);
    const lines = panel.lines(inside);
    const typed = lineInput?.shown(columns);
    const statusLine = printable(lineInput ? lineInput.advice : this.message || panel.statusText);
    // A long message continues on the second status line, in place of the key hints.
    const isLong = !typed && statusLine.length > columns;
    const status = [
      inverse(fitToWidth(isLong ? statusLine.slice(0, columns) : statusLine, columns)),
      fitToWidth(
        typed?.text ?? (isLong && this.message ? statusLine.slice(columns) : panel.hints),
        columns - 1,
      ),
    ];
    const top = frame.top + frame.height;
    const output = blessedRenderer().draw((screen) => {
      addBox(screen, frame, lines, ` ${truncate(printable(panel.title), frame.width - 6)} `);
      const more = panel.overflow && ` ${panel.overflow} `;
      if (more && more.length < frame.width - 2) {
        const left = frame.left + frame.width - 2 - more.length;
        addBox(screen, { left, top: top - 1, width: more.length, height: 1 }, [more]);
      }
      panel.widgets?.(inside)(screen);
      addBox(screen, { left: 0, top, width: columns, height: STATUS_ROWS }, status);
    });
    const column = typed && 1 + displayWidth(typed.text.slice(0, typed.cursor));
    const caret = column ? `\x1b[${top + STATUS_ROWS};${column}H\x1b[?25h` : "";
    return `\x1b[?25l${output}${caret}`;
  }
}
