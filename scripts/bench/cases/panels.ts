import { numberColumn, Table, textColumn } from "../../../src/gdb/table.js";
import type { Session } from "../../../src/session/session.js";
import { addBox, blessedRenderer } from "../../../src/shell/panels/blessed-renderer.js";
import { TableGrid } from "../../../src/shell/panels/table-grid.js";
import { formatSeconds, medianSecondsOf, timed, type Benchmark } from "../measure.js";

const SCREEN = { left: 0, top: 0, width: 160, height: 50 };
const FRAMES = 60;

function gridOf(length: number): TableGrid {
  const numbers = Array.from({ length: 12 }, (_, column) =>
    numberColumn(
      `c${column}`,
      Float64Array.from({ length }, (_, row) => Math.sin(row + column)),
    ),
  );
  const grid = new TableGrid({ report: { poll() {} } } as Session);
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
function frameSeconds(grid: TableGrid): number {
  blessedRenderer().reset(SCREEN.width, SCREEN.height);
  return medianSecondsOf(FRAMES, () => {
    grid.press("pagedown");
    blessedRenderer().draw((screen) => addBox(screen, SCREEN, grid.lines(SCREEN)));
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
