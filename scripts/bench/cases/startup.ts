import { formatSeconds, medianSeconds, nmrsh, type Benchmark } from "../measure.js";

export const benchmark: Benchmark = () => {
  const [bare, ours] = medianSeconds(30, [process.execPath, "-e", "1"], nmrsh("-c", "1"));
  return [
    {
      what: "nmrsh -c 1, within 2.5 times bare Node",
      figures: `${formatSeconds(ours)} against ${formatSeconds(bare)}: ${(ours / bare).toFixed(2)} times`,
      meetsTarget: ours <= 2.5 * bare,
    },
  ];
};
