import { rmSync } from "node:fs";
import {
  formatSeconds,
  medianSeconds,
  nmrsh,
  peakMemoryMB,
  run,
  type Benchmark,
  type Result,
} from "../measure.js";

const LIMIT_MB = 300;

function showPlane(file: string): Result {
  const args = ["--graphics", "kitty", file, "-c", "plane 256; plot"];
  const megabytes = peakMemoryMB(...args);
  return {
    what: `one plane of a 2 GB cube (${file}) shown in under ${LIMIT_MB} MB`,
    figures: `${megabytes.toFixed()} MB, in ${formatSeconds(medianSeconds(3, nmrsh(...args))[0])}`,
    meetsTarget: megabytes < LIMIT_MB,
  };
}

export const benchmark: Benchmark = () => {
  run(nmrsh("-c", "simulate -shape {512 1024 1024} -peaks 300; specWrite cube.ft3"));
  run(nmrsh("cube.ft3", "-c", "specWrite cube.ucsf"));
  const results = ["cube.ft3", "cube.ucsf"].map(showPlane);
  for (const file of ["cube.ft3", "cube.ucsf"]) rmSync(file);
  return results;
};
