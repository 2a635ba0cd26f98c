// For commands that save what they have when they are stopped.
import { Halt } from "../base/errors.js";
import type { Session } from "./session.js";

const pending = new WeakMap<Session, () => void>();

/** A run without a console is stopped past every `catch` in the command, so its caller calls this. */
export function runRescue(session: Session): void {
  const rescue = pending.get(session);
  pending.delete(session);
  rescue?.();
}

/** Calls `rescue` if `work` is ended by Ctrl-C or the time limit. The command still fails. */
export function withRescue<T>(session: Session, rescue: () => void, work: () => T): T {
  pending.set(session, rescue);
  try {
    return work();
  } catch (error) {
    if (error instanceof Halt) runRescue(session);
    throw error;
  } finally {
    pending.delete(session);
  }
}
