// Tables that make sense only together, as they share a column: orders and routings, or steps and their machines.
import { quoted } from "../../errors.js";
import { SheetAccount } from "../import/account.js";
import { type Book, visibleIn } from "../import/choose-sheet.js";
import { BY_LAYOUT, IGNORED } from "../import/description.js";
import { requireOperationsWithinLimit } from "../limits.js";
import { listed, type Notify } from "../reading.js";
import type { Grid, GridRow } from "../tables/grid.js";
import { type Column, type Meaning, roleKey } from "../tables/headings.js";
import { spellingKey } from "../tables/names.js";
import { holdsOperations } from "../tables/read-tables.js";
import { holdsSteps } from "../tables/steps.js";
import { Table } from "../tables/table.js";
import { DURATION, ITEM, isKnownHeading, JOB, MACHINE, PROCESS, ROUTE_OWNER, STEP } from "../tables/vocabulary.js";
import type { Books } from "./sheets.js";
import { isPlantHeading } from "./vocabulary.js";

export interface Linked {
  readonly main: Book;
  readonly books: Books;
  /** Call once all is read. */
  settle?(): void;
}

const tablesWith = (grids: readonly Grid[], ...meanings: Meaning[]): Table[] =>
  grids.flatMap(
    (grid) =>
      Table.under(grid, (columns) => meanings.every((words) => columns.some(({ key }) => words.has(key)))) ?? [],
  );

/** The files as they are, where one sheet holds the operations by itself. */
export function linkSheets(main: Book, books: Books, notify: Notify): Linked {
  const grids = [main, books.routing, books.orders].flatMap((book) => (book ? visibleIn(book) : []));
  if (grids.length < 2 || grids.some(holdsOperations)) return { main, books };
  const replacing = (replaced: ReadonlyMap<Grid, Grid[]>): Linked => {
    const within = (book: Book | undefined): Book | undefined => {
      const own = book?.grids.flatMap((grid) => replaced.get(grid) ?? grid);
      return book && own?.some(({ rows }) => rows.length > 0) ? { ...book, grids: own } : undefined;
    };
    return {
      main: within(main) as Book,
      books: { ...books, routing: within(books.routing), orders: within(books.orders) },
    };
  };
  for (const machines of tablesWith(grids, MACHINE)) {
    for (const steps of tablesWith(grids, ROUTE_OWNER).filter((table) => !table.has(MACHINE))) {
      const keys = sharedColumns(steps, machines);
      const namesStep = keys.some(([{ key }]) => !JOB.has(key) && (STEP.has(key) || PROCESS.has(key)));
      if (namesStep && (steps.has(DURATION) || machines.has(DURATION))) {
        const { grid, settle } = joined(steps, machines, keys, notify);
        const [kept, gone] = main.grids.includes(machines.grid) ? [machines, steps] : [steps, machines];
        return { ...replacing(new Map([[kept.grid, [grid]]]).set(gone.grid, [])), settle };
      }
      const unknown = keys.filter(([column]) => !isKnownHeading(column) && !isPlantHeading(column));
      if (unknown.length !== 1 || steps.has(ITEM) || !machines.has(DURATION)) continue;
      const [{ key, title }] = unknown[0];
      notify(`${steps.grid.place}: ${quoted(title)} is read as the item, as ${quoted(machines.grid.name)} has it too`);
      return replacing(new Map([steps, machines].map(({ grid }) => [grid, [withItem(grid, key)]])));
    }
  }
  return { main, books };
}

function withItem(grid: Grid, key: string): Grid {
  const rename = (given: Column): Column => {
    const column = grid.rename?.(given) ?? given;
    return column.key === key ? { ...column, key: roleKey("item") } : column;
  };
  return { ...grid, rename };
}

/** Those with one heading in both, and a value in common. */
function sharedColumns(one: Table, other: Table): [Column, Column][] {
  return one.free.flatMap((column): [Column, Column][] => {
    const twin = other.free.find(({ key }) => key === column.key);
    if (!twin || DURATION.has(column.key) || (isPlantHeading(column) && !PROCESS.has(column.key))) return [];
    const values = new Set(other.rows.map((row) => spellingKey(other.entry(row, twin))));
    values.delete("");
    return one.rows.some((row) => values.has(spellingKey(one.entry(row, column)))) ? [[column, twin]] : [];
  });
}

