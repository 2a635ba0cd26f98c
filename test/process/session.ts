import { vi } from "vitest";
import { copyOf } from "../../src/math/complex.js";
import { Session } from "../../src/session/session.js";
import { startSession } from "../support/session.js";

/** A session, with a look at its state and at its rows in double precision. */
export async function startProcessing() {
  const update = vi.spyOn(Session.prototype, "update");
  const started = await startSession();
  started.run("simulateFids -fids 1 -points 2; fc");
  const session = update.mock.contexts[0] as Session;
  update.mockRestore();
  return {
    ...started,
    session,
    row: (fid = 0) => copyOf(session.current.data.rows().row(fid)),
    axis: () => session.current.data.spectrum.axes.at(-1)!,
  };
}
