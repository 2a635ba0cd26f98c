import { magnitudes, type CurvePoints, type SeriesModel } from "./models.js";

const MAX_STARTS = 400;

/** The sizes that a parameter is likely to have, given the data. */
function likelyValues({ x, y }: CurvePoints): number[] {
  const [height, reach] = [magnitudes(y)[1], magnitudes(x)[1]];
  return [height, 3 / reach, reach / 3, 1, -height, height / reach, 0];
}

/** A user's function. Parameters without a start are tried at each likely value. */
export function ownModel(
  curve: (x: number, parameters: readonly number[]) => number,
  parameters: readonly string[],
  start: ReadonlyMap<string, number>,
): SeriesModel {
  const openCount = parameters.filter((name) => !start.has(name)).length;
  const choices = Math.max(1, Math.floor(MAX_STARTS ** (1 / Math.max(1, openCount))));
  return {
    name: "function",
    parameters,
    chief: parameters[parameters.length - 1],
    value: curve,
    starts: (points) =>
      parameters.reduce<number[][]>(
        (starts, name) => {
          const given = start.get(name);
          const values = given === undefined ? likelyValues(points).slice(0, choices) : [given];
          return starts.flatMap((earlier) => values.map((value) => [...earlier, value]));
        },
        [[]],
      ),
  };
}
