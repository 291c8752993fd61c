import Papa from "papaparse";
import { InputError } from "../../errors.js";
import { MAX_CELLS, MAX_ROWS, requireAtMost } from "../limits.js";
import { isPlantHeading } from "../plant/vocabulary.js";
import type { Notify } from "../reading.js";
import { dittoWarning } from "./ditto-marks.js";
import { cleanText, type GridRow, HEADER_DEPTH } from "./grid.js";
import { columnFrom } from "./headings.js";
import { isKnownHeading } from "./vocabulary.js";

const SEPARATORS = ["\t", ";", ",", "|"];
/** Excel's hint, which it does not count as a row. */
const SEPARATOR_LINE = /^"?sep=(.)"?\n/i;

export function parseCsv(whole: string, notify?: Notify): { rows: GridRow[]; separator: string } {
  const declared = SEPARATOR_LINE.exec(whole);
  const text = whole.slice(declared?.[0].length).replace(/^```\w*$/gm, "");
  const separator = declared?.[1] ?? separatorOf(text);
  requireAtMost(occurrences(text, separator) + occurrences(text, "\n"), MAX_CELLS, "cells");

  const rows: GridRow[] = [];
  let [number, swallowing] = [0, 0];
  Papa.parse<string[]>(withTightQuotes(withLoneQuotesEscaped(text, separator), separator), {
    delimiter: separator,
    newline: "\n",
    step({ data, errors }) {
      number++;
      if (errors.length > 0) {
        throw new InputError(`row ${number}: a quotation mark is not closed; inside quotes, write it twice`);
      }
      if (!swallowing && holdsRows(data, separator, rows.at(-1)?.cells.length ?? 0)) swallowing = number;
      const cells = data.map(cleanText);
      if (cells.some((cell) => cell !== "")) requireAtMost(rows.push({ number, cells }), MAX_ROWS, "rows");
    },
  });
  if (swallowing) {
    notify?.(
      `warning: row ${swallowing}: a cell in quotation marks runs over lines that look like rows, and these are not read; if a mark is part of the text, write it twice and put the cell in quotes`,
    );
  }
  const ditto = dittoWarning(rows);
  if (ditto) notify?.(`warning: ${ditto}`);
  return { rows, separator };
}

/** Whether a quoted cell has line breaks, and its first and last lines would each be a row as wide as the one above. */
function holdsRows(cells: readonly string[], separator: string, width: number): boolean {
  return cells.some((cell, at) => {
    if (width < 3 || !cell.includes("\n")) return false;
    const counts = cell.split("\n").map((line) => occurrences(line, separator));
    return at + 1 + counts[0] === width && counts[counts.length - 1] + cells.length - at === width;
  });
}

/**
 * A cell of one quotation mark opens a quoted cell that runs to the next. It is taken for a ditto mark where every line
 * that has a quotation mark at all is, read on its own, as wide as the table.
 */
function withLoneQuotesEscaped(text: string, separator: string): string {
  if (!text.includes('"') || !SEPARATORS.includes(separator)) return text;
  const lone = new RegExp(`(?<=^|[${separator}]) ?" ?(?=[${separator}]|$)`, "gm");
  if (text.search(lone) < 0) return text;
  const cellsOf = (line: string): string[] | undefined => {
    const { data, errors } = Papa.parse<string[]>(line, { delimiter: separator, newline: "\n" });
    return errors.length === 0 ? data[0] : undefined;
  };
  const lines = text.split("\n");
  const width = Math.max(...lines.slice(0, HEADER_DEPTH).map((line) => cellsOf(line)?.length ?? 0));
  const fits = (line: string): boolean => !line.includes('"') || cellsOf(line)?.length === width;
  const escaped = lines.map((line) => (fits(line) ? line : line.replace(lone, '""""')));
  return escaped.every(fits) ? escaped.join("\n") : text;
}

function occurrences(text: string, sign: string): number {
  let count = 0;
  for (let at = text.indexOf(sign); at >= 0 && count <= MAX_CELLS; at = text.indexOf(sign, at + 1)) count++;
  return count;
}

/** In `a, "b, c"` the space would make the quotes part of the text. */
function withTightQuotes(text: string, separator: string): string {
  if (!text.includes(' "') || !SEPARATORS.includes(separator)) return text;
  return text.replace(new RegExp(`(^|[${separator}]) *("[^"]*"(?:"[^"]*"){0,1000})`, "gm"), "$1$2");
}

/** Papa Parse's own guess is misled by titles and by decimal commas. The headings are better evidence. */
function separatorOf(text: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 100_000), { delimiter, newline: "\n", preview: HEADER_DEPTH });
    const split = data.filter((cells) => cells.length > 1);
    const known = (cells: string[]): number =>
      cells
        .slice(0, 100)
        .map((cell) => columnFrom(cleanText(cell), 0))
        .filter((column) => isKnownHeading(column) || isPlantHeading(column)).length;
    return { delimiter, headings: Math.max(0, ...split.map(known)), rows: split.length };
  });
  return scores.sort((a, b) => b.headings - a.headings || b.rows - a.rows)[0].delimiter;
}
