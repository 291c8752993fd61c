// What a table says of whole jobs. A job has one row in a table of orders, and several in a table of operations.
import { quoted } from "../../errors.js";
import type { Job } from "../../shop/instance.js";
import { listed } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import type { Meaning } from "../tables/headings.js";
import { takeHours } from "../tables/hours.js";
import type { Table } from "../tables/table.js";
import { DAY } from "../tables/units.js";
import type { Field } from "./ignore.js";
import type { PlantContext, Values } from "./plant-context.js";
import { type PriorityOne, weightsIn } from "./priorities.js";
import { DUE, ORDER_END, ORDER_START, RELEASE } from "./vocabulary.js";

export interface JobTable {
  readonly table: Table;
  /** By job. */
  readonly rows: readonly (readonly GridRow[])[];
  /** Whether it lists orders, whose start and finish dates then are their release and due dates. */
  readonly listsOrders: boolean;
}

export type JobFacts = { -readonly [Name in Exclude<keyof Job, "name" | "operations">]?: Job[Name] };

const releaseWords = ({ table, listsOrders }: JobTable): Meaning =>
  listsOrders && !table.has(RELEASE) ? ORDER_START : RELEASE;
const dueWords = ({ table, listsOrders }: JobTable): Meaning => (listsOrders && !table.has(DUE) ? ORDER_END : DUE);

/** As a wall time. Where a job has no release date, it may be free to start earlier, so none is found. */
export function earliestRelease(source: JobTable, { timeline }: PlantContext): number | undefined {
  const { table, rows } = source;
  const [column] = table.candidates(releaseWords(source));
  if (!column) return undefined;
  let earliest = Infinity;
  for (const own of rows) {
    const row = own.find((row) => table.entry(row, column) !== "");
    const date = row && !timeline.isUndated(table, row, column) && timeline.date(table, row, column);
    if (!date) return undefined;
    earliest = Math.min(earliest, date.seconds);
  }
  return earliest;
}

/** The hour may stand in a column of its own, as "Due time" beside "Due date". */
export function momentsIn(
  field: Field,
  table: Table,
  words: Meaning,
  side: "start" | "end",
  context: PlantContext,
): Values<number> | undefined {
  if (context.ignored.has(field)) return undefined;
  const hours = takeHours(table, words);
  // A job's rows repeat its date.
  const known = new Map<string, number | undefined>();
  return context.values(field, table, words, (row, column) => {
    const text = `${table.text(row, column)} ${table.entry(row, hours)}`;
    const { timeline } = context;
    if (!known.has(text))
      known.set(
        text,
        timeline.isUndated(table, row, column) ? undefined : timeline.moment(table, row, column, side, hours),
      );
    return known.get(text);
  });
}

export function addJobFacts(
  facts: readonly JobFacts[],
  source: JobTable,
  context: PlantContext,
  one?: PriorityOne,
): void {
  const { table, rows } = source;
  const say = (notice: string): void => context.notify(`${table.grid.place}: ${notice}`);
  const settle = (
    field: "release" | "due",
    values: Values<number> | undefined,
    pick: (a: number, b: number) => number,
    which: string,
  ): void => {
    if (!values) return;
    let differ = false;
    rows.forEach((own, job) => {
      const times = own.flatMap((row) => values.get(row) ?? []);
      differ ||= times.some((time) => time !== times[0]);
      if (times.length > 0)
        facts[job][field] = Math.max(
          times.reduce((a, b) => pick(a, b)),
          field === "release" ? 0 : -Infinity,
        );
    });
    if (differ) say(`a job's rows differ in ${quoted(values.column.title)}, and the ${which} counts`);
  };
  settle("release", momentsIn("release", table, releaseWords(source), "start", context), Math.min, "earliest");
  const dues = momentsIn("due", table, dueWords(source), "end", context);
  settle("due", dues, Math.max, "latest");
  if (dues) reportDueHours(table, dues, context, say);

  const weightOf = weightsIn(table, context, one);
  if (weightOf.column) {
    rows.forEach((own, job) => {
      const filled = own.filter((row) => table.entry(row, weightOf.column) !== "");
      const weights = filled.length > 0 ? filled.map((row) => weightOf(row) ?? 1) : [weightOf(undefined) ?? Number.NaN];
      const weight = weights.reduce((a, b) => Math.max(a, b));
      if (!Number.isNaN(weight)) facts[job].weight = weight;
    });
  }
}

function reportDueHours(
  table: Table,
  dues: Values<number>,
  { timeline }: PlantContext,
  say: (notice: string) => void,
): void {
  // The hour may come from a column of its own, so it is told from the result.
  const atDawn = [...new Map(Array.from(dues, ([row, due]) => [due, row]))].flatMap(([due, row]) => {
    const date = timeline.date(table, row, dues.column);
    return date ? due === timeline.timeAt(DAY * Math.floor(date.seconds / DAY)) : [];
  });
  if (atDawn.length > 0 && atDawn.every(Boolean)) {
    say(
      `warning: every ${quoted(dues.column.title)} is at 00:00, and is read as the start of that day; for its end, write dates with no hour`,
    );
  }
  const overdue = table.rows.filter((row) => (dues.get(row) ?? 0) < 0).map(({ number }) => number);
  if (overdue.length > 0) say(`these rows are due before the start: ${listed(overdue, 6)}`);
}
