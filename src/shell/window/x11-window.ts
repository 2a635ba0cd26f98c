import { rgb } from "d3-color";
import { systemCode, toError } from "../../base/errors.js";
import { lazyPackage } from "../../base/lazy.js";
import { clamp } from "../../base/numbers.js";
import type { Size } from "../../render/scene.js";
import type { ScreenFrame } from "../../render/screen-frame.js";
import type { Key } from "../terminal/keys.js";
import { changesBetween } from "./frame-changes.js";
import { keyOf, mouseKeyOf } from "./x11-input.js";
import type { X11, XClient, XDisplay, XEvent, XVisual } from "./x11-types.js";

const x11 = lazyPackage<X11>("x11");

const CONNECT_TIMEOUT_SECONDS = 15;
/** X11's visual class TrueColor. */
const TRUE_COLOUR = 4;
/** X11's window class InputOutput. */
const INPUT_OUTPUT = 1;
const SIDE_PX = { min: 200, max: 8000 } as const;
/** 16-bit coordinates in one request: 200 kB, within the 256 kB limit without BIG-REQUESTS. */
const NUMBERS_PER_REQUEST = 100_000;
const EVENTS = [
  "Exposure",
  "StructureNotify",
  "KeyPress",
  "ButtonPress",
  "ButtonRelease",
  "PointerMotion",
];

/** Gets the window's events: input, `opened`, `shown` after each frame, and `closed` with a reason. */
export type WindowListener = (key: Key) => void;

/** Packs a colour into a TrueColor pixel by the visual's channel masks. */
function pixelValue(colour: string, { red_mask, green_mask, blue_mask }: XVisual): number {
  const { r, g, b } = rgb(colour);
  const part = (channel: number, mask: number): number => {
    const unit = mask & -mask;
    return Math.round((channel / 255) * (mask / unit)) * unit;
  };
  return part(r, red_mask) + part(g, green_mask) + part(b, blue_mask);
}

/**
 * A window on the X server that DISPLAY names. Frames are double-buffered in a pixmap on the
 * server, so an Expose event costs one CopyArea.
 */
