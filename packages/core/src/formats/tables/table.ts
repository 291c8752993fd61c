import { InputError, quoted, within } from "../../errors.js";
import { enterTable } from "../import/account.js";
import { BY_LAYOUT, type Holding } from "../import/description.js";
import type { LeftOutRows } from "../import/sheet-account.js";
import { MAX_CELLS, MAX_COLUMNS, MAX_NAME_LENGTH, requireAtMost } from "../limits.js";
import { type DecimalMark, parseNumber, plainDecimalMark } from "../numbers.js";
import { listed, type Notify } from "../reading.js";
import { type Cell, columnLetters, type Grid, type GridRow, HEADER_DEPTH, usualDecimalMark, widthOf } from "./grid.js";
import { type Column, columnFrom, type Meaning, roleOf } from "./headings.js";
import { withMergedCells } from "./merged-cells.js";
import { unitNamed } from "./units.js";
import { isAboutTheJob, isKnownHeading, MACHINE, NOTHING, STEP, TOTAL } from "./vocabulary.js";

const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?]|UNCALCULATED|#+)$/;

/** Enough of a row to recognise a header by. */
export function firstColumnsOf({ cells }: GridRow, { rename }: Grid): Column[] {
  const columns = cells.slice(0, 200).map((cell, index) => columnFrom(cell, index));
  return rename ? columns.map(rename) : columns;
}

/** Such as "-, -, min". */
export function isUnitsRow(row: GridRow | undefined): row is GridRow {
  const texts = row?.cells.map(String).filter((text) => !NOTHING.test(text)) ?? [];
  return row !== undefined && texts.every((text) => unitNamed(text) || /^(units?:?|%|[([]\D*[)\]])$/i.test(text));
}

/** A grid with a header. It keeps track of what was taken, for the account of the input. */
export class Table {
  readonly columns: readonly Column[];
  rows: readonly GridRow[];
  holds?: Holding;
  readonly leftOut: LeftOutRows[] = [];
  /** By column: its role. */
  private readonly taken = new Map<number, string>();
  /** By column: the role for which it was last a candidate. */
  private readonly offered = new Map<number, string | undefined>();
  private readonly passedOver = new Set<number>();
  private decimalMarks?: Set<DecimalMark>;

  constructor(
    readonly grid: Grid,
    readonly headerIndex: number,
  ) {
    const units = isUnitsRow(grid.rows[headerIndex + 1]) ? grid.rows[headerIndex + 1] : undefined;
    const header = grid.rows[headerIndex];
    const width = widthOf(header);
    within(grid.place, () => {
      requireAtMost(width, MAX_COLUMNS, "columns");
      requireAtMost(width * grid.rows.length, MAX_CELLS, "cells");
    });
    const unitBelow = (index: number): string => String(units?.cells[index] ?? "");
    this.columns = header.cells
      .slice(0, width)
      .map((cell, index) => columnFrom(cell, index, unitNamed(unitBelow(index))))
      .map((column) => grid.rename?.(column) ?? column);
    this.rows = withMergedCells(grid, grid.rows.slice(headerIndex + (units ? 2 : 1)), this.columns);
    this.leftOut.push({ what: "rows above the header", rows: grid.rows.slice(0, headerIndex) });
    this.leaveOut("rows of totals", isTotal);
  }

  /** Under the first row whose headings pass the test. */
  static under(grid: Grid, isHeader: (columns: readonly Column[]) => boolean): Table | undefined {
    const index = grid.rows.slice(0, HEADER_DEPTH).findIndex((row) => isHeader(firstColumnsOf(row, grid)));
    return index < 0 ? undefined : new Table(grid, index);
  }

  /** The columns with this meaning that are still free, the likeliest first. */
  candidates(words: Meaning): Column[] {
    const rank = ({ key }: Column): number => words.get(key) as number;
    const free = this.columns.filter(({ key, index }) => words.has(key) && !this.taken.has(index));
    for (const { index } of free) this.offered.set(index, roleOf(words));
    return free.sort((a, b) => rank(a) - rank(b));
  }

