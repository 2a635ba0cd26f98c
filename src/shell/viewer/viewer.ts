import type { Action, ViewerSubject } from "../../commands/screens.js";
import type { Engine } from "../../engine/engine.js";
import type { CommandRequest, RunLine } from "../../engine/user.js";
import { hasNothingToShow, resultText, TABLE_FRAME_ROWS } from "../../engine/value-text.js";
import { PolylineBuilder } from "../../render/polylines.js";
import type { Session } from "../../session/session.js";
import { commandLineOf } from "../interactive/action-line.js";
import { commandInputOptions, LineInput } from "../interactive/line-input.js";
import { errorStatusOf, runCaptured } from "../interactive/run-captured.js";
import type { Key, Mouse } from "../terminal/keys.js";
import type { Display, Status } from "./display.js";
import { FID_MODES, TRACE_MODE } from "./fid-modes.js";
import { withGuides, type Gesture, type ViewerMode } from "./gesture.js";
import { HINTS, keyList, modePrompt } from "./help.js";
import { modeAskedBy, SPECTRUM_MODES, ZOOM_MODE } from "./modes.js";
import { KEY_ACTIONS, pan, zoomAbout, type Direction } from "./navigation.js";
import { toPanelPoint, type PanelPoint } from "./panel-point.js";
import { Pointer, withCrossHair, type StepSize } from "./pointer.js";
import { readoutAt } from "./readout.js";
import { Viewport, type Decoration } from "./viewport.js";

const MODES: Readonly<Record<string, ViewerMode | string>> = { ...SPECTRUM_MODES, ...FID_MODES };
const CONTENT_KEYS: Readonly<Record<string, ViewerSubject>> = { g: "rvs", G: "rvm", S: "stack" };
const ARROW = /^(shift-|word-|fine-)?(left|right|up|down)$/;
/** A press and a release that are fewer dots apart are a click. */
const MIN_DRAG_DOTS = 4;

/**
 * The interactive viewer, for the terminal and the X11 window alike. It turns keys and mouse events
 * into command lines, so that every change to the session is logged and can be undone.
 */
export class Viewer {
  isClosed = false;
  /** The command lines of measurements, with their results, to be listed when the viewer closes. */
  readonly transcript: string[] = [];
  private readonly session: Session;
  private readonly viewport: Viewport;
  private readonly pointer: Pointer;
  private commandLine?: LineInput;
  private mode?: ViewerMode;
  /** The mode in which a command is asking for a position. The viewer closes when that mode ends. */
  private readonly requestedMode?: ViewerMode;
  private readonly requestedArgs: Gesture["args"];
  /** The first corner of a drag, or the clicks of a path. */
  private marked: PanelPoint[] = [];
  private pressedAt?: Mouse;
  /** `rs` is asking, so a click in any grid selects an ROI. */
  private readonly selectsRois: boolean;
  private message = "";
  /** The last command line, shown while there is no message, so that users learn the commands. */
  private lastLine = "";

  constructor(
    private readonly engine: Engine,
    readonly display: Display,
    private readonly run: RunLine,
    request?: CommandRequest & { readonly shows?: ViewerSubject },
  ) {
    this.session = engine.session;
    this.viewport = new Viewport(this.session, display, () => this.decoration());
    this.pointer = new Pointer(display);
    this.requestedMode = request && modeAskedBy(request.command, request.args);
    this.requestedArgs = request?.args ?? {};
    this.selectsRois = request?.command.pointing?.asks === "roi";
    if (this.requestedMode) this.startMode(this.requestedMode);
    if (request?.shows) this.show(request.shows);
  }

  /** Draws the newest frame, unless the last one is still unacknowledged. */
  refresh(): void {
    if (this.display.isBusy) return;
    if (this.viewport.needsPainting) this.viewport.paint();
    this.display.present(this.status());
  }

