// A logger's or an oscilloscope's table: the time, and a column for each channel.
import { quote } from "@pinflow/operators";
import { badRow, type SourceRow, type Spelling } from "../row.ts";
import { readNumber, readSignedTime, readText } from "./cells.ts";
import { type Header, splitUnit, timeUnitOf, valueUnitOf } from "./header.ts";
import type { Reader } from "./reader.ts";
import type { CsvRecord } from "./records.ts";

const DATE = /^\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:?\d\d)?$/;

/** A number takes its column's unit along, as "1.65 V". An empty cell is no row. */
export function wideTable(
  header: Header,
  records: () => Iterable<CsvRecord>,
  { hasDecimalCommas }: Spelling,
  source: string,
): Pick<Reader, "rows" | "channels"> {
  const [first] = records();
  const unitRow = first && timeUnitOf(first.cells[header.time] ?? "") ? first : undefined;
  const timeUnit = header.timeUnit ?? timeUnitOf(unitRow?.cells[header.time] ?? "");
  const channels = header.names.flatMap((heading, column) => {
    if (column === header.time || heading === "") return [];
    const { name, unit = valueUnitOf(unitRow?.cells[column] ?? "") } = splitUnit(heading, valueUnitOf);
    // "pot_v" may be all of a part's name, so only a unit in brackets is left off.
    return { column, unit, name: readText(/[)\]]$/.test(heading) ? name : heading) };
  });

  const timeOf = (cell: string, line: number): number => {
    const isDate = DATE.exec(cell);
    const time = isDate
      ? Date.parse(`${cell.replace(" ", "T").replaceAll("/", "-")}${isDate[2] ? "" : "Z"}`)
      : readSignedTime(cell, hasDecimalCommas, timeUnit);
    if (time === undefined || Number.isNaN(time)) {
      const remedy = "Write a number with no thousands mark, or a date like 2025-03-01 12:30:00.5.";
      throw badRow(source, line, `${quote(cell)} is not a time.`, remedy);
    }
    // Pinflow counts in milliseconds, but an instrument that writes fractions mostly means seconds.
    if (!timeUnit && !Number.isInteger(readNumber(cell, hasDecimalCommas) ?? 0)) {
      const option = (unit: string) => `--map ${quote(`${header.names[header.time]}=time/${unit}`)}`;
      const remedy = `Say which, with ${option("s")} or ${option("ms")}, or head the column "time (s)".`;
      throw badRow(source, line, `the time ${quote(cell)} may be in seconds or in milliseconds.`, remedy);
    }
    return time;
  };

  return {
    channels: channels.map(({ name }) => name),
    *rows(): Generator<SourceRow> {
      for (const { cells, line } of records()) {
        if (line === unitRow?.line) continue;
        const time = timeOf(cells[header.time] ?? "", line);
        for (const { column, name, unit } of channels) {
          const cell = cells[column]?.trim();
          if (cell) yield { time, part: name, value: unit && /[\d.]$/.test(cell) ? `${cell} ${unit}` : cell, line };
        }
      }
    },
  };
}
