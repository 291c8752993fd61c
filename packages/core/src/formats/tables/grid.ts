import type { Holding } from "../import/description.js";
import type { SheetAccount } from "../import/sheet-account.js";
import type { DecimalMark } from "../numbers.js";
import type { Column } from "./headings.js";

/** Clean text, "" where empty; or a workbook's number, which no locale can blur. */
export type Cell = string | number;

export interface GridRow {
  /** As a spreadsheet counts, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** By column: the seconds behind a workbook's cell that is formatted as a time, and shows the likes of 1:30. */
  readonly seconds?: Readonly<Record<number, number>>;
  /** The columns of a workbook's cells that show their 0.5 as 50%. */
  readonly percents?: readonly number[];
}

/** Cells that show as one. Rows go by their numbers, and columns by their indexes; both ends belong to it. */
export interface MergedRange {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** A CSV file or one sheet of a workbook, without its empty rows. */
export interface Grid {
  /** The file, and the sheet, as a message names them. */
  readonly place: string;
  /** The sheet's name, or the file's. */
  readonly name: string;
  readonly rows: readonly GridRow[];
  readonly hidden?: boolean;
  /** Only the first cell of each holds the value. A `Table` gives it to the others. */
  readonly merged?: readonly MergedRange[];
  /** Of a CSV file. */
  readonly separator?: string;
  /** Gives a column the meaning that a flag or a description says. */
  readonly rename?: (column: Column) => Column;
  /** What a flag or a description says that it holds. */
  readonly holds?: Holding;
  readonly account?: SheetAccount;
}

/** How far down a header may stand, below titles and the details of an export. */
export const HEADER_DEPTH = 50;

const UNTIDY = /[^!-~ ]|^ | $| {2}/;
/** Terminal colour codes, which would otherwise leave their digits in a name; and marks with no width. */
const INVISIBLE = /\p{Cc}\[[\d;]{0,20}m|[\u00ad\u200b\u200e\u200f\u2060\ufeff]/gu;

/** Text as it looks: one kind of space, none at the ends, nothing invisible, and accents in one form. */
export function cleanText(text: string): string {
  if (!UNTIDY.test(text)) return text;
  const visible = text.replace(INVISIBLE, "");
  return visible
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize("NFC");
}

/** Up to the last cell that is filled. */
export function widthOf({ cells }: GridRow): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** A spreadsheet separates with commas where it writes decimal points, and with semicolons where it writes commas. */
export function usualDecimalMark({ separator }: Grid): DecimalMark | undefined {
  return separator === "," ? "." : separator === ";" ? "," : undefined;
}

export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
