import { receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { PLAIN_SCREEN, type Screen } from "../../render/terminal/inline.js";
import type { Keyboard } from "../terminal/full-screen.js";
import type { Key } from "../terminal/keys.js";
import { SHARED_SLOT, type ForwardedInput, type ScreenMessage } from "./messages.js";

/**
 * Input that the main thread forwards to the engine's thread. Reads block on `Atomics.wait`, so
 * they work in the middle of a command, without the event loop.
 */
export class InputQueue {
  private readonly queues = { terminal: [] as Key[], window: [] as Key[] };
  /** The terminal's size after the last resize that was read. */
  screen: Screen = PLAIN_SCREEN;

  constructor(
    private readonly port: MessagePort,
    private readonly shared: Int32Array,
  ) {}

  /** Blocks until there is input from `source`, or until the timeout. */
  read(source: ForwardedInput["source"], timeoutMs: number): Key[] {
    for (const deadline = Date.now() + timeoutMs; ;) {
      const posted = Atomics.load(this.shared, SHARED_SLOT.inputs);
      for (let next; (next = receiveMessageOnPort(this.port));) {
        const input = next.message as ForwardedInput;
        for (const key of input.keys) this.queues[input.source].push(key);
        this.screen = input.screen ?? this.screen;
      }
      if (this.queues[source].length > 0 || Date.now() >= deadline)
        return this.queues[source].splice(0);
      Atomics.wait(this.shared, SHARED_SLOT.inputs, posted, deadline - Date.now());
    }
  }

  keyboard(post: (message: ScreenMessage) => void): Keyboard {
    return {
      take: () => post({ kind: "takeKeys" }),
      read: (timeoutMs) => this.read("terminal", timeoutMs),
      readCtrlC: (isKey) => post({ kind: "readCtrlC", isKey }),
      screen: () => this.screen,
      release: (unused) => {
        post({ kind: "releaseKeys" });
        // Keys may still be in transit; the main thread sends `released` after the last.
        const keys = [...unused];
        while (keys.at(-1)?.name !== "released") keys.push(...this.read("terminal", 1000));
        post({ kind: "unusedKeys", keys: keys.slice(0, -1) });
      },
    };
  }
}