  handle(key: Key): void {
    try {
      if (key.name === "resize" || key.name === "ctrl-l") this.viewport.invalidate();
      else if (key.name === "closed") this.isClosed = true;
      else if (this.viewport.isCovered) {
        if (key.mouse?.action !== "move" && key.mouse?.action !== "press")
          this.viewport.coverWith(undefined);
      } else if (this.commandLine) this.editCommandLine(this.commandLine, key);
      else if (key.mouse) this.useMouse(key.mouse);
      // Esc quickly followed by a key is decoded as Alt with that key.
      else if (key.name.startsWith("alt-"))
        for (const name of ["escape", key.name.slice(4)]) this.press(name);
      else if (key.name !== "paste") this.press(key.text ?? key.name);
    } catch (error) {
      this.message = errorStatusOf(error);
    }
  }

  private press(key: string): void {
    const { viewport, pointer } = this;
    const [, modifier, direction] = ARROW.exec(key) ?? [];
    this.message = "";
    if (direction)
      this.useArrow(
        direction as Direction,
        !modifier ? "small" : modifier === "shift-" ? "large" : "fine",
      );
    else if (Object.hasOwn(KEY_ACTIONS, key)) this.runActions([KEY_ACTIONS[key](this.session)]);
    else if (Object.hasOwn(MODES, key)) this.startModeOf(MODES[key]);
    else if (Object.hasOwn(CONTENT_KEYS, key))
      this.show(viewport.name === CONTENT_KEYS[key] ? "spectrum" : CONTENT_KEYS[key]);
    else if (key === "pagedown" || key === "pageup") viewport.turnPage(key === "pageup" ? -1 : 1);
    else if (key === "x" && pointer.isShown) pointer.isShown = false;
    else if (key === "x" || ((key === "enter" || key === " ") && !pointer.isShown))
      pointer.show(viewport.panels);
    else if (key === "enter" || key === " ") this.click(true);
    else if (key === "escape") this.back();
    else if (key === "?") viewport.coverWith({ lines: keyList() });
    else if (key === ":") this.commandLine = new LineInput(commandInputOptions(this.engine));
    else if (key === "q" || key === "ctrl-c" || key === "ctrl-d") {
      this.endMode();
      this.isClosed = true;
    }
    viewport.redecorate();
  }

  private useArrow(direction: Direction, size: StepSize): void {
    const { viewport, pointer } = this;
    const movesPointer =
      pointer.isShown || this.mode !== undefined || viewport.content?.click !== undefined;
    // At the frame's edge, an arrow pans the view instead.
    if (!movesPointer || !pointer.step(viewport.panels, direction, size))
      this.runActions([pan(direction, size === "large")]);
  }

  private useMouse(mouse: Mouse): void {
    const { viewport, pointer, pressedAt } = this;
    const { action, button } = mouse;
    if (
      pointer.isShown ||
      this.marked.length > 0 ||
      (this.mode?.gesture === "point" && this.mode.preview)
    )
      viewport.redecorate();
    [pointer.point, pointer.isShown] = [{ x: mouse.x, y: mouse.y }, false];
    if (action === "move") return;
    if (action !== "release") this.message = "";
    if (action === "wheel-up" || action === "wheel-down")
      return this.useWheel(action === "wheel-up" ? "in" : "out");
    if (button === "right") return action === "press" ? this.back() : undefined;
    if (button !== "left") return;
    this.pressedAt = action === "press" && this.marked.length === 0 ? mouse : undefined;
    const isDragMode = (this.mode ?? ZOOM_MODE).gesture === "drag" && !viewport.content?.click;
    if (action === "press")
      return isDragMode && this.marked.length > 0 ? undefined : this.click(false);
    if (!isDragMode || this.marked.length === 0) return;
    const { dot, mouseResolution } = this.display;
    const isClick =
      pressedAt &&
      Math.hypot(mouse.x - pressedAt.x, mouse.y - pressedAt.y) <
        Math.max(mouseResolution, MIN_DRAG_DOTS * Math.min(dot.width, dot.height));
    // A click marks a first corner, but a stray one outside any mode does nothing.
    if (!isClick) this.click(false);
    else if (!this.mode) this.marked = [];
  }

