import {
  formatSeconds,
  medianSeconds,
  nmrsh,
  peerScript,
  pythonWith,
  run,
  type Benchmark,
} from "../measure.js";

const [ROWS, COLUMNS] = ["1024", "2048"];

/** The noise is low enough for all 20 levels to have lines. nmrsh also chooses the level; matplotlib is given it. */
export const benchmark: Benchmark = () => {
  run(
    nmrsh("-c", `simulate -shape {${ROWS} ${COLUMNS}} -peaks 150 -noise 250; specWrite large.ft2`),
  );
  const levels = JSON.parse(
    run(nmrsh("--json", "large.ft2", "-c", "ct().levels")).stdout,
  ) as number[];
  const ours = nmrsh("large.ft2", "-c", "plot -out nmrsh.png -width 1200 -height 800");
  const what = `${COLUMNS} × ${ROWS} at ${levels.length} levels to a 1200 × 800 PNG, 3 times faster than matplotlib`;
  const python = pythonWith("matplotlib");
  if (!python)
    return [
      { what, figures: `${formatSeconds(medianSeconds(9, ours)[0])}; matplotlib is not installed` },
    ];
  const script = peerScript("contours.py");
  const [own, peer] = medianSeconds(9, ours, [
    python,
    script,
    "large.ft2",
    ROWS,
    COLUMNS,
    ...levels.map(String),
  ]);
  return [
    {
      what,
      figures: `${formatSeconds(own)} against ${formatSeconds(peer)}: ${(peer / own).toFixed(2)} times faster`,
      meetsTarget: peer >= 3 * own,
    },
  ];
};
