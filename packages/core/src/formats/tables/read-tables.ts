// Works out which sheets hold the shop, and in which layout.
import { InputError, within } from "../../errors.js";
import { type Book, visibleIn } from "../import/choose-sheet.js";
import { picked } from "../pick.js";
import { findOrders } from "../plant/orders.js";
import { type Format, listed, type Reading, type ReadOptions } from "../reading.js";
import { readBareMatrix } from "./bare-matrix.js";
import { findColumnPairs, readColumnPairs } from "./column-pairs.js";
import type { Grid } from "./grid.js";
import { findLabelledMatrix, holdsTimes, type LabelledMatrix } from "./labelled-matrix.js";
import { readLong } from "./long.js";
import { findLong, findLooselyLong, findOneMachine, namesRoutings } from "./long-columns.js";
import { findMachineTable } from "./machine-table.js";
import { type Routing, routingOf } from "./route.js";
import { findRoutes, readRoutes } from "./routes.js";
import type { TableContext } from "./shop-builder.js";
import { Table } from "./table.js";
import { pairAmong, roleOf } from "./table-roles.js";
import { readTwoTables, type TwoTables } from "./two-tables.js";
import { DURATION, ITEM, MACHINE } from "./vocabulary.js";
import { hasLongHeadings, readWide } from "./wide.js";
import { doubtAbout } from "./wide-evidence.js";

export interface TableOptions extends ReadOptions, TableContext {
  /** The file's name, for messages. */
  readonly place: string;
  /** From a file of its own. */
  readonly routing?: Grid;
}

export interface TableReading extends Omit<Reading, "shop"> {
  readonly routing: Routing;
  readonly tables: readonly Table[];
}

interface Candidate {
  readonly layout: string;
  readonly tables: readonly Table[];
  read(context: TableContext): Routing;
}

const LONG = "a table with an operation a row";
const HEADED_LAYOUTS = [
  {
    find: findColumnPairs,
    read: (table: Table, context: TableContext) => routingOf(readColumnPairs(table, context), table),
    layout: "a table with a machine column and a time column for each step",
  },
  { find: findLong, read: readLong, layout: LONG, format: "long" },
  {
    find: findRoutes,
    read: (table: Table, context: TableContext) => routingOf(readRoutes(table, context), table),
    layout: "a table with each job's route in one cell",
    format: "routes",
  },
];

export function readTables(grids: readonly Grid[], options: TableOptions): TableReading {
  const { format, pick, place, routing } = options;
  const layout = format === "csv" || format === "xlsx" ? undefined : format;
  const visible = operationSheets({ path: place, grids });
  const candidates = routing ? withRouting(visible, routing) : candidatesIn(visible, layout);
  if (candidates.length === 0) refuse(visible, options);
  const choices = candidates.map(({ tables, layout }) => ({
    name: (tables[0]?.grid ?? visible[0]).name,
    description: layout,
  }));
  const index = within(place, () => picked(choices, pick));
  const chosen = candidates[index];
  const read = chosen.read({ ...options, forced: layout !== undefined });
  return {
    routing: read,
    layout: chosen.layout,
    tables: chosen.tables,
    number: candidates.length > 1 ? index + 1 : undefined,
  };
}

function operationSheets(book: Book): Grid[] {
  const grids = visibleIn(book).filter(({ holds = "operations" }) => holds === "operations" || holds === "routing");
  return grids.some(({ holds }) => holds === "operations") ? grids.filter(({ holds }) => holds) : grids;
}

/** Whether its headings alone show it to hold operations. */
export function holdsOperations(grid: Grid): boolean {
  return HEADED_LAYOUTS.some(({ find }) => find(grid));
}

function candidatesIn(grids: readonly Grid[], format: Format | undefined): Candidate[] {
  if (format === "job-rows" || format === "machine-rows")
    return grids.slice(0, 1).map((grid) => bare(grid, format === "job-rows"));
  const found = new Map<Grid, Candidate>();
  for (const { find, read, layout } of HEADED_LAYOUTS.filter((one) => !format || one.format === format)) {
    for (const grid of grids) {
      const table = found.has(grid) ? undefined : find(grid);
      if (table) found.set(grid, { layout, tables: [table], read: (context) => read(table, context) });
    }
  }
  const loose = (): Candidate[] =>
    grids
      .flatMap((grid) => findLooselyLong(grid) ?? [])
      .map((table) => ({ layout: LONG, tables: [table], read: (context) => readLong(table, context) }));
  if (format && format !== "wide") return format === "long" && found.size === 0 ? loose() : [...found.values()];

  const matrices = grids
    .filter((grid) => !found.has(grid) && (format || !isMachineTable(grid)))
    .flatMap((grid) => findLabelledMatrix(grid) ?? [])
    .filter((matrix) => format || !hasLongHeadings(matrix));
  const pair = format ? undefined : pairAmong(matrices);
  // Any list of jobs with a number beside each is a matrix, so it counts only where nothing clearer does.
  const hasClearer = pair !== undefined || found.size > 0;
  const lone = matrices.filter((matrix) => {
    if (matrix === pair?.times || matrix === pair?.routing) return false;
    if (!format && doubtAbout(matrix, hasClearer)) return false;
    const timed = matrix.columns.filter((column) => holdsTimes(matrix.table, column)).length;
    return hasClearer ? matrix.rowsAre === "jobs" && timed > 1 : timed > 0 || matrix.columnsAre === "steps";
  });
  const byJob = lone.filter(({ rowsAre }) => rowsAre === "jobs");
  for (const matrix of byJob.length > 0 ? byJob : lone) found.set(matrix.table.grid, wide(matrix));
  if (pair) found.set(pair.times.table.grid, twoTables(pair));
  const loosely = found.size === 0 && !format ? loose() : [];
  if (loosely.length > 0) return loosely;
  const list = found.size === 0 && grids.length === 1 && !format ? findOneMachine(grids[0]) : undefined;
  if (list)
    return [
      { layout: "a list of jobs for one machine", tables: [list], read: (context) => readLong(list, context, true) },
    ];
  return grids.flatMap((grid) => found.get(grid) ?? []);
}

