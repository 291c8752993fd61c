// An operation a row: job, step, machine, duration.
import { quoted } from "../../errors.js";
import { BY_LAYOUT } from "../import/description.js";
import { ask } from "../import/questions.js";
import { ACTIVITY, END, START } from "../plant/vocabulary.js";
import type { Notify } from "../reading.js";
import { unbracketed } from "./bracketed-lists.js";
import type { GridRow } from "./grid.js";
import { type Column, isNamed } from "./headings.js";
import { leaveOutComponentRows, leaveOutInactive, leaveOutInvalid, leaveOutRepeats } from "./idle-rows.js";
import { likelyMachines, unexplained } from "./long-columns.js";
import { Names } from "./names.js";
import { matchSteplessRows } from "./repeated-steps.js";
import type { Routing } from "./route.js";
import { withRowUnits } from "./row-units.js";
import { ShopBuilder, type TableContext } from "./shop-builder.js";
import { type Spans, spansIn } from "./spans.js";
import type { Entry } from "./step-entry.js";
import { matchNamedSteps, sortBySteps } from "./step-order.js";
import { holdsSteps, stepNumber } from "./steps.js";
import type { Table } from "./table.js";
import { CENTRE, DURATION, ITEM, MACHINE, ROUTE_OWNER, STEP } from "./vocabulary.js";

/** Where a list of jobs names none. */
const ONLY_MACHINE = "Machine";

interface LongColumns {
  readonly machine?: Column;
  readonly duration: Column;
  readonly spans?: Spans;
  readonly steps: readonly Column[];
}

export function readLong(table: Table, context: TableContext, hasOneMachine = false): Routing {
  const say: Notify = (notice) => context.notify(`${table.grid.place}: ${notice}`);
  const likely = hasOneMachine ? undefined : likelyMachines(table);
  const owner = table.require(ROUTE_OWNER, "job");
  if (ITEM.has(owner.key)) table.take(owner, "item");
  // Numbered stages are both the machines and the steps.
  const stepColumns = hasOneMachine ? [] : table.candidates(STEP);
  const machine = hasOneMachine
    ? undefined
    : likely
      ? table.take(likely, "machine")
      : table.require(MACHINE, "machine");
  const namedStep = stepColumns.find(isNamed);
  const steps = stepColumns.filter((column) => holdsSteps(table, column) && (!namedStep || isNamed(column)));
  const spans = !table.has(DURATION) && table.has(START) && table.has(END) ? spansIn(table, context) : undefined;
  const duration = spans?.column ?? table.require(DURATION, "duration");
  const step = namedStep ?? steps[0];
  if (step && step !== machine) table.take(step, "step");
  for (const other of steps) table.passOver(other);
  table.requireSoundRows();
  dropOtherActivities(table, owner);
  if (likely) say(`there is no column of machines, so each ${quoted(likely.title)} is read as one machine`);
  if (hasOneMachine) requireOneMachine(table, context.notify);
  if (hasOneMachine) say("there is no column of machines, so all jobs are read as work for one machine");
  else if (!step) say("there is no column of step numbers, so each job's steps are in the order of its rows");

  // A job's name may stand on a row that is left out.
  const jobOf = jobNames(table, owner, duration, say);
  leaveOutInvalid(table, owner, jobOf, step, context);
  leaveOutInactive(table, context.notify);
  const work = machine ? [machine, duration] : [duration];
  leaveOutComponentRows(table, jobOf, stepColumns, work);
  if (steps.length > 0) leaveOutRepeats(table, jobOf, [...stepColumns, ...work], context.notify);

  const shop = new ShopBuilder(table);
  const entriesIn = entryReader(table, { machine, duration, spans, steps }, shop, context);
  const routes = new Map<string, Entry[]>();
  for (const row of table.rows) {
    const [name, entries] = [jobOf(row), entriesIn(row)];
    if (!routes.get(name)?.push(...entries)) routes.set(name, entries);
  }
  if (steps.length > 0) sortBySteps(table, steps, routes, context.notify);
  else if (stepColumns.length > 0) matchNamedSteps(table, step, [...routes.values()], context.notify);
  else if (machine) matchSteplessRows(table, { owner, machine, duration }, routes, context.notify);
  for (const [name, entries] of routes) {
    if (entries.every(({ isWait }) => isWait))
      table.refuse(`the machine is missing in every row of ${quoted(name)}`, entries[0].row, machine);
  }
  return {
    machines: shop.finish(context.notify).machines ?? [],
    routes: Array.from(routes, ([name, entries]) => ({ name, entries })),
    table,
    long: { owner, machine, duration, step, isSpan: spans !== undefined },
  };
}