export class XWindow {
  private client?: XClient;
  private resources?: {
    readonly id: number;
    readonly gc: number;
    readonly depth: number;
    readonly visual: XVisual;
  };
  private shown?: { readonly frame: ScreenFrame; readonly pixmap: number };
  private keysymsOf: (keycode: number) => readonly number[] = () => [];
  private deleteAtom?: number;
  private timer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private size: Size,
    private readonly emit: WindowListener,
  ) {}

  open(): void {
    const name = process.env.DISPLAY;
    if (!name) return this.close("DISPLAY is not set");
    const fail = (error: unknown): void =>
      this.close(
        `the X server ${name}: ${systemCode(error) === "ECONNREFUSED" ? "nothing is listening" : toError(error).message.trim()}`,
      );
    this.timer = setTimeout(
      () => this.close(`the X server ${name} does not answer`),
      1000 * CONNECT_TIMEOUT_SECONDS,
    );
    try {
      const screenNumber = Number(x11().parseDisplay(name).screenNum);
      const options = { display: name, shm: false, disableBigRequests: true };
      const client = x11().createClient(options, (error, display) =>
        error ? fail(error) : this.create(client, display, screenNumber),
      );
      this.client = client
        .on("error", fail)
        .on("end", () => this.close("the connection to the X server was lost"))
        .on("event", (event) => this.receive(client, event));
    } catch (error) {
      fail(error);
    }
  }

  /** Emits `closed` only if a reason is given. */
  close(reason?: string): void {
    if (this.isClosed) return;
    this.isClosed = true;
    clearTimeout(this.timer);
    this.client?.stream?.destroy();
    if (reason !== undefined) this.emit({ name: "closed", reason });
  }

  show(frame: ScreenFrame): void {
    const { client, resources, shown } = this;
    if (!client || !resources || this.isClosed) return;
    const { width, height, colours } = frame;
    const { id, gc, depth, visual } = resources;
    const pixmap = shown?.pixmap ?? client.AllocID();
    if (shown?.frame.width !== width || shown.frame.height !== height) {
      if (shown) client.FreePixmap(pixmap);
      client.CreatePixmap(pixmap, id, depth, width, height);
    }
    const { clears, strokes } = changesBetween(shown?.frame, frame);
    if (clears) strokes[0].runs.push(0, 0, width, height);
    strokes.forEach(({ points, runs }, paletteIndex) => {
      if (points.length + runs.length > 0)
        client.ChangeGC(gc, { foreground: pixelValue(colours[paletteIndex], visual) });
      for (let at = 0; at < runs.length; at += NUMBERS_PER_REQUEST)
        client.PolyFillRectangle(pixmap, gc, runs.slice(at, at + NUMBERS_PER_REQUEST));
      for (let at = 0; at < points.length; at += NUMBERS_PER_REQUEST)
        client.PolyPoint(0, pixmap, gc, points.slice(at, at + NUMBERS_PER_REQUEST));
    });
    this.shown = { frame, pixmap };
    client.CopyArea(pixmap, id, gc, 0, 0, 0, 0, width, height);
    // A round trip, as in XSync: the reply means that all earlier requests have been processed.
    client.GetInputFocus(() => this.emit({ name: "shown" }));
  }

  private create(client: XClient, display: XDisplay, screenNumber: number): void {
    if (this.isClosed) return client.stream?.destroy();
    const {
      root,
      root_depth: depth,
      root_visual,
      depths,
    } = display.screen.at(screenNumber) ?? display.screen[0];
    const visual = depths[depth][root_visual];
    if (visual.class !== TRUE_COLOUR)
      return this.close("the X server's screen does not have true colour");
    client.stream?.setNoDelay?.(true);
    const [id, gc] = [client.AllocID(), client.AllocID()];
    const eventMask = EVENTS.reduce((mask, name) => mask | x11().eventMask[name], 0);
    client.CreateWindow(
      id,
      root,
      0,
      0,
      this.size.width,
      this.size.height,
      0,
      depth,
      INPUT_OUTPUT,
      root_visual,
      { eventMask, backgroundPixel: 0, bitGravity: 1 },
    );
    client.CreateGC(gc, id, { graphicsExposures: 0 });
    const { WM_NAME, WM_CLASS, STRING, ATOM } = client.atoms;
    client.ChangeProperty(0, id, WM_NAME, STRING, 8, "nmrsh");
    client.ChangeProperty(0, id, WM_CLASS, STRING, 8, "nmrsh\0nmrsh\0");
    this.resources = { id, gc, depth, visual };
    const loadKeys = (): void =>
      client.GetKeyboardMapping(
        display.min_keycode,
        display.max_keycode - display.min_keycode + 1,
        (_, keys) => {
          this.keysymsOf = (keycode) => keys[keycode - display.min_keycode] ?? [];
        },
      );
    loadKeys();
    client.on("event", ({ name }) => name === "MappingNotify" && loadKeys());
    client.InternAtom(false, "WM_PROTOCOLS", (_, protocols) =>
      client.InternAtom(false, "WM_DELETE_WINDOW", (_, deleteAtom) => {
        this.deleteAtom = deleteAtom;
        client.ChangeProperty(0, id, protocols, ATOM, 32, [deleteAtom]);
        client.MapWindow(id);
        clearTimeout(this.timer);
        if (!this.isClosed) this.emit({ name: "opened" });
      }),
    );
  }

  private receive(client: XClient, event: XEvent): void {
    const { name, x, y, width, height } = event;
    const { resources, shown } = this;
    if (
      name === "DestroyNotify" ||
      (name === "ClientMessage" && event.data?.[0] === this.deleteAtom)
    )
      return this.close("it was closed");
    if (name === "Expose" && resources && shown)
      return client.CopyArea(shown.pixmap, resources.id, resources.gc, x, y, x, y, width, height);
    let key: Key | undefined;
    if (name === "KeyPress") key = keyOf(this.keysymsOf(event.keycode), event.buttons);
    else if (name === "ButtonPress" || name === "ButtonRelease" || name === "MotionNotify")
      key = mouseKeyOf(event);
    else if (
      name === "ConfigureNotify" &&
      (width !== this.size.width || height !== this.size.height)
    ) {
      this.size = { width, height };
      key = {
        name: "resize",
        sizePx: {
          width: clamp(width, SIDE_PX.min, SIDE_PX.max),
          height: clamp(height, SIDE_PX.min, SIDE_PX.max),
        },
      };
    }
    if (key && !this.isClosed) this.emit(key);
  }
}
