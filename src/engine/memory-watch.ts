import { Halt } from "../base/errors.js";
import { forgetCollections, liveMemory, mostHeapBytes, usedMemory } from "./live-memory.js";

/** What the commands of one line may add to the session, in multiples of --memory. */
const SESSION_SHARE = 8;
const CHECK_MS = 50;

/** Stops a loop that fills the session with spectra or tables, which no interpreter's limit counts. */
export class MemoryWatch {
  private nextCheckMs = 0;
  private allowedBytes?: number;

  constructor(private readonly memoryMB: number) {}

  startLine(): void {
    this.allowedBytes = undefined;
    this.nextCheckMs = Date.now() + CHECK_MS;
    forgetCollections();
  }

  check(): void {
    if (Date.now() < this.nextCheckMs) return;
    this.nextCheckMs = Date.now() + CHECK_MS;
    const limitMB = SESSION_SHARE * this.memoryMB;
    const used = usedMemory();
    this.allowedBytes ??= used.totalBytes + limitMB * 2 ** 20;
    if (used.heapBytes <= mostHeapBytes() && used.totalBytes <= this.allowedBytes) return;
    const live = liveMemory();
    if (!live) return;
    if (live.heapBytes > mostHeapBytes())
      throw new Halt("the session has filled Node's memory", "use batch for many files");
    if (live.totalBytes > this.allowedBytes) {
      throw new Halt(
        `the commands of one line or macro may add at most ${limitMB} MB to the session`,
        `that is ${SESSION_SHARE} times --memory MB, which raises it`,
      );
    }
  }
}
