import { UserError } from "../base/errors.js";

/** The `needsUser` and `run` of a command that only opens a screen. `instead` is for those who have none. */
export function opensScreen(name: string, instead: string): { needsUser(): boolean; run(): never } {
  return {
    needsUser: () => true,
    run() {
      throw new UserError(`${name} needs a terminal`, instead);
    },
  };
}
