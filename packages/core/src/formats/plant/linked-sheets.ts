// Tables that make sense only together, as they share a column: orders and routings, or steps and their machines.
import { quoted } from "../../errors.js";
import { type Book, visibleIn } from "../import/choose-sheet.js";
import type { Notify } from "../reading.js";
import type { Grid } from "../tables/grid.js";
import { type Column, type Meaning, roleKey, wordsOf } from "../tables/headings.js";
import { spellingKey } from "../tables/names.js";
import { holdsOperations } from "../tables/read-tables.js";
import { Table } from "../tables/table.js";
import { DURATION, ITEM, isKnownHeading, MACHINE, PROCESS, ROUTE_OWNER, STEP } from "../tables/vocabulary.js";
import { joined } from "./joined-tables.js";
import { findOrders } from "./orders.js";
import type { Books } from "./sheets.js";
import { isPlantHeading } from "./vocabulary.js";

export interface Linked {
  readonly main: Book;
  readonly books: Books;
  /** Call once all is read. */
  settle?(): void;
}

const tablesWith = (grids: readonly Grid[], words: Meaning): Table[] =>
  grids.flatMap((grid) => Table.under(grid, (columns) => columns.some(({ key }) => words.has(key))) ?? []);

/** The files as they are, where one sheet holds the operations by itself. */
export function linkSheets(main: Book, books: Books, notify: Notify): Linked {
  const grids = [main, books.routing, books.orders].flatMap((book) => (book ? visibleIn(book) : []));
  const whole = grids.length > 1 ? grids.filter(holdsOperations) : grids;
  if (grids.length < 2 || whole.length > 1) return { main, books };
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
  const others = grids.filter((grid) => !whole.includes(grid));
  const withMachines = tablesWith(whole.length > 0 ? whole : grids, MACHINE);
  for (const steps of tablesWith(others, ROUTE_OWNER).filter((table) => !table.has(MACHINE))) {
    const [owner] = steps.candidates(ROUTE_OWNER);
    const namesStep = (column: Column): boolean =>
      column !== owner && (STEP.has(column.key) || PROCESS.has(column.key));
    if (whole.length > 0 && !steps.columns.some(namesStep)) continue;
    const isRouting = (grid: Grid): boolean => books.routing?.grids.includes(grid) ?? false;
    for (const machines of withMachines) {
      const keys = sharedColumns(steps, machines);
      // "Task, Machine, Duration" is whole by itself, but not where another sheet puts its tasks into jobs.
      const [own] = machines.candidates(ROUTE_OWNER);
      const needsSteps =
        whole.length === 0 ||
        keys.some(([column, twin]) => twin === own && namesStep(column)) ||
        ([steps.grid, machines.grid].some(isRouting) && !findOrders(steps.grid));
      if (needsSteps && keys.some(([column]) => namesStep(column)) && (steps.has(DURATION) || machines.has(DURATION))) {
        const { grid, settle } = joined(steps, machines, keys, notify);
        const [kept, gone] = main.grids.includes(machines.grid) ? [machines, steps] : [steps, machines];
        return { ...replacing(new Map([[kept.grid, [grid]]]).set(gone.grid, [])), settle };
      }
      const items = own || !machines.has(DURATION) ? undefined : itemColumns(steps, machines);
      if (!items) continue;
      const [ordered, routed] = items;
      notify(
        `${machines.grid.place}: ${quoted(routed.title)} is read as the item, as ${quoted(steps.grid.name)} has its values under ${quoted(ordered.title)}`,
      );
      return replacing(
        new Map([[steps.grid, [withItem(steps.grid, ordered)]]]).set(machines.grid, [withItem(machines.grid, routed)]),
      );
    }
  }
  return { main, books };
}

function withItem(grid: Grid, { key }: Column): Grid {
  const rename = (given: Column): Column => {
    const column = grid.rename?.(given) ?? given;
    return column.key === key ? { ...column, key: roleKey("item") } : column;
  };
  return { ...grid, rename };
}

function shareValues(one: Table, column: Column, other: Table, twin: Column): boolean {
  const values = new Set(other.rows.map((row) => spellingKey(other.entry(row, twin))));
  values.delete("");
  return one.rows.some((row) => values.has(spellingKey(one.entry(row, column))));
}

/** Those with one heading in both, and a value in common. */
function sharedColumns(one: Table, other: Table): [Column, Column][] {
  return one.free.flatMap((column): [Column, Column][] => {
    const twin = other.free.find(({ key }) => key === column.key);
    const isFigure = DURATION.has(column.key) || (isPlantHeading(column) && !PROCESS.has(column.key));
    return twin && !isFigure && shareValues(one, column, other, twin) ? [[column, twin]] : [];
  });
}

const MOST_UNKNOWN = 12;

/** The one pair of columns that ties orders to a routing whose heading for the item is not known. */
function itemColumns(orders: Table, routing: Table): [Column, Column] | undefined {
  const isUnknown = (column: Column): boolean => !isKnownHeading(column) && !isPlantHeading(column);
  const ordered = orders.free.filter((column) => isUnknown(column) || ITEM.has(column.key)).slice(0, MOST_UNKNOWN);
  const pairs = routing.free
    .filter(isUnknown)
    .slice(0, MOST_UNKNOWN)
    .flatMap((twin) => {
      // Numbers may agree by chance, so there the headings must agree too.
      const hasWords = routing.rows.some((row) => /\p{L}/u.test(routing.text(row, twin)));
      return ordered
        .filter((column) => hasWords || wordsOf(column.title)[0] === wordsOf(twin.title)[0])
        .filter((column) => shareValues(orders, column, routing, twin))
        .map((column): [Column, Column] => [column, twin]);
    });
  return pairs.length === 1 ? pairs[0] : undefined;
}
