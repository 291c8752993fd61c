import { quoted } from "../../errors.js";
import { type Cell, type Grid, type GridRow, HEADER_DEPTH } from "../tables/grid.js";
import { type Column, keyOf, wordsOf } from "../tables/headings.js";
import { type Names, spellingKey } from "../tables/names.js";
import { withRowUnits } from "../tables/row-units.js";
import { Table } from "../tables/table.js";
import { unitNamed } from "../tables/units.js";
import { MACHINE } from "../tables/vocabulary.js";
import { looksLikeDate } from "../time/dates.js";
import { findList, type ListColumns, listColumns } from "./changeover-list.js";
import type { PlantContext } from "./plant-context.js";
import { leaveOutSwitchedOff } from "./switches.js";
import { CHANGEOVER_TIME, DAYS, FROM_FAMILY, TO_FAMILY } from "./vocabulary.js";

const SAYS_CHANGEOVER = /changeover|setup|rustmatrix|rustzeit|umrust|reglage|changement|cambio|переналад/;
const ANY = /^(\*|any|all|others?|default|else|alle|sonst)$/i;
const CORNER = /^(from|von|de)\w*(to|nach|a|vers)|^to\w*from/;

const isCorner = (cell: Cell): boolean => CORNER.test(keyOf(String(cell))) && /[\\/→>↓]/.test(String(cell));

export interface Changeover {
  readonly row: GridRow;
  readonly from: string;
  readonly to: string;
  readonly time: number;
}

export interface ChangeoverTable {
  readonly table: Table;
  readonly machine?: Column;
  readonly entries: readonly Changeover[];
}

export function findChangeovers(grid: Grid, isGiven = false): Table | undefined {
  const list = findList(grid, isGiven);
  if (list) {
    const { from } = listColumns(list) as ListColumns;
    const holdsTimes = list.rows.some(
      (row) => looksLikeDate(list.text(row, from)) || /^\d+:\d\d/.test(list.text(row, from)),
    );
    const isSaid =
      SAYS_CHANGEOVER.test(keyOf(grid.name)) ||
      list.columns.some(({ key }) => SAYS_CHANGEOVER.test(key) || /^from(family|product|item|colou?r|sku)/.test(key));
    return isGiven || (isSaid && !holdsTimes && !list.has(DAYS)) ? list : undefined;
  }
  // A matrix has the same names along the top and down the side.
  const sample = grid.rows.slice(0, HEADER_DEPTH);
  const header = sample.findIndex(({ cells }, at) => {
    if (cells.slice(3).some(isCorner) && namesRows(cells, sample.slice(at + 1))) return true;
    const side = new Set(
      sample
        .slice(at + 1)
        .flatMap((row) => row.cells.slice(0, labelIndex(cells) + 1).map((cell) => spellingKey(String(cell)))),
    );
    const top = cells.slice(labelIndex(cells) + 1).filter((cell) => cell !== "");
    const shared = top.filter((cell) => side.has(spellingKey(String(cell)))).length;
    const hasCorner = cells.slice(0, 3).some(isCorner);
    const isSaid =
      isGiven ||
      sample.slice(0, at + 1).some((row) => SAYS_CHANGEOVER.test(keyOf(String(row.cells[0])))) ||
      SAYS_CHANGEOVER.test(keyOf(grid.name));
    // Below another header, it is the first row of a list.
    const filled = (row: readonly Cell[]): number => row.filter((cell) => cell !== "").length;
    const isHeaded = sample.slice(0, at).some((row) => filled(row.cells) >= Math.max(3, filled(cells)));
    return (
      (hasCorner || !isHeaded) &&
      top.length > 0 &&
      ((hasCorner && top.length > 1) ||
        ((isSaid || hasCorner) && 2 * shared >= top.length && (top.length > 1 || side.size > 0)))
    );
  });
  return header < 0 ? undefined : new Table(grid, header);
}

/** Whether a heading stands below the corner too, wherever that is. */
function namesRows(header: GridRow["cells"], rows: readonly GridRow[]): boolean {
  const corner = header.findIndex(isCorner);
  return rows.some(({ cells }) => cells[corner] !== "" && header.includes(cells[corner]));
}

