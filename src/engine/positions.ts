// Which calls leave something open that the user must give.
import type { Request } from "./user.js";

/** For each command that takes a position, the parameters that can give it. */
const POSITION_PARAMS: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(
    ["rn", "ph", "pz", "pReg", "pm", "loc", "delta", "regionMax", "askPoint", "askBox"].map(
      (name) => [name, ["w1", "w2"]],
    ),
  ),
  zz: ["w1", "w2", "top"],
  vs: ["w1", "w2", "off"],
  rs: ["w1", "w2", "rois"],
  sr: ["w1From", "w2From", "w1Range", "w2Range", "w1Step", "w2Step", "auto", "original"],
};

export function lacksPosition({ command, args }: Request): boolean {
  if (!Object.hasOwn(POSITION_PARAMS, command.name)) return false;
  // Without a true shift, sr only lists the offsets.
  if (command.name === "sr" && (args.w1 ?? args.w2) === undefined) return false;
  return POSITION_PARAMS[command.name].every(
    (name) => args[name] === undefined || args[name] === false,
  );
}

export function needsUser(request: Request): boolean {
  return request.command.needsUser?.(request.args) ?? lacksPosition(request);
}
