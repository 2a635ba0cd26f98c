/** What is used of the `x11` package, which has no types. */

export interface XEvent {
  readonly name: string;
  /** The keycode, or the number of the mouse button. */
  readonly keycode: number;
  /** X11's state mask: the modifiers and buttons that are down. */
  readonly buttons: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly data?: readonly number[];
}

type Reply<T> = (error: Error | null, value: T) => void;

export interface XClient {
  readonly atoms: Readonly<Record<string, number>>;
  readonly stream?: { destroy(): void; setNoDelay?(isOn: boolean): void };
  on(event: "event", listener: (event: XEvent) => void): XClient;
  on(event: "error" | "end", listener: (error?: Error) => void): XClient;
  AllocID(): number;
  CreateWindow(
    id: number,
    parent: number,
    x: number,
    y: number,
    width: number,
    height: number,
    border: number,
    depth: number,
    kind: number,
    visual: number,
    values: object,
  ): void;
  MapWindow(id: number): void;
  CreateGC(id: number, drawable: number, values: object): void;
  ChangeGC(id: number, values: object): void;
  CreatePixmap(id: number, drawable: number, depth: number, width: number, height: number): void;
  FreePixmap(id: number): void;
  PolyPoint(mode: number, drawable: number, gc: number, points: readonly number[]): void;
  PolyFillRectangle(drawable: number, gc: number, rectangles: readonly number[]): void;
  CopyArea(
    from: number,
    to: number,
    gc: number,
    fromX: number,
    fromY: number,
    toX: number,
    toY: number,
    width: number,
    height: number,
  ): void;
  ChangeProperty(
    mode: number,
    id: number,
    name: number,
    type: number,
    bits: number,
    data: string | readonly number[],
  ): void;
  InternAtom(mustExist: boolean, name: string, reply: Reply<number>): void;
  GetKeyboardMapping(first: number, count: number, reply: Reply<number[][]>): void;
  GetInputFocus(reply: Reply<unknown>): void;
}

export interface XVisual {
  readonly class: number;
  readonly red_mask: number;
  readonly green_mask: number;
  readonly blue_mask: number;
}

export interface XDisplay {
  readonly min_keycode: number;
  readonly max_keycode: number;
  readonly screen: readonly {
    readonly root: number;
    readonly root_depth: number;
    readonly root_visual: number;
    readonly depths: Readonly<Record<number, Readonly<Record<number, XVisual>>>>;
  }[];
}

export interface X11 {
  readonly eventMask: Readonly<Record<string, number>>;
  parseDisplay(name: string): { readonly screenNum: string | number };
  createClient(
    options: object,
    connected: (error: Error | undefined, display: XDisplay) => void,
  ): XClient;
}