function bare(grid: Grid, rowsAreJobs: boolean): Candidate {
  const layout = `times with no header, and a ${rowsAreJobs ? "job" : "machine"} a row`;
  return { layout, tables: [], read: (context) => routingOf(readBareMatrix(grid, rowsAreJobs, context)) };
}

/** Under "Job, Name, Saw, Repair", the repair is a station. */
function isMachineTable(grid: Grid): boolean {
  return findMachineTable(grid) !== undefined && findLabelledMatrix(grid)?.rowsAre !== "jobs";
}

function withRouting(grids: readonly Grid[], routingGrid: Grid): Candidate[] {
  const routing = findLabelledMatrix(routingGrid);
  if (!routing) throw new InputError(`${routingGrid.place}: a routing has a header such as Job, Step 1, Step 2, …`);
  return grids.flatMap((grid) => {
    const times = findLabelledMatrix(grid);
    if (times && roleOf(times) === "routing" && roleOf(routing) !== "routing") {
      times.table.refuse("this looks like the routing; give the times as the instance, and this file with --routing");
    }
    return times ? twoTables({ times, routing }) : [];
  });
}

function wide(matrix: LabelledMatrix): Candidate {
  const layout =
    matrix.rowsAre === "machines" ? "a machine a row and a job a column" : "a job a row and a machine a column";
  const rows = matrix.rowsAre === "machines" ? undefined : matrix.table;
  return {
    layout: `a table with ${layout}`,
    tables: [matrix.table],
    read: (context) => routingOf(readWide(matrix, context), rows),
  };
}

function twoTables(pair: TwoTables): Candidate {
  const tables = [pair.times.table, pair.routing.table];
  const layout = `times in ${listed([tables[0].grid.name])} and routing in ${listed([tables[1].grid.name])}`;
  return { layout, tables, read: (context) => routingOf(readTwoTables(pair, context), pair.routing.table) };
}

const NO_ROUTING = "it lists orders, and names no machines; give each item's operations with --routing FILE";
const OTHER_HEADINGS =
  "--columns job=HEADING,machine=HEADING,duration=HEADING or steadyshop import names other headings";

function refuse(grids: readonly Grid[], options: TableOptions): never {
  const { place, format } = options;
  const orders = grids.map((grid) => findOrders(grid)).find((table) => table?.has(ITEM));
  const sheetWith = (words: typeof MACHINE): Table | undefined =>
    grids
      .map((grid) => Table.under(grid, (columns) => columns.some(({ key }) => words.has(key))))
      .find((table) => table && table.grid !== orders?.grid);
  const times = sheetWith(DURATION);
  if (orders && times && !findLong(times.grid, 2)) {
    orders.refuse(
      `nothing ties an order's item to its operations: ${listed([times.grid.name])} has durations, but no column for the item. ` +
        'One sheet needs "Item, Step, Machine, Duration"; --columns item=HEADING,machine=HEADING names columns headed otherwise',
    );
  }
  const nearlyLong = grids.map((grid): Table | undefined => findLong(grid, 2)).find(Boolean);
  if (nearlyLong?.columns.some(namesRoutings) && !nearlyLong.has(MACHINE)) nearlyLong.refuse(NO_ROUTING);
  // This throws, and names the column that is missing.
  if (nearlyLong && format !== "wide" && format !== "routes") readLong(nearlyLong, { ...options, notify: () => {} });
  if (grids.length === 1 && isMachineTable(grids[0])) {
    throw new InputError(`${place}: this is machine data; give it with --machines, beside the file of jobs`);
  }
  for (const matrix of format ? [] : grids.flatMap((grid) => findLabelledMatrix(grid) ?? [])) {
    const doubt = hasLongHeadings(matrix) ? undefined : doubtAbout(matrix, false);
    // Under headings of another language, a column of words may name the machines.
    const hasWords = matrix.columns.some((column) => !holdsTimes(matrix.table, column));
    if (doubt) matrix.table.refuse(hasWords ? `${doubt}; ${OTHER_HEADINGS}` : doubt);
  }
  orders?.refuse(NO_ROUTING);
  const first = grids[0]?.rows[0].cells.filter((cell) => cell !== "");
  throw new InputError(
    `${place}: no shop found${format ? ` in the format ${format}` : ""}${first ? `; it starts with ${listed(first, 6)}` : ""}. ` +
      'A table needs a header such as "Job, Step, Machine, Duration" or "Job, Saw, Drill, …" above its rows; ' +
      `${OTHER_HEADINGS}, and --format job-rows reads bare times; ` +
      'a research file starts with the numbers of jobs and machines, such as "20 5"',
  );
}
