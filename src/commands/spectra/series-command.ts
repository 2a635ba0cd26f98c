import { columnOf, numberColumn, Table, type Column } from "../../gdb/table.js";
import type { SeriesMember } from "../../spectrum/series.js";
import { command } from "../command.js";
import { DELAYS, SERIES } from "../params/series.js";
import { SCALE_COLUMN, seriesColumns } from "./series-columns.js";
import { chooseSeries } from "./series.js";

export const seriesInfo = command({
  name: "seriesInfo",
  summary: "List the planes of a series, with their files, delays, times, scans and gain",
  details:
    "It shows how every command that takes several spectra will take these. scale is the factor that brings a plane to " +
    "the first one's scans and gain. Parameters that the spectrometer varied along the series get a column each.",
  params: { ...SERIES, ...DELAYS },
  returns: "Table",
  example: "simulate -planes 3\nseriesInfo -vclist {0 20ms 40ms}",
  run(args, session) {
    const series = chooseSeries(session, args);
    const { members, sources } = series;
    const numbers = (name: string, value: (member: SeriesMember) => number): Column =>
      numberColumn(name, members.map(value));
    const varied = new Set(
      sources.flatMap(({ spectrum }) => Object.keys(spectrum.details.arrayed ?? {})),
    );
    return new Table([
      numbers("Plane", ({ index }) => index + 1),
      ...seriesColumns(series, members).filter(({ name }) => name !== SCALE_COLUMN),
      numbers("scans", ({ scans }) => scans),
      numbers("receiverGain", ({ receiverGain }) => receiverGain),
      numbers(SCALE_COLUMN, ({ scale }) => scale),
    ]).withColumns(
      [...varied].map((name) =>
        columnOf(
          name,
          members.map(
            ({ source, indexInSource }) =>
              source.spectrum.details.arrayed?.[name]?.[indexInSource] ?? null,
          ),
        ),
      ),
    );
  },
});
