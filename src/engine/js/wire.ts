import { UserError } from "../../base/errors.js";
import type { Handles } from "../../gdb/handles.js";
import { Table } from "../../gdb/table.js";
import { isList, isNumberArray, Opaque, ScriptFunction, type Value } from "../../session/value.js";
import type { Tagged } from "./guest.js";

/**
 * Serialises values to and from QuickJS, as JSON with typed arrays beside it in numbered buffers.
 * guest.ts has the other half.
 */
export class Wire {
  private readonly buffers = new Map<number, ArrayBuffer>();
  private nextBuffer = 0;

  constructor(
    private readonly handles: Handles,
    private readonly callLent: (
      method: "callLent" | "testRows" | "variableOf",
      number: number,
      args: readonly Value[],
    ) => Value,
  ) {}

  keepBuffer(buffer: ArrayBuffer): number {
    this.buffers.set(this.nextBuffer, buffer);
    return this.nextBuffer++;
  }

  takeBuffer(number: unknown): ArrayBuffer {
    const buffer = this.buffers.get(Number(number));
    if (!buffer) throw new UserError("a script's value could not be read");
    this.buffers.delete(Number(number));
    return buffer;
  }

  /** Drops buffers that an error left in transit. */
  clear(): void {
    this.buffers.clear();
  }

  encode(value: Value): string {
    return JSON.stringify(this.pack(value));
  }

  decode(text: string): Value {
    try {
      return this.unpack(JSON.parse(text));
    } catch (error) {
      // A script can corrupt the guest's encoding, for instance by defining
      // Object.prototype.toJSON.
      throw error instanceof UserError
        ? error
        : new UserError("a script's value could not be read");
    }
  }

  private pack(value: Value): unknown {
    if (value === undefined) return { $: "undefined" };
    if (typeof value === "number" && !Number.isFinite(value))
      return { $: "number", v: String(value) };
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Table) return { $: "table", v: this.handles.lend(value) };
    if (value instanceof Opaque) return value.description;
    if (isNumberArray(value)) {
      const whole = value.byteLength === value.buffer.byteLength ? value : value.slice();
      return {
        $: value instanceof Float32Array ? "float32" : "float64",
        v: this.keepBuffer(whole.buffer as ArrayBuffer),
      };
    }
    if (isList(value)) return value.map((item) => this.pack(item));
    return { $: "record", v: Object.entries(value).map(([key, item]) => [key, this.pack(item)]) };
  }

  private unpack(packed: unknown): Value {
    if (typeof packed !== "object" || packed === null) return packed as Value;
    if (Array.isArray(packed)) return packed.map((item) => this.unpack(item));
    const { $: kind, v: content } = packed as Tagged;
    switch (kind) {
      case "undefined":
        return undefined;
      case "number":
        return Number(content);
      case "table":
        return this.handles.tableOrStub(Number(content));
      case "float32":
        return new Float32Array(this.takeBuffer(content));
      case "float64":
        return new Float64Array(this.takeBuffer(content));
      case "function": {
        const [number, description, source] = content as [number, string, string];
        return new ScriptFunction(
          String(description),
          String(source),
          (name) => this.callLent("variableOf", Number(number), [name]),
          (...args) => this.callLent("callLent", Number(number), args),
          (...args) => this.callLent("testRows", Number(number), args) as Float32Array,
        );
      }
      case "opaque":
        return new Opaque(String(content));
      default:
        return Object.fromEntries(
          (content as [string, unknown][]).map(([key, item]) => [key, this.unpack(item)]),
        );
    }
  }
}
