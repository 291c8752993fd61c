// A maintenance system exports work that was cancelled, or is still to do, with the work that was done.
import type { EventKind } from "../../fitting/history.js";
import { listed, type Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed, wordsOf } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { isYes, saysYesOrNo } from "../tables/yes-no.js";
import type { Codes } from "./event-codes.js";
import type { Stamp } from "./log-columns.js";
import { IS_CANCELLED, IS_DONE, STATE } from "./vocabulary.js";

type State = "cancelled" | "done" | "planned" | "open";

/** The first that fits counts. The short ones are those of SAP and Maximo. */
const STATES: readonly (readonly [State, RegExp])[] = [
  [
    "cancelled",
    /\b(cancel\w*|can|void\w*|reject\w*|declined|duplicate|deleted|skipped|missed|not (done|performed|required)|storn\w*|abgelehnt|annul\w*|anulad[oa]|dlfl|ncmp)\b/,
  ],
  ["open", /\b(incomplete|not (complete\w*|finished|closed))\b/],
  [
    "done",
    /\b(done|complete\w*|comp|closed?|finished|performed|resolved|repaired|fixed|verified|scrap\w*|teco|cnf|clsd|noco|erledigt|abgeschlossen|termin\w+|clotur\w+|realis\w+|cerrad[oa]|conclu\w+)\b/,
  ],
  [
    "planned",
    /\b(planned|scheduled|due|overdue|upcoming|future|forecast|deferred|postponed|wsch|geplant|planifi\w+|prevu\w*|programad[oa])\b/,
  ],
  [
    "open",
    /\b(open|new|created|draft|released|approved|assigned|requested|pending|waiting|hold|progress|started|active|to ?do|crtd|rel|osno|nopr|wappr|appr|inprg|wmatl|offen|arbeit|cours|ouvert\w*|abiert[oa]|pendiente)\b/,
  ],
];

const stateNamed = (text: string): State | undefined =>
  STATES.find(([, words]) => words.test(wordsOf(text).join(" ")))?.[0];

/** Reads each of a column's few texts once. */
function byText<Value>(
  table: Table,
  column: Column | undefined,
  read: (text: string) => Value,
): (row: GridRow) => Value {
  const texts = new Set(table.rows.map((row) => table.entry(row, column)));
  const values = new Map(Array.from(texts, (text) => [text, read(text)]));
  return (row) => values.get(table.entry(row, column)) as Value;
}

export interface StateColumns {
  readonly state?: Column;
  readonly isDone?: Column;
  readonly isCancelled?: Column;
}

/** "Status" may also head the events, which its words tell. */
export function stateColumns(table: Table, codes: Codes, isLifeData: boolean): StateColumns {
  const textsOf = (column: Column): string[] => [...new Set(table.rows.map((row) => table.entry(row, column)))];
  const holdsStates = (column: Column): boolean =>
    textsOf(column).some(stateNamed) && textsOf(column).every((text) => (codes.senseOf(text) ?? "ignore") === "ignore");
  const holdsOnlyStates = (column: Column): boolean => {
    const states = new Set(textsOf(column).map((text) => (text.length > 20 ? undefined : stateNamed(text))));
    return states.has("done") && states.size > 1 && !states.has(undefined);
  };
  // Beside lives, "Scrapped" and "Active" say how each has ended.
  const state =
    table.candidates(STATE).find((column) => isNamed(column) || (!isLifeData && holdsStates(column))) ??
    table.free.find((column) => !isLifeData && holdsOnlyStates(column) && holdsStates(column));
  const [isDone, isCancelled] = [IS_DONE, IS_CANCELLED].map((words) => {
    const column = table.candidates(words).find((each) => saysYesOrNo(table, each) && textsOf(each).some(Boolean));
    return column && table.take(column);
  });
  return { state: state && table.take(state, "state"), isDone, isCancelled };
}

/** Leaves out the rows that are void whatever their event. */
export function leaveOutCancelled(
  table: Table,
  { state, isCancelled }: StateColumns,
  codes: Codes,
  notify: Notify,
): void {
  const textOf = (row: GridRow): string => table.entry(row, state);
  const stateAt = byText(table, state, stateNamed);
  const senseAt = byText(table, state, (text) => codes.senseOf(text));
  table.leaveOut("cancelled rows", (row) => isYes(table.entry(row, isCancelled)) || stateAt(row) === "cancelled");
  table.leaveOut("rows of work that is only planned", (row) => stateAt(row) === "planned");
  if (state) table.leaveOut("rows whose state --codes ignores", (row) => senseAt(row) === "ignore");
  const unknown = [...new Set(table.rows.map(textOf))].filter((text) => text !== "" && !stateNamed(text));
  if (unknown.length > 0)
    notify(
      `warning: ${table.placeOf(undefined, state)}: work counts as done under ${listed(unknown)}; leave any out with --codes ignore=STATE`,
    );
}

/** A failure has happened once it is reported, but a PM only once it is done. */
export function leaveOutOpenPms(
  { table, states, end }: { readonly table: Table; readonly states: StateColumns; readonly end?: Stamp },
  events: Map<GridRow, EventKind>,
): void {
  const { state, isDone } = states;
  const stateAt = byText(table, state, stateNamed);
  const isPm = (row: GridRow): boolean => events.get(row) === "pm";
  const isCompleted = (row: GridRow): boolean => table.entry(row, end?.date) !== "";
  const datesCompletion =
    !state && /complet/i.test(end?.date.title ?? "") && table.rows.some((row) => isPm(row) && isCompleted(row));
  const isOpen = (row: GridRow): boolean =>
    stateAt(row) === "open" ||
    (isDone !== undefined && !isYes(table.entry(row, isDone))) ||
    (datesCompletion && !isCompleted(row));
  table.leaveOut("rows of open PMs", (row) => isPm(row) && isOpen(row) && events.delete(row));
}
