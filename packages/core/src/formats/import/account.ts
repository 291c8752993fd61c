// What became of every sheet, column and row of the input.
import { quoted } from "../../errors.js";
import { listed, type Notify } from "../reading.js";
import { columnLetters, type Grid, type GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { consequenceOf, sheetConsequence } from "./consequences.js";
import { type Holding, IGNORED, UNUSED } from "./description.js";

export interface ColumnAccount {
  readonly heading: string;
  readonly meaning: string;
  /** By a flag or a description, and not recognised. */
  readonly isStated: boolean;
  readonly samples: readonly string[];
  /** Of an unused column: what the result leaves out for that. */
  readonly consequence?: string;
}

export interface AskedQuestion {
  readonly id: string;
  readonly text: string;
  /** As it was warned of, or refused. */
  readonly message: string;
  readonly choices: Readonly<Record<string, string>>;
  readonly answer?: string;
  readonly isSettled: boolean;
}

export interface LeftOutRows {
  /** Such as "rows of totals". */
  readonly what: string;
  readonly rows: readonly GridRow[];
}

/** Of a CSV file, or one sheet of a workbook. */
export class SheetAccount {
  /** Nothing where no table was read from it. */
  holds?: Holding;
  isUsed = false;
  /** Of an unused sheet: what the plan leaves out for that. */
  consequence?: string;
  rowCount = 0;
  leftOut: readonly LeftOutRows[] = [];
  readonly columns = new Map<number, ColumnAccount>();
  /** Those of the user's answers that a reader has looked at. */
  readonly answers = new Map<string, string>();

  constructor(
    readonly file: string,
    /** Nothing for a CSV file. */
    readonly sheet: string | undefined,
    private readonly given: (id: string) => string | undefined,
    readonly ignores?: (column: Column) => boolean,
    readonly questions = new Map<string, AskedQuestion>(),
  ) {}

  readonly answerTo = (id: string): string | undefined => {
    const answer = this.given(id);
    if (answer !== undefined) this.answers.set(id, answer);
    return answer;
  };
}

const SAMPLES = 3;

/** Enters a table that has been read. What it did not use is named, with a warning where that could change the result. */
export function enterTable(table: Table, notify: Notify): void {
  const { account, place } = table.grid;
  const columns = columnAccounts(table);
  const leftOut = table.leftOut.filter(({ rows }) => rows.length > 0);
  if (account && !account.isUsed) {
    Object.assign(account, { isUsed: true, holds: table.holds, rowCount: table.rows.length, leftOut });
    for (const [index, column] of columns) account.columns.set(index, column);
  }
  for (const { what, rows } of leftOut)
    notify(`${place}: ${what} not used: ${listed(rows.map(({ number }) => number))}`);
  const unused = [...columns.values()].filter(({ meaning, isStated }) => meaning === UNUSED && !isStated);
  const harmless = unused.filter(({ consequence }) => !consequence).map(({ heading }) => heading);
  if (harmless.length > 0) notify(`${place}: columns not used: ${listed(harmless)}`);
  for (const consequence of new Set(unused.flatMap((column) => column.consequence ?? []))) {
    const headings = unused.filter((column) => column.consequence === consequence).map(({ heading }) => heading);
    notify(`warning: ${unusedWarning(place, headings, consequence)}`);
  }
}

/** For a sheet that is read without a header. */
export function enterWhole({ account, rows }: Grid, holds: Holding): void {
  if (account) Object.assign(account, { isUsed: true, holds, rowCount: rows.length });
}

export function unusedWarning(place: string, headings: readonly string[], consequence: string): string {
  const [subject, it] = headings.length > 1 ? ["columns", "them"] : ["column", "it"];
  return (
    `${place}: the ${subject} ${listed(headings)} ${headings.length > 1 ? "are" : "is"} not used, so ${consequence}; ` +
    `map ${it} with --columns or steadyshop import, or accept that with --ignore ${quoted(headings.slice(0, 4).join(","))}`
  );
}

function columnAccounts(table: Table): Map<number, ColumnAccount> {
  const samples: Set<string>[] = table.columns.map(() => new Set());
  for (const { cells } of table.rows) {
    for (let index = 0; index < cells.length; index++) {
      if (cells[index] === "") continue;
      samples[index] ??= new Set();
      if (samples[index].size < SAMPLES) samples[index].add(String(cells[index]));
    }
  }
  const accounts = new Map<number, ColumnAccount>();
  samples.forEach((own, index) => {
    const column = table.columns[index] ?? { index, title: "", name: "", key: "" };
    if (!column.title && own.size === 0) return;
    const isIgnored = column.stated === IGNORED || table.grid.account?.ignores?.(column);
    const meaning = table.meaningOf(column) ?? (isIgnored ? IGNORED : UNUSED);
    const mayCount = meaning === UNUSED && own.size > 0 && column.title !== "" && !table.isPassedOver(column);
    accounts.set(index, {
      heading: column.title || `column ${columnLetters(index)}`,
      meaning: column.stated && meaning !== UNUSED ? column.stated : meaning,
      isStated: column.stated !== undefined && meaning !== UNUSED,
      samples: [...own],
      consequence: mayCount ? consequenceOf(table, column) : undefined,
    });
  });
  return accounts;
}

/** Call once all is read. */
export function reportUnusedSheets(grids: readonly Grid[], warns: boolean, notify: Notify): void {
  const unused = grids.filter(({ account, rows, holds }) => !account?.isUsed && rows.length > 0 && holds !== IGNORED);
  for (const grid of warns ? unused : []) {
    const { account, hidden, name, place } = grid;
    const consequence = hidden ? undefined : sheetConsequence(grid);
    if (account) account.consequence = consequence;
    if (consequence)
      notify(
        `warning: ${place} is not used, so ${consequence}; accept that with --ignore ${quoted(name)} or steadyshop import`,
      );
  }
  for (const file of new Set(unused.map(({ account }) => account?.file))) {
    const own = unused.filter(({ account }) => account?.file === file);
    notify(`${file}: sheets not used: ${listed(own.map(({ name, hidden }) => (hidden ? `${name} (hidden)` : name)))}`);
  }
}
