import { Engine } from "../../src/engine/engine.js";
import { loadQuickJs } from "../../src/engine/js/wasm.js";
import { plainHost } from "../../src/engine/plain-host.js";
import type { EngineSettings } from "../../src/engine/settings.js";
import { plainDBases } from "../../src/gdb/database.js";
import { Table } from "../../src/gdb/table.js";
import { LoadedSpectrum } from "../../src/session/loaded-spectrum.js";
import { scratchFolder } from "./environment.js";
import { filesIn } from "./session.js";

/** An engine in this process, for tests that look at its state. */
export async function startEngine(settings: Partial<EngineSettings> = {}) {
  const workingFolder = settings.workingFolder ?? scratchFolder();
  const heard = { output: "", messages: "" };
  const engine = new Engine(
    plainHost("a test", {
      write: (text) => (heard.output += text),
      writeError: (text) => (heard.messages += text),
    }),
    {
      grants: { read: [], write: [], exec: false },
      memoryMB: 256,
      seed: 1,
      ...settings,
      workingFolder,
    },
    await loadQuickJs(settings.memoryMB ?? 256),
  );
  const run = (lines: string): any => engine.runLines(lines);
  return { ...filesIn(workingFolder), engine, session: engine.session, heard, run };
}

function plain(value: any): any {
  if (value instanceof Table) return plain(value.toPlain());
  if (value instanceof LoadedSpectrum) {
    const { axes } = value.spectrum;
    const corner = axes.map(({ size }) => ({ start: 0, count: Math.min(size, 4) }));
    return plain({ origin: value.origin, axes, corner: value.spectrum.read(corner) });
  }
  if (ArrayBuffer.isView(value))
    return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64");
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value;
  if ("realPath" in value) return { path: value.path, byteLength: value.byteLength };
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

/** A deep copy of all that the session holds, made without the code that stores it. */
export function contentOf({ session: { state } }: Pick<Engine, "session">) {
  return plain({ ...state, gdb: plainDBases(state.gdb) });
}