  private useWheel(direction: "in" | "out"): void {
    const { viewport } = this;
    if (viewport.content?.click) return viewport.turnPage(direction === "in" ? -1 : 1);
    const place = this.place();
    const action = place && zoomAbout(this.session, place, direction);
    if (action) this.runActions([action]);
  }

  /** The pointer in scene coordinates; a drag may leave the frame. Undefined in a perspective plot. */
  private place(panels = this.viewport.panels): PanelPoint | undefined {
    const { point } = this.pointer;
    const place =
      this.marked.length > 0 && point && panels.length > 0
        ? toPanelPoint(panels[0], point)
        : this.pointer.placeAmong(panels);
    return place?.panel.scene.frameColour === null ? undefined : place;
  }

  private gestureTo(to: PanelPoint): Gesture {
    const args = this.requestedMode && this.mode === this.requestedMode ? this.requestedArgs : {};
    return {
      session: this.session,
      from: this.marked.at(0) ?? to,
      to,
      hitTolerance: this.pointer.hitToleranceIn(to.panel),
      args,
    };
  }

  private click(isByKey: boolean): void {
    const { viewport } = this;
    const [place, mode] = [this.place(), this.mode ?? ZOOM_MODE];
    viewport.redecorate();
    if (!place)
      return void (this.message = isByKey ? "there is no place to point at in this picture" : "");
    const inGrid = viewport.content?.click?.(place.panel, this.selectsRois);
    if (inGrid) {
      if (this.runActions(inGrid.actions) && inGrid.leaves) this.show("spectrum");
    } else if (mode.gesture === "path" || (mode.gesture === "drag" && this.marked.length === 0))
      this.marked.push(place);
    else this.finishGesture(mode, place);
  }

  private finishGesture(mode: ViewerMode, place: PanelPoint): void {
    const [gesture, path] = [this.gestureTo(place), this.marked];
    this.marked = [];
    const response = mode.respond(gesture, path);
    if (typeof response === "string") this.message = response;
    else if ("draft" in response) {
      const draft = commandLineOf(this.engine, response.draft) + response.rest;
      this.commandLine = new LineInput(commandInputOptions(this.engine, draft, response.advice));
      this.mode = undefined;
    } else if (this.runActions(response, mode.reports) && mode.isOnce) this.endMode();
  }

  private show(content: ViewerSubject): void {
    this.viewport.show(content);
    [this.mode, this.marked] = [content === "spectrum" ? this.requestedMode : undefined, []];
  }

  private startModeOf(entry: ViewerMode | string): void {
    const mode = typeof entry === "string" ? modeAskedBy(this.engine.commands.named(entry)) : entry;
    if (mode) this.startMode(mode);
  }

  private startMode(mode: ViewerMode): void {
    mode.check?.(this.session);
    const needed = mode === TRACE_MODE ? "stack" : "spectrum";
    if (this.viewport.name !== needed) this.viewport.show(needed);
    [this.mode, this.marked] = [mode, []];
  }

  private endMode(): void {
    const { mode } = this;
    const last = this.marked.at(-1);
    if (mode?.gesture === "path" && last) this.finishGesture(mode, last);
    if (mode && mode === this.requestedMode) this.isClosed = true;
    [this.mode, this.marked] = [undefined, []];
    if (this.requestedMode && !this.isClosed) this.startMode(this.requestedMode);
  }

  /**
   * Esc and a right click go back one level: a first corner, the mode, a grid or stack, the
   * cross-hair.
   */
  private back(): void {
    if (this.marked.length > 0 && this.mode?.gesture !== "path") this.marked = [];
    else if (this.mode) this.endMode();
    else if (this.viewport.name !== "spectrum") this.show("spectrum");
    else this.pointer.isShown = false;
    this.viewport.redecorate();
  }