/** One table with a row for each step and each of its machines. */
function joined(
  steps: Table,
  machines: Table,
  keys: readonly (readonly [Column, Column])[],
  notify: Notify,
): { grid: Grid; settle(): void } {
  const keyOf = (table: Table, row: GridRow): string =>
    keys.map((pair) => spellingKey(table.text(row, pair[table === steps ? 0 : 1]))).join("\n");
  const choices = new Map<string, GridRow[]>();
  for (const row of machines.rows)
    if (!choices.get(keyOf(machines, row))?.push(row)) choices.set(keyOf(machines, row), [row]);
  const titles = listed(keys.map(([{ title }]) => title));
  // The machine's own time wins over the step's usual one.
  const isOverruled = (column: Column): boolean => DURATION.has(column.key) && machines.has(DURATION);
  const sources = [
    ...steps.columns.filter((column) => !isOverruled(column)).map((column) => ({ table: steps, column })),
    ...machines.columns
      .filter((column) => !keys.some(([, twin]) => twin === column))
      .map((column) => ({ table: machines, column })),
  ];
  const numbering = steps.candidates(STEP).find((column) => holdsSteps(steps, column));
  const timed = machines.has(DURATION) ? machines : steps;
  const [owner] = steps.candidates(ROUTE_OWNER);
  const counts = new Map<string, number>();
  const used = new Set<string>();
  const rows: GridRow[] = [];
  for (const step of steps.rows) {
    const key = keyOf(steps, step);
    const own =
      choices.get(key) ?? steps.refuse(`${quoted(machines.grid.name)} has no machine for this ${titles}`, step);
    requireOperationsWithinLimit(rows.length + own.length);
    used.add(key);
    const place = (counts.get(steps.text(step, owner)) ?? 0) + 1;
    counts.set(steps.text(step, owner), place);
    for (const choice of own) {
      const rowIn = (table: Table): GridRow => (table === steps ? step : choice);
      const cells = sources.map(({ table, column }) => rowIn(table).cells[column.index] ?? "");
      const seconds = sources.map(({ table, column }) => rowIn(table).seconds?.[column.index] as number);
      rows.push({ number: rowIn(timed).number, cells: numbering ? cells : [...cells, place], seconds });
    }
  }
  machines.leaveOut("rows for no step", (row) => !used.has(keyOf(machines, row)));
  notify(`${steps.grid.place}: each step takes its machines from ${quoted(machines.grid.name)}, by ${titles}`);

  const first = steps.grid.account as SheetAccount;
  const account = new SheetAccount(first.file, first.sheet, first.answerTo, () => true, first.questions);
  const rename = (column: Column): Column => {
    const source = sources[column.index]?.column;
    if (!source) return { ...column, key: roleKey("step") };
    // An operation's number need not run in the order of the steps.
    const isOnlyKey = numbering && source !== numbering && STEP.has(source.key) && holdsSteps(steps, source);
    return { ...source, index: column.index, key: isOnlyKey && source !== owner ? "" : source.key };
  };
  const header = {
    number: 0,
    cells: [...sources.map(({ column }) => column.title || "-"), ...(numbering ? [] : ["Step"])],
  };
  const { place, name, separator } = timed.grid;
  const grid: Grid = { place, name, separator, rows: [header, ...rows], holds: "operations", account, rename };
  function settle(): void {
    sources.forEach(({ table, column }, index) => {
      const meaning = account.columns.get(index)?.meaning;
      if (meaning && meaning !== IGNORED) table.take(column, meaning);
    });
    for (const [column, twin] of keys) {
      steps.take(column, steps.meaningOf(column) ?? BY_LAYOUT);
      machines.take(twin, BY_LAYOUT);
    }
    for (const column of steps.columns.filter(isOverruled)) steps.passOver(column);
    [steps.holds, machines.holds] = ["operations", "routing"];
    for (const table of [steps, machines]) table.reportUnused(notify);
  }
  return { grid, settle };
}
