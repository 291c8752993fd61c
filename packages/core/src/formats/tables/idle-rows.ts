// Rows that ask for no work: those that are not in force, are finished, or only list a further component.
import { InputError, quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import { ACTIVE, COMPONENT, INACTIVE, STATUS, VALID_FROM, VALID_TO } from "../plant/vocabulary.js";
import { listed, type Notify } from "../reading.js";
import { endOf, wallClockText } from "../time/dates.js";
import type { GridRow } from "./grid.js";
import type { Column } from "./headings.js";
import type { TableContext } from "./shop-builder.js";
import type { Table } from "./table.js";
import { yesOrNo } from "./yes-or-no.js";

/** An ERP's routing keeps its history. What counts is what is valid at time 0. */
export function leaveOutInvalid(table: Table, { timeline, notify, startOfPlan }: TableContext): void {
  const [[from], [to]] = [table.candidates(VALID_FROM), table.candidates(VALID_TO)];
  if (!from && !to) return;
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
  const count = table.rows.length;
  table.leaveOut("rows that are not valid at the start", (row) => {
    const [first = -Infinity, last = Infinity] = spans.get(row) ?? [];
    return now < first || now >= last;
  });
  if (table.rows.length < count && start === undefined) {
    const day = wallClockText(now).slice(0, 10);
    notify(
      `warning: ${table.grid.place}: the rows valid on ${day}, its latest change, count; --start sets another day`,
    );
  }
  if (table.rows.length === 0) table.refuse("no row is valid at the start");
}

const FINISHED =
  /^(done|closed|completed?|finished|cancell?ed|shipped|on hold|teco|cnf|erledigt|abgeschlossen|storniert|termin[eé]|annul[eé])(?!\p{L})/iu;

/** Rows that are switched off, and, if the user says so, those whose status is the like of "done". */
export function leaveOutInactive(table: Table, notify: Notify): void {
  for (const words of [ACTIVE, INACTIVE]) {
    const [column] = table.candidates(words);
    const markOf = (row: GridRow): boolean | undefined => yesOrNo(table.entry(row, column));
    if (!column || table.rows.some((row) => table.entry(row, column) !== "" && markOf(row) === undefined)) continue;
    table.take(column);
    table.leaveOut("rows that are switched off", (row) => markOf(row) === (words === INACTIVE));
  }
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
  jobOf: (row: GridRow) => string,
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
