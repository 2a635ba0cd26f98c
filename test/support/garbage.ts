import { Session } from "node:inspector/promises";

export async function collectGarbage() {
  const inspector = new Session();
  inspector.connect();
  await inspector.post("HeapProfiler.collectGarbage");
  // Disconnecting from inside the reply would deadlock.
  await new Promise(setImmediate);
  inspector.disconnect();
}