/** The column of the families that are changed from: the first, or the one after the machines. */
function labelIndex(cells: GridRow["cells"]): number {
  const first = cells.findIndex((cell) => cell !== "");
  const key = keyOf(String(cells[first]));
  if (MACHINE.has(key)) return first + 1;
  return first > 0 && !FROM_FAMILY.has(key) && !CORNER.test(key) && key !== "family" ? first - 1 : Math.max(0, first);
}

export function readChangeovers(
  table: Table,
  families: Names,
  { timeline, notify, ignored }: PlantContext,
): ChangeoverTable {
  const machine = table.find(MACHINE, "machine");
  const family = (text: string): string => (ANY.test(text) ? "*" : families.of(text));
  const titles = [
    ...table.grid.rows.slice(0, table.headerIndex).flatMap(({ cells }) => cells.map(String)),
    table.grid.name,
  ];
  const unitIn = (texts: readonly string[]): Column["timeUnit"] =>
    texts
      .flatMap(wordsOf)
      .filter((word) => word !== "d" && word !== "s")
      .map(unitNamed)
      .find(Boolean);
  const list = listColumns(table);
  if (list) {
    const from = table.find(FROM_FAMILY, "from") ?? table.take(list.from, "from");
    const to = table.find(TO_FAMILY, "to") ?? table.take(list.to, "to");
    const times = table.find(CHANGEOVER_TIME, "changeover") ?? table.take(list.time, "changeover");
    if (list.isByPlace) {
      notify(
        `${table.grid.place}: changeovers are read from ${quoted(from.title)} to ${quoted(to.title)}; for the other way, give --columns ${quoted(`from=${to.title},to=${from.title}`)}`,
      );
    }
    const time = withRowUnits(table, times, ignored.has("unit"));
    table.requireSoundRows();
    leaveOutSwitchedOff(table);
    const entries = table.rows.map((row) => ({
      row,
      from: family(table.name(row, from, "family")),
      to: family(table.name(row, to, "family")),
      time: timeline.length(table, row, time(row)),
    }));
    return { table, machine, entries };
  }
  const corner = table.free.find(({ title }) => CORNER.test(keyOf(title)));
  const labels = table.take(
    corner ?? table.columns[machine ? machine.index + 1 : labelIndex(table.grid.rows[table.headerIndex].cells)],
  );
  const timeUnit = labels.timeUnit ?? unitIn([labels.title, ...titles]);
  const sides = new Set(table.rows.map((row) => family(table.name(row, labels, "family"))));
  const holdsTimes = (column: Column): boolean => table.rows.some((row) => /^\d/.test(table.text(row, column)));
  const columns = table.columns
    .filter(
      (column) =>
        column !== labels &&
        column !== machine &&
        column.title &&
        (holdsTimes(column) || sides.has(families.find(column.name) ?? "")),
    )
    .map((column) => ({ ...table.take(column), timeUnit: column.unit ?? timeUnit }));
  table.requireSoundRows();
  const isTurned = /^(to|nach)\b/i.test(labels.title) && !/→.*↓/.test(labels.title);
  if (!CORNER.test(keyOf(labels.title)))
    notify(
      `${table.grid.place}: changeovers are read from the ${isTurned ? "column's family to the row's" : "row's family to the column's"}; for the other way, write ${isTurned ? '"From \\ To"' : '"To \\ From"'} in the corner`,
    );
  const isGap = (row: GridRow, column: Column): boolean =>
    table.entry(row, column) === "" && spellingKey(column.name) !== spellingKey(table.text(row, labels));
  const gap = table.rows.find((row) => columns.some((column) => isGap(row, column)));
  if (gap)
    notify(
      `warning: ${table.placeOf(gap)}: an empty cell means no changeover, even where the other direction has a time`,
    );
  const entries = table.rows.flatMap((row) =>
    columns
      .filter(
        (column) =>
          !/^x?$/i.test(table.entry(row, column)) ||
          (table.entry(row, column) !== "" && spellingKey(column.name) !== spellingKey(table.text(row, labels))),
      )
      .map((column) => {
        const [side, top] = [
          family(table.name(row, labels, "family")),
          family(column.name.replace(/^'(?=[=+\-@])/, "")),
        ];
        return {
          row,
          from: isTurned ? top : side,
          to: isTurned ? side : top,
          time: timeline.length(table, row, column),
        };
      }),
  );
  return { table, machine, entries };
}
