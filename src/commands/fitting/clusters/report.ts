import { shortNumber } from "../../../base/numbers.js";
import { count, printable } from "../../../base/text.js";
import type { ClusterFits, FittedCluster } from "./math/fit-all.js";
import { FLAGS, flagsIn, statusOf, type FlagName } from "./math/flags.js";
import { FIELD, FIELD_COUNT } from "./math/job.js";
import { parameterNames, PEAK_MODELS } from "./math/models.js";

/** The flags of some rows together. Jack-knife samples, which come last, do not count. */
function flagsOver(rows: Float64Array, firstRow: number, rowCount: number): number {
  let bits = 0;
  for (let row = firstRow; row < firstRow + rowCount; row++)
    bits |= rows[row * FIELD_COUNT + FIELD.flags];
  return bits;
}

function clusterFlags({ members, rows }: FittedCluster, planeCount: number): number {
  return flagsOver(rows, 0, members.length * planeCount);
}

/** The ids of the clusters that have each flag, worst flag first. */
export function clustersByFlag({ clusters, planes }: ClusterFits): [FlagName, number[]][] {
  const bits = clusters.map((cluster) => clusterFlags(cluster, planes.length));
  return flagsIn(bits.reduce((all, some) => all | some, 0)).map((name) => [
    name,
    clusters.filter((_, at) => flagsIn(bits[at]).includes(name)).map(({ id }) => id),
  ]);
}

/** Such as "63 peaks × 4 planes (PV): 57 clusters ok, 2 to check, 0 failed". */
export function tally({ clusters, planes, lineshape }: ClusterFits): string {
  const statuses = clusters.map((cluster) => statusOf(clusterFlags(cluster, planes.length)));
  const [ok, check, failed] = ["ok", "check", "failed"].map(
    (wanted) => statuses.filter((status) => status === wanted).length,
  );
  const peaks = clusters.reduce((sum, { members }) => sum + members.length, 0);
  return (
    `${count(peaks, "peak")} × ${count(planes.length, "plane")} (${lineshape}): ` +
    `${count(ok, "cluster")} ok, ${check} to check, ${failed} failed`
  );
}

export function describeNoise({ sigmas, correlations }: ClusterFits): string {
  const [low, high] = [Math.min(...sigmas), Math.max(...sigmas)].map((sigma) =>
    shortNumber(sigma, 3),
  );
  const [y, x] = (correlations ?? []).map((lags) => (lags.at(1) ?? 0).toFixed(2));
  const level = sigmas.includes(0) ? "unknown" : low === high ? low : `${low} to ${high}`;
  return `noise ${level}${correlations ? `, neighbour correlation ${x} (X) and ${y} (Y)` : ""}`;
}

/** One cluster's part of log.txt: its shapes in the first plane, and every flag with its planes. */
export function clusterReport(
  fits: ClusterFits,
  cluster: FittedCluster,
  labels: readonly string[],
): string {
  const { planes } = fits;
  const { id, members, rows } = cluster;
  const status = statusOf(clusterFlags(cluster, planes.length));
  const names = parameterNames(PEAK_MODELS[fits.lineshape]);
  const lines = [
    `cluster ${id}: ${count(members.length, "peak")}, ${count(rows[FIELD.points], "point")}: ${status === "ok" ? status : status.toUpperCase()}`,
  ];
  members.forEach((member, peak) => {
    const firstRow = peak * planes.length;
    const at = firstRow * FIELD_COUNT;
    const shape = names.map(
      (name, slot) => `${name} ${rows[at + FIELD.parameters + slot].toFixed(3)}`,
    );
    const amp = `amp ${rows[at + FIELD.amp].toPrecision(6)} ± ${rows[at + FIELD.ampErr].toPrecision(3)}`;
    lines.push(
      `  ${printable(labels[member])}, plane index ${planes[0]}: ${amp}, ${shape.join(", ")}`,
    );
    for (const name of flagsIn(flagsOver(rows, firstRow, planes.length))) {
      const flagged = planes.filter((_, plane) =>
        flagsIn(flagsOver(rows, firstRow + plane, 1)).includes(name),
      );
      const where = flagged.length === planes.length ? "" : ` (plane index ${flagged.join(", ")})`;
      lines.push(`    ${name}${where}: ${FLAGS[name].about}`);
    }
  });
  return `${lines.join("\n")}\n`;
}
