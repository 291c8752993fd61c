// Rows that ask for no work: those that are not in force, are finished, or only list a further component.
import { InputError, quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import { COMPONENT, VALID_FROM, VALID_TO } from "../plant/routing-vocabulary.js";
import { leaveOutSwitchedOff } from "../plant/switches.js";
import { ACTIVE, INACTIVE, isPlantHeading, STATUS, VERSION } from "../plant/vocabulary.js";
import { listed, type Notify } from "../reading.js";
import { endOf, wallClockText } from "../time/dates.js";
import type { GridRow } from "./grid.js";
import type { Column } from "./headings.js";
import type { TableContext } from "./shop-builder.js";
import type { Table } from "./table.js";
import { ITEM, isKnownHeading } from "./vocabulary.js";

type JobOf = (row: GridRow) => string;

/** An ERP's routing keeps its history. What counts is what is valid at time 0. */
export function leaveOutInvalid(
  table: Table,
  owner: Column,
  jobOf: JobOf,
  step: Column | undefined,
  { timeline, notify, startOfPlan }: TableContext,
): void {
  const [[from], [to]] = [table.candidates(VALID_FROM), table.candidates(VALID_TO)];
  // Beside an order, a lone expiry date is that of its goods.
  if (!from && (!to || (/^expir/.test(to.key) && !ITEM.has(owner.key)))) return;
  const start = startOfPlan?.();
  const dateIn = (row: GridRow, column: Column | undefined, side: "start" | "end"): number | undefined => {
    if (!column || table.entry(row, column) === "" || timeline.isUndated(table, row, column)) return undefined;
    const date = timeline.date(table, row, column) ?? table.refuse("it is not a date", row, column);
    return side === "end" ? endOf(date) : date.seconds;
  };
  let spans: Map<GridRow, (number | undefined)[]>;
  try {
    spans = new Map(table.rows.map((row) => [row, [dateIn(row, from, "start"), dateIn(row, to, "end")]]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(`warning: every row counts, whether it is valid or not: ${error.message}`);
    return;
  }
  const newest = [...spans.values()].reduce((latest, [first = -Infinity]) => Math.max(latest, first), -Infinity);
  const now = start ?? newest;
  if (now === -Infinity && [...spans.values()].some(([, last]) => last !== undefined)) {
    notify(`warning: ${table.placeOf(undefined, to)}: every row counts, as only --start can tell which have expired`);
  }
  for (const column of [from, to]) if (column) table.take(column);
  const all = table.rows;
  table.leaveOut("rows that are not valid at the start", (row) => {
    const [first = -Infinity, last = Infinity] = spans.get(row) ?? [];
    return now < first || now >= last;
  });
  if (table.rows.length < all.length && start === undefined) {
    const day = wallClockText(now).slice(0, 10);
    notify(
      `warning: ${table.grid.place}: the rows valid on ${day}, its latest change, count; --start sets another day`,
    );
  }
  if (table.rows.length === 0) table.refuse("no row is valid at the start");
  const kept = new Set(table.rows.map(jobOf));
  const gone = [...new Set(all.map(jobOf))].filter((job) => !kept.has(job));
  if (gone.length > 0 && !ITEM.has(owner.key))
    notify(`warning: ${table.grid.place}: jobs with no valid row are not planned: ${listed(gone)}`);
  if (!to && step)
    leaveOutReplaced(
      table,
      (row) => `${jobOf(row)}\n${table.text(row, step)}`,
      (row) => spans.get(row)?.[0] ?? -Infinity,
      notify,
    );
}

/** With no last days, a step's newer row may replace the older, or offer a further machine. */
function leaveOutReplaced(table: Table, stepOf: JobOf, sinceOf: (row: GridRow) => number, notify: Notify): void {
  const newest = new Map<string, number>();
  for (const row of table.rows) newest.set(stepOf(row), Math.max(sinceOf(row), newest.get(stepOf(row)) ?? -Infinity));
  const isOlder = (row: GridRow): boolean => sinceOf(row) < (newest.get(stepOf(row)) as number);
  const row = table.rows.find(isOlder);
  const choices = { replaced: "the newest row of a step replaces the others", kept: "all of them count" };
  const question = { id: "older-rows", text: "its step has a row that is valid from a later day", choices, row };
  if (row && ask(table, { ...question, assumed: "replaced" }, notify) === "replaced")
    table.leaveOut("rows that newer ones replace", isOlder);
}

const FINISHED =
  /^(done|closed|completed?|finished|cancell?ed|shipped|on hold|teco|cnf|erledigt|abgeschlossen|storniert|termin[eé]|annul[eé])(?!\p{L})/iu;

/** Rows that are switched off, and, if the user says so, those whose status is the like of "done". */
export function leaveOutInactive(table: Table, notify: Notify): void {
  leaveOutSwitchedOff(table, [ACTIVE, INACTIVE]);
  const [status] = table.candidates(STATUS);
  const rows = new Set(status ? table.rows.filter((row) => FINISHED.test(table.text(row, status))) : []);
  if (rows.size > 0) {
    const [first] = rows;
    const numbers = listed(
      Array.from(rows, ({ number }) => number),
      6,
    );
    const text = `the ${quoted(status.title)} of these rows is the like of ${quoted(table.text(first, status))}: ${numbers}`;
    const choices = { plan: "they are planned all the same", skip: "they need no work" };
    const answer = ask(table, { id: "finished-rows", text, choices, assumed: "plan" }, notify);
    table.take(status);
    if (answer === "skip") table.leaveOut("finished rows", (row) => rows.has(row));
  }
  if (table.rows.length === 0) table.refuse("no row is left that asks for work");
}

/** A routing that is joined with its bill of materials has each operation once for every component. */
export function leaveOutComponentRows(
  table: Table,
  jobOf: JobOf,
  steps: readonly Column[],
  work: readonly Column[],
): void {
  const isSure = table.has(COMPONENT);
  // Beside operations, a material may be the item as well, so there the step must repeat too.
  const component = isSure
    ? table.candidates(COMPONENT)[0]
    : table.free.find(({ key }) => steps.length > 0 && /^material/.test(key));
  if (!component) return;
  const columns = [...steps, ...work];
  const listedFor = new Map<string, Set<string>>();
  const count = table.rows.length;
  let above = "";
  table.leaveOut("rows that repeat an operation for another component", (row) => {
    const [texts, own] = [columns.map((column) => table.text(row, column)), table.text(row, component)];
    if (own !== "" && texts.every((text) => text === "")) return true;
    const operation = [jobOf(row), ...texts].join("\n");
    // With no steps, a later row may be a second visit.
    const known = (steps.length > 0 || operation === above) && listedFor.get(operation);
    above = operation;
    if (known && !known.has(own)) return Boolean(known.add(own));
    listedFor.set(operation, new Set([own]));
    return false;
  });
  if (table.rows.length < count) table.take(component, "component");
}

/** The same for a column that nothing knows, such as the tools that a step needs. */
export function leaveOutRepeats(table: Table, jobOf: JobOf, work: readonly Column[], notify: Notify): void {
  const repeats = new Set<GridRow>();
  let cause: Column | undefined;
  table.rows.forEach((row, at) => {
    const above = table.rows[at - 1];
    const differs = (column: Column): boolean => table.text(row, column) !== table.text(above, column);
    if (!above || work.some(differs) || jobOf(row) !== jobOf(above)) return;
    const others = table.free.filter(differs);
    if (others.length === 0 || others.some((own) => isKnownHeading(own) || isPlantHeading(own) || VERSION.has(own.key)))
      return;
    cause ??= others[0];
    repeats.add(row);
  });
  const [row] = repeats;
  if (!cause) return;
  const text = `it repeats the operation above it, with another ${quoted(cause.title)}`;
  const choices = { once: "the operation is done once", refuse: "it is a mistake" };
  if (ask(table, { id: "repeated-row", text, choices, assumed: "once", row }, notify) === "once")
    table.leaveOut("rows that repeat an operation", (own) => repeats.has(own));
}