  find(words: Meaning, what: string): Column | undefined {
    const [best, next] = this.candidates(words);
    if (next && words.get(next.key) === words.get(best.key)) {
      const cure = `rename one of them${flagFor(words, best, ", or choose, as in")}`;
      this.refuse(`both ${quoted(best.title)} and ${quoted(next.title)} could be the ${what}; ${cure}`);
    }
    return best && this.take(best);
  }

  require(words: Meaning, what: string): Column {
    const found = this.find(words, what);
    if (found) return found;
    const titles = listed(this.columns.map(({ title }) => title).filter(Boolean));
    const row = this.grid.rows[this.headerIndex].number;
    const unknown = this.free.filter((column) => !isKnownHeading(column));
    const flag = flagFor(words, unknown.length === 1 ? unknown[0] : undefined, ", or name it, as in");
    const heading = what[0].toUpperCase() + what.slice(1);
    return this.refuse(`no column for the ${what} among ${titles} in row ${row}; call it "${heading}"${flag}`);
  }

  has(words: Meaning): boolean {
    return this.columns.some(({ key }) => words.has(key));
  }

  /** The headed columns that nothing has taken yet. */
  get free(): Column[] {
    return this.columns.filter(({ key, index }) => key !== "" && !this.taken.has(index));
  }

  release(column: Column): void {
    this.taken.delete(column.index);
  }

  /** The cell's text, or "" where it says that there is nothing. */
  entry(row: GridRow, column: Column | undefined): string {
    const text = column ? this.text(row, column) : "";
    return NOTHING.test(text) ? "" : /^'[=+\-@]/.test(text) ? text.slice(1) : text;
  }

  /** `role` is as --columns spells it. */
  take(column: Column, role = this.meaningOf(column) ?? this.offered.get(column.index) ?? BY_LAYOUT): Column {
    this.taken.set(column.index, role);
    return column;
  }

  meaningOf({ index }: Column): string | undefined {
    return this.taken.get(index);
  }

  /** For a column that is understood and changes nothing. It is named as not used, but with no warning. */
  passOver({ index }: Column): void {
    this.passedOver.add(index);
  }

  isPassedOver({ index }: Column): boolean {
    return this.passedOver.has(index);
  }

  /** Drops rows, which the account then names as `what`, such as "cancelled rows". */
  leaveOut(what: string, isLeftOut: (row: GridRow) => boolean): void {
    const rows: GridRow[] = [];
    this.rows = this.rows.filter((row) => !(isLeftOut(row) && rows.push(row)));
    this.leftOut.push({ what, rows });
  }

  text({ cells }: GridRow, { index }: Column): string {
    return String(cells[index] ?? "");
  }

  /** A job's or a machine's name, which must be there. */
  name(row: GridRow, column: Column, what: string): string {
    const text = this.text(row, column);
    if (text === "") this.refuse(`the ${what} is missing`, row, column);
    if (text === "#UNCALCULATED") this.refuse(whyNoNumber(text), row, column);
    if (SPREADSHEET_ERROR.test(text)) this.refuse(`the cell holds the error ${text}`, row, column);
    if (text.length > MAX_NAME_LENGTH) this.refuse(`a name has at most ${MAX_NAME_LENGTH} characters`, row, column);
    // A CSV file that is safe to open has an apostrophe before what would run as a formula.
    return /^'[=+\-@]/.test(text) ? text.slice(1) : text;
  }

  /** `cell` is given where it is only a part of the cell. */
  number(row: GridRow, column: Column, cell: Cell = row.cells[column.index] ?? ""): number {
    if (typeof cell === "number") return cell;
    let value: number;
    try {
      value = parseNumber(cell, this.isDecimal);
    } catch (error) {
      return this.refuse((error as InputError).message, row, column);
    }
    return Number.isFinite(value) ? value : this.refuse(whyNoNumber(cell), row, column);
  }

  placeOf(row?: GridRow, column?: Column): string {
    const columnName = column && (column.title ? quoted(column.title) : columnLetters(column.index));
    return [this.grid.place, row && `row ${row.number}`, columnName && `column ${columnName}`]
      .filter(Boolean)
      .join(", ");
  }

