import { numberColumn, Table, textColumn } from "../../../src/gdb/table.js";
import type { Session } from "../../../src/session/session.js";
import { addBox, board } from "../../../src/shell/panels/board.js";
import { Grid } from "../../../src/shell/panels/grid.js";
import { formatSeconds, medianSecondsOf, timed, type Benchmark } from "../measure.js";

const SCREEN = { left: 0, top: 0, width: 160, height: 50 };
const FRAMES = 60;

function gridOf(length: number): Grid {
  const numbers = Array.from({ length: 12 }, (_, column) =>
    numberColumn(
      `c${column}`,
      Float64Array.from({ length }, (_, row) => Math.sin(row + column)),
    ),
  );
  const grid = new Grid({ report: { poll() {} } } as Session);
  grid.follow(
    new Table([
      textColumn(
        "label",
        Array.from({ length }, (_, row) => `P${row}`),
      ),
      ...numbers,
    ]),
  );
  return grid;
}

/** The median time to turn a page and draw it. */
function frameSeconds(grid: Grid): number {
  board().reset(SCREEN.width, SCREEN.height);
  return medianSecondsOf(FRAMES, () => {
    grid.press("pagedown");
    board().draw((screen) => addBox(screen, SCREEN, grid.lines(SCREEN)));
  })[0];
}

export const benchmark: Benchmark = () => {
  const [short, long] = [gridOf(4000), gridOf(100_000)];
  frameSeconds(gridOf(4000));
  const [baseline, ours] = [frameSeconds(short), frameSeconds(long)];
  const filtering = timed(() => long.setFilter("c1 > 0.5")).seconds;
  return [
    {
      what: "a page of the table editor at 100,000 rows, within twice that at 4,000",
      figures: `${formatSeconds(ours)} against ${formatSeconds(baseline)}; a filter takes ${formatSeconds(filtering)}`,
      meetsTarget: ours <= 2 * baseline,
    },
  ];
};