  private editCommandLine(commandLine: LineInput, key: Key): void {
    const request = key.mouse ? undefined : commandLine.press(key);
    if (request) this.commandLine = undefined;
    const line = commandLine.text;
    if (request !== "submit" || line.trim() === "") return;
    this.lastLine = this.message = "";
    const { messages, picture, value, error } = this.runLine(line);
    const { columns, rows } = this.display.room;
    const room = { columns, rows: Math.max(1, rows - messages.length - TABLE_FRAME_ROWS) };
    const result =
      error || hasNothingToShow(value)
        ? []
        : resultText(value, { ...room, useColour: false }).split("\n");
    const lines = [...messages, ...result];
    if (picture) {
      this.viewport.coverWith({ picture });
      this.message = messages.find((text) => text.startsWith("warning: ")) ?? "";
    } else if (lines.length > 1 || (lines.at(0)?.length ?? 0) > columns - 30)
      this.viewport.coverWith({ lines: lines.slice(-rows) });
    else this.message = lines.join("");
  }

  private runLine(line: string): ReturnType<typeof runCaptured> {
    return runCaptured(this.session, this.run, line, (text) =>
      this.display.present({ lines: [text, line] }),
    );
  }

  /** Runs the actions as one command line. Returns whether it succeeded. */
  private runActions(actions: readonly Action[], reports = false): boolean {
    if (actions.length === 0) return false;
    const line = commandLineOf(this.engine, ...actions);
    const { messages, value, error } = this.runLine(line);
    const result =
      reports && !hasNothingToShow(value)
        ? resultText(value, { columns: Infinity, rows: 1, useColour: false })
        : "";
    this.message = result.replace(/\s+/g, " ") || messages.map((text) => text.trim()).join(": ");
    this.lastLine = line;
    if (reports && !error) this.transcript.push(`${line}${result && `: ${this.message}`}`);
    return !error;
  }

  private decoration(): Decoration {
    const { marked, pointer } = this;
    const mode = this.mode ?? ZOOM_MODE;
    const { point } = pointer;
    const layout = this.viewport.lastPanels;
    return (scene, index, resolution) => {
      const frame = layout.find((panel) => panel.index === index)?.frame;
      const isHere =
        frame && (marked.length > 0 || pointer.placeAmong(layout)?.panel.index === index);
      if (!point || !isHere || scene.frameColour === null) return scene;
      const place = toPanelPoint({ index, frame, scene }, point);
      const path = new PolylineBuilder().addLine(
        ...[...marked, place].flatMap(({ x, y }) => [x, y]),
      );
      const isPreviewed = mode.gesture === "point" || marked.length > 0;
      const previewed =
        mode.gesture === "path" && marked.length > 0
          ? withGuides(scene, path)
          : (isPreviewed && mode.preview?.(this.gestureTo(place), scene, resolution)) || scene;
      return pointer.isShown ? withCrossHair(previewed, place) : previewed;
    };
  }

  private status(): Status {
    const { viewport, commandLine, mode } = this;
    if (viewport.isCovered) return { lines: [this.message, "any key goes back"] };
    if (commandLine) {
      const { text, cursor } = commandLine.shown(this.display.room.columns);
      return { lines: [commandLine.advice, text], cursor };
    }
    const place = viewport.name === "spectrum" ? this.place(viewport.lastPanels) : undefined;
    const underWay =
      place && this.marked.length > 0 ? mode?.describe?.(this.gestureTo(place)) : undefined;
    const readout = place && readoutAt(this.session, place);
    const hints = HINTS[this.selectsRois && viewport.name === "rvm" ? "rvs" : viewport.name];
    const prompt = modePrompt(mode, this.marked.length > 0, this.pointer.isShown) ?? hints;
    // A long message replaces the key hints, so that neither it nor the readout is cut.
    const together = [readout, underWay ?? (this.message || this.lastLine)]
      .filter(Boolean)
      .join("  │  ");
    const fits = together.length < this.display.room.columns || this.message === "";
    return { lines: fits ? [together, prompt] : [readout ?? "", this.message] };
  }
}