/** A row is one entry, or several for "Mill 1 | Mill 2" beside "8 | 11". */
function entryReader(
  table: Table,
  { machine, duration, spans, steps }: LongColumns,
  shop: ShopBuilder,
  { clock, ignored, notify }: TableContext,
): (row: GridRow) => Entry[] {
  const durationIn = withRowUnits(table, duration, ignored?.has("unit"));
  const [centre] = table.candidates(CENTRE);
  // A lone "[Saw]" may be the machine's name.
  const hasLists = machine && table.rows.some((row) => isList(table.text(row, machine)));
  return (row) => {
    const column = durationIn(row);
    const source = machine && centre && table.text(row, machine) === "" ? table.take(centre, "centre") : machine;
    const numbers = steps.map((step) => stepNumber(table, row, step));
    if (source && !spans && table.entry(row, source) === "" && table.entry(row, duration) !== "") {
      requireWait(table, row, source, notify);
      return [{ row, operation: { machine: "", duration: 0 }, steps: numbers, isAlternative: false, isWait: true }];
    }
    const typed = source ? table.name(row, source, "machine") : ONLY_MACHINE;
    const name = hasLists ? unbracketed(typed) : typed;
    const entry = (name: string, cell: string | number, at: number): Entry => {
      const rate = column.isRate ? table.number(row, column, cell) : undefined;
      if (rate === 0) table.refuse("a rate must be above 0", row, column);
      const operation = shop.operation(name, spans?.lengthOf(row) ?? clock.read(table, row, column, rate ? 1 : cell));
      return { row, operation, steps: numbers, isAlternative: at > 0, per: rate ?? column.per };
    };
    const given = row.cells[duration.index] ?? "";
    const cell = hasLists && typeof given === "string" ? unbracketed(given) : given;
    if (typeof cell === "number" || !cell.includes("|")) return [entry(name, cell, 0)];
    const [names, times] = [name, cell].map((text) => text.split(/ ?\| ?/));
    if (names.length !== times.length)
      table.refuse(`it has ${times.length} times for ${names.length} machines`, row, duration);
    return names.map((name, at) => entry(name, times[at], at));
  };
}

function requireOneMachine(table: Table, notify: Notify): void {
  const [column] = unexplained(table);
  if (!column) return;
  const choices = { yes: "all jobs are for one machine", no: "a column names their machines" };
  const question = { id: "one-machine", text: "its words may name machines", choices, column };
  if (ask(table, { ...question, assumed: "yes" }, notify) === "no") table.require(MACHINE, "machine");
}

const isList = (text: string): boolean => /^[[{(]/.test(text) && /^\[['"]|\|/.test(text + unbracketed(text));

const OUTSIDE =
  /outside|extern|sub-?contr|outsourc|supplier|vendor|fremd|sous-trait|\bwait|\bcur(e|ing)|\bdry|\bcool|transport|\bship/i;

/** A step with a time and no machine is done outside the plant, or by time alone, unless the machine was forgotten. */
function requireWait(table: Table, row: GridRow, column: Column, notify: Notify): void {
  const isLikely = table.columns.some(
    (other) => OUTSIDE.test(table.text(row, other)) || (OUTSIDE.test(other.title) && table.entry(row, other) !== ""),
  );
  const choices = { wait: "such a step is a wait, as for work outside the plant", refuse: "it is a mistake" };
  const question = { id: "no-machine", text: "the machine is missing", choices, isLikely, row, column };
  if (ask(table, { ...question, assumed: "wait" }, notify) === "refuse") table.refuse(question.text, row, column);
}

/** A dispatch list has rows for PMs too. */
function dropOtherActivities(table: Table, job: Column): void {
  const activity = table.columns.find(({ key }) => ACTIVITY.has(key));
  if (!activity || !table.rows.some((row) => table.text(row, activity) === "Operation")) return;
  table.take(activity, BY_LAYOUT);
  table.leaveOut(
    "rows of PMs and setups",
    (row) => table.text(row, job) === "" || /^(PM|Setup|Changeover)$/.test(table.text(row, activity)),
  );
  // The rest of such a list follows from its plan.
  for (const column of table.free) table.passOver(column);
}

/** A job's name may be typed only on its first row, or in merged cells; but then every job's must be. */
function jobNames(table: Table, column: Column, duration: Column, notify: Notify): (row: GridRow) => string {
  const jobs = new Names("job");
  const gap = table.rows.find((row) => table.text(row, column) === "" && table.text(row, duration) !== "");
  const inherited = new Map<GridRow, string>();
  let current: string | undefined;
  for (const row of table.rows) {
    if (current !== undefined && table.text(row, column) === "") {
      inherited.set(row, current);
      continue;
    }
    const typed = table.name(row, column, "job");
    if (gap && jobs.has(typed)) table.refuse("the job is missing", gap, column);
    current = jobs.of(typed);
  }
  if (gap) notify("rows that name no job belong to the job above them");
  jobs.reportMerged(notify);
  return (row) => inherited.get(row) ?? jobs.of(table.entry(row, column) || table.text(row, column));
}