  refuse(cause: string, row?: GridRow, column?: Column): never {
    throw new InputError(`${this.placeOf(row, column)}: ${cause}`);
  }

  /** Call once all columns are taken, and before the rows are read. */
  settle(notify: Notify): void {
    this.requireSoundRows();
    this.reportUnused(notify);
  }

  requireSoundRows(): void {
    if (this.rows.length === 0) this.refuse("the table has a header but no rows");
    if (this.grid.separator) this.requireAlignedRows();
  }

  /** Enters it in the account. Call once all columns are taken. */
  reportUnused(notify: Notify): void {
    enterTable(this, notify);
  }

  /** A separator inside a value, such as the comma of 12,5, shifts the rest of its row. */
  private requireAlignedRows(): void {
    const header = this.grid.rows[this.headerIndex];
    const width = widthOf(header);
    const usualLength = this.rows.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
    const isDigits = (cell: Cell): boolean => /^\d+$/.test(String(cell));
    const shifted = this.rows.find((row) => {
      const { cells } = row;
      if (widthOf(row) > header.cells.length || isDigits(cells[width])) return true;
      // The shift may hide in a last column that is mostly empty, such as the notes.
      const isLonger = cells.length > Math.max(header.cells.length, usualLength);
      return isLonger && !this.taken.has(width - 1) && isDigits(cells[width - 1]);
    });
    if (!shifted) return;
    const separator = quoted(this.grid.separator);
    this.refuse(`it has more cells than the header; put quotes around a value that has ${separator} in it`, shifted);
  }

  /** Other numbers in the table show its mark. Labels do not count: step 1.1 says nothing about 1.200. */
  private readonly isDecimal = (mark: DecimalMark): boolean => {
    if (!this.decimalMarks) {
      const marks = new Set<DecimalMark | undefined>();
      const measures = this.columns.map((c) => !isAboutTheJob(c) && !STEP.has(c.key) && !MACHINE.has(c.key));
      for (const { cells } of this.rows) {
        cells.forEach(
          (cell, at) => void (measures[at] && typeof cell === "string" && marks.add(plainDecimalMark(cell))),
        );
      }
      marks.delete(undefined);
      this.decimalMarks = (marks.size > 0 ? marks : marks.add(usualDecimalMark(this.grid))) as Set<DecimalMark>;
    }
    return this.decimalMarks.size === 1 && this.decimalMarks.has(mark);
  };
}

/** Under the first of the widest rows, for a sheet whose headings say nothing. */
export function likeliestTable(grid: Grid): Table {
  const widths = grid.rows.slice(0, HEADER_DEPTH).map(widthOf);
  return new Table(grid, widths.indexOf(Math.max(...widths)));
}

/** The flag to type, with the column if one is likely. */
export function columnsFlag(role: string, column?: Column): string {
  const pair = `${role}=${column?.title ?? "HEADING"}`;
  return `--columns ${/^[\p{L}\p{N}_.=-]+$/u.test(pair) ? pair : quoted(pair)}`;
}

function flagFor(words: Meaning, column: Column | undefined, lead: string): string {
  const role = roleOf(words);
  return role ? `${lead} ${columnsFlag(role, column)}` : "";
}

/** "Total" with nothing but numbers beside it. */
function isTotal({ cells }: GridRow): boolean {
  const isLabel = (cell: Cell): boolean => typeof cell === "string" && cell.length < 30 && TOTAL.test(cell);
  return cells.some(isLabel) && cells.every((cell) => isLabel(cell) || /^(\d|-?$)/.test(String(cell)));
}

function whyNoNumber(text: string): string {
  if (text === "") return "the number is missing";
  if (text === "#UNCALCULATED")
    return "the formula has no stored value; open the workbook, recalculate it and save it again";
  if (/^\d+:\d\d/.test(text))
    return `${quoted(text)} is a clock time; add (h:mm) or (mm:ss) to the heading, or write a plain number`;
  if (/^\d{4}-\d\d-\d\d/.test(text)) return `${quoted(text)} is a date; format the cell as a number and type it again`;
  return `${quoted(text)} is not a number`;
}
