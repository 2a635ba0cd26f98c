// NMRDraw's scripts pick a large spectrum tile by tile, and name the same table for every tile.
import { versionKey } from "../../session/files/disk.js";
import type { Session } from "../../session/session.js";
import { isOnPoints } from "../../spectrum/interpolate.js";
import type { RegionDetails } from "../../spectrum/spectrum.js";
import type { RegionPeak } from "./math/region-peaks.js";

export interface Tile {
  readonly region: RegionDetails;
  readonly shape: readonly number[];
  readonly peaks: readonly RegionPeak[];
}

interface Collection {
  readonly realPath: string;
  /** Identifies the file as it was written, so that a later edit is noticed. */
  readonly version: string;
  readonly job: string;
  readonly tiles: readonly Tile[];
}

const extentOf = ({ region, shape }: Tile): string =>
  [...region.parents.map(({ first }) => first), ...shape].join();

/** A key that is equal for tiles of one picking run: the same source, axes and settings. */
const jobOf = ({ region: { source, across, parents } }: Tile, settings: string): string =>
  JSON.stringify([source, across, parents.map(({ axis }) => axis), settings]);

/** Remembers the tiles of the peak table that was written last. Reading that table ends the collection. */
export class TileCollector {
  private static readonly ofSessions = new WeakMap<Session, TileCollector>();
  private last?: Collection;

  private constructor(private readonly files: Session["files"]) {
    files.readListeners.add(({ version }) => {
      if (version.realPath === this.last?.realPath) this.last = undefined;
    });
  }

  static of(session: Session): TileCollector {
    const collector = this.ofSessions.get(session) ?? new TileCollector(session.files);
    this.ofSessions.set(session, collector);
    return collector;
  }

  /**
   * The earlier tiles that this one adds to; none if the same tile comes again, which starts the
   * table afresh.
   */
  before(path: string, tile: Tile, settings: string): readonly Tile[] {
    const { last, files } = this;
    const goesOn =
      last?.job === jobOf(tile, settings) &&
      files.exists(path) &&
      last.version === versionKey(files.peek(path).version) &&
      [last.tiles[0], tile].every(({ region }) => region.parents.every(isOnPoints)) &&
      last.tiles.every((earlier) => extentOf(earlier) !== extentOf(tile));
    return goesOn ? last.tiles : [];
  }

  written(path: string, tiles: readonly Tile[], settings: string): void {
    const { version } = this.files.peek(path);
    const job = jobOf(tiles[0], settings);
    this.last = { realPath: version.realPath, version: versionKey(version), job, tiles };
  }
}

/** The peaks of all tiles, in the points of the source. A peak that two tiles share counts once. */
export function joinTiles(tiles: readonly Tile[]): RegionPeak[] {
  const joined = new Map<string, RegionPeak>();
  const clusters = new Map<string, number>();
  tiles.forEach(({ region, peaks }, tile) => {
    const moved = (points: readonly number[]): number[] =>
      points.map((point, axis) => point + region.parents[axis].first);
    for (const peak of peaks) {
      const [point, first, last] = [peak.point, peak.first, peak.last].map(moved);
      if (joined.has(point.join())) continue;
      const area = `${tile} ${peak.cluster}`;
      const cluster = clusters.get(area) ?? clusters.size + 1;
      clusters.set(area, cluster);
      joined.set(point.join(), { ...peak, point, first, last, cluster });
    }
  });
  return [...joined.values()];
}
