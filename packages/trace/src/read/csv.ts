import { quote } from "@pinflow/operators";
import { badRow, type SourceRow } from "../row.ts";
import { readText, readTime } from "./cells.ts";
import { findHeader, type Header, HEADER_WITHIN_LINES } from "./header.ts";
import { firstLines, type Lines } from "./lines.ts";
import type { TimeColumn } from "./map.ts";
import type { Reader } from "./reader.ts";
import { type CsvRecord, recordsOf } from "./records.ts";
import { wideTable } from "./wide.ts";

export function csvReader(lines: Lines, source: string, timeColumn?: TimeColumn): Reader {
  const found = findHeader(firstLines(lines, HEADER_WITHIN_LINES), source, timeColumn?.name);
  const header: Header = { ...found, timeUnit: timeColumn?.unit ?? found.timeUnit };
  const { delimiter, names, long } = header;
  const spelling = { isText: true, hasDecimalCommas: delimiter === ";" };

  function* records(): Generator<CsvRecord> {
    for (const record of recordsOf(lines, header.line, delimiter, source)) {
      const { cells, line } = record;
      if (cells.length > names.length && cells.slice(names.length).some((cell) => cell.trim() !== "")) {
        const remedy = `Put a value that holds ${quote(delimiter)} in double quotes, and write decimals with a point.`;
        throw badRow(source, line, `it has ${cells.length} cells, and the header has ${names.length}.`, remedy);
      }
      // Two files that have been joined have the header twice.
      if (!names.every((name, column) => name === cells[column])) yield record;
    }
  }
  if (!long) return { ...spelling, ...wideTable(header, records, spelling, source) };

  const rowOf = ({ cells, line }: CsvRecord): SourceRow => {
    const [timeCell, part, value] = [cells[header.time], cells[long.part]?.trim(), cells[long.value]];
    if (timeCell === undefined || !part || value === undefined) {
      throw badRow(source, line, `${quote(cells.join(delimiter))} lacks a cell.`, "Give a time, a part and a value.");
    }
    const time = readTime(timeCell, spelling.hasDecimalCommas, header.timeUnit);
    if (time === undefined) {
      const remedy = "Write milliseconds from 0 up, with no thousands mark, or add a unit: 1500 or 1.5s.";
      throw badRow(source, line, `${quote(timeCell)} is not a time.`, remedy);
    }
    return { time, part: readText(part), value, line };
  };
  return {
    ...spelling,
    *rows() {
      for (const record of records()) yield rowOf(record);
    },
  };
}
