// Enters every sheet, column and row of the input in its account, and names what was not used.
import { quoted } from "../../errors.js";
import { listed, type Notify } from "../reading.js";
import { columnLetters, type Grid } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import { type Cells, consequenceOf, sheetConsequence } from "./consequences.js";
import { type Holding, IGNORED, UNUSED } from "./description.js";
import type { ColumnAccount, LeftOutRows } from "./sheet-account.js";

/** What a `Table` knows of its own use. */
export interface AccountedTable extends Cells {
  readonly grid: Grid;
  readonly holds?: Holding;
  readonly columns: readonly Column[];
  readonly leftOut: readonly LeftOutRows[];
  meaningOf(column: Column): string | undefined;
  isPassedOver(column: Column): boolean;
}

const SAMPLES = 3;

/** Enters a table that has been read. What it did not use is named, with a warning where that could change the result. */
export function enterTable(table: AccountedTable, notify: Notify): void {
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

function unusedWarning(place: string, headings: readonly string[], consequence: string): string {
  const [subject, it] = headings.length > 1 ? ["columns", "them"] : ["column", "it"];
  return (
    `${place}: the ${subject} ${listed(headings)} ${headings.length > 1 ? "are" : "is"} not used, so ${consequence}; ` +
    `map ${it} with --columns or steadyshop import, or accept that with --ignore ${quoted(headings.slice(0, 4).join(","))}`
  );
}

function columnAccounts(table: AccountedTable): Map<number, ColumnAccount> {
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
