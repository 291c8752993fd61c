// Which sheets hold the failures and the PMs.
import { InputError } from "../../errors.js";
import type { EventKind } from "../../fitting/history.js";
import { type Book, visibleIn } from "../import/choose-sheet.js";
import { listed } from "../reading.js";
import type { Grid } from "../tables/grid.js";
import { type Column, keyOf, type Meaning } from "../tables/headings.js";
import { likeliestTable, Table } from "../tables/table.js";
import {
  AGE,
  DATE,
  END,
  EVENT,
  EVENT_WORDS,
  GAP,
  LIFE,
  LOGGED_MACHINE,
  METER,
  SAYS_FAILURES,
  SAYS_PMS,
  SOME_TIME,
} from "./vocabulary.js";

export interface LogTable {
  readonly table: Table;
  /** Where it holds one kind of event alone. */
  readonly holds?: EventKind;
}

const TIMES = [AGE, METER, GAP, LIFE, SOME_TIME, DATE, END];

/** Of the machine, the event and the time, how many the headings name. */
function partsIn(columns: readonly Column[]): number {
  const has = (words: Meaning): boolean => columns.some(({ key }) => words.has(key));
  return [has(LOGGED_MACHINE), has(EVENT), TIMES.some(has)].filter(Boolean).length;
}

/** A row such as "100, Failed" has the words of a header. */
const isNumber = ({ title }: Column): boolean => /^[\d.,]+$/.test(title);

const under = (grid: Grid, parts: number): Table | undefined =>
  Table.under(grid, (columns) => partsIn(columns) >= parts && (parts > 2 || !columns.some(isNumber)));

/** The likeliest header, however little of it is understood, so that a refusal can name what is missing. */
const likeliestIn = (grid: Grid): Table => under(grid, 3) ?? under(grid, 2) ?? likeliestTable(grid);

/** The one table of a file; or its failures and its PMs, in two sheets or with a file of `pms`. */
export function findLogs(main: Book, pms: Book | undefined): LogTable[] {
  const stated = main.grids.filter(({ holds }) => holds === "pms");
  const ofPms = pms ?? (stated.length > 0 ? { ...main, grids: stated } : undefined);
  const logs = ofPms ? [...logsIn(main, "failure"), ...logsIn(ofPms, "pm")] : logsIn(main);
  for (const { table, holds } of logs) table.holds = holds === "pm" ? "pms" : "failures";
  return logs;
}

function logsIn(book: Book, holds?: EventKind): LogTable[] {
  const { path } = book;
  const stated = visibleIn(book).filter((grid) => grid.holds === (holds === "pm" ? "pms" : "failures"));
  const sheets = stated.length > 0 ? stated : visibleIn(book).filter((grid) => !grid.holds);
  if (sheets.length === 0) throw new InputError(`${path}: found no failure log; the file is empty`);
  if (sheets.length === 1) return [{ table: likeliestIn(sheets[0]), holds }];
  const tables = sheets.flatMap((grid) => under(grid, 3) ?? under(grid, 2) ?? []);
  const saying = (words: RegExp): Table[] => tables.filter(({ grid }) => words.test(keyOf(grid.name)));
  const failures = saying(SAYS_FAILURES);
  const pms = saying(SAYS_PMS).filter((table) => !failures.includes(table));
  const own = holds === "pm" ? pms : failures;
  if (holds && own.length === 1) return [{ table: own[0], holds }];
  // A sheet of failures that has PMs too is the whole log, unless the other is a log of PMs beyond doubt.
  const isPair = failures.length === 1 && pms.length === 1;
  if (isPair && (!hasPms(failures[0]) || hasPms(pms[0]) || isRecord(pms[0]))) {
    return [
      { table: failures[0], holds: "failure" },
      { table: pms[0], holds: "pm" },
    ];
  }
  const whole = tables.filter(({ columns }) => partsIn(columns) === 3);
  const withPms = whole.filter(hasPms);
  const logs = [withPms, whole, failures, tables].find(({ length }) => length > 0) ?? [];
  if (logs.length === 1) return [{ table: logs[0], holds }];
  const names = listed((logs.length > 0 ? logs.map(({ grid }) => grid) : sheets).map(({ name }) => name));
  throw new InputError(
    logs.length > 0
      ? `${path}: the sheets ${names} all hold a failure log; keep one, call two of them "Failures" and "PMs", or choose with steadyshop import`
      : `${path}: found no failure log in ${names}; name its columns, as in --columns machine=HEADING,event=HEADING,date=HEADING`,
  );
}

/** Whether its headings, or its words for events, show a log among tables of other kinds. */
export function looksLikeLog(grid: Grid): boolean {
  const table = under(grid, 3) ?? under(grid, 2);
  if (!table) return false;
  const namesEvents = table
    .candidates(EVENT)
    .some((column) => table.rows.some((row) => EVENT_WORDS.failure.has(keyOf(table.text(row, column)))));
  const isCalledSo = [SAYS_FAILURES, /^pms?(csv|log|history|$)/].some((words) => words.test(keyOf(grid.name)));
  const hasOwnHeading =
    [GAP, LIFE, METER].some((words) => table.has(words)) ||
    table.columns.some(({ key }) => /^(event|censor)/.test(key) || (DATE.has(key) && SAYS_FAILURES.test(key)));
  return namesEvents || isCalledSo || hasOwnHeading;
}

const isRecord = (table: Table): boolean =>
  table.has(LOGGED_MACHINE) &&
  [DATE, END, METER].some((words) => table.has(words)) &&
  !/plan|sched|due/i.test(table.grid.name);

function hasPms(table: Table): boolean {
  return table
    .candidates(EVENT)
    .some((column) => table.rows.some((row) => EVENT_WORDS.pm.has(keyOf(table.text(row, column)))));
}
