// A planner's own schedule, or a dispatch list: when each operation of a known shop starts, and where.
import { quoted } from "../../errors.js";
import { choicesOf, type InstanceDraft, type Job } from "../../shop/instance.js";
import { listed, type Notify } from "../reading.js";
import type { Grid, GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import { takeHours } from "../tables/hours.js";
import { nearestName, spellingKey } from "../tables/names.js";
import { Table } from "../tables/table.js";
import { MACHINE, ROUTE_OWNER, STEP } from "../tables/vocabulary.js";
import { finderAmong } from "./orders.js";
import type { Timeline } from "./timeline.js";
import { ACTIVITY, START } from "./vocabulary.js";

export interface Placement {
  readonly job: number;
  /** From 0. */
  readonly step: number;
  readonly machine?: string;
  readonly start: number;
  readonly place: string;
}

export interface TabledSchedule {
  readonly placements: readonly Placement[];
  readonly maintenances: readonly { readonly machine: string; readonly start: number }[];
}

const SETUP_ACTIVITY = /^(Setup|Changeover)$/;
export const MAINTENANCE = /^(pm|(preventive )?maintenance|service|wartung)$/i;

export function findSchedule(grid: Grid): Table | undefined {
  return Table.under(grid, (columns) =>
    [ROUTE_OWNER, START].every((words) => columns.some(({ key }) => words.has(key))),
  );
}

/** The column of starts, and that of their hours where these stand apart from the dates. */
export function startColumns(table: Table): { start: Column; hours?: Column } {
  const hours = takeHours(table, START);
  return { start: table.require(START, "start"), hours };
}

/** With `mayDiffer`, jobs that the shop does not have are passed over. */
export function readScheduleTable(
  table: Table,
  { jobs, machines }: InstanceDraft,
  timeline: Timeline,
  notify: Notify,
  mayDiffer: boolean,
): TabledSchedule {
  const jobColumn = table.require(ROUTE_OWNER, "job");
  const machineColumn = table.find(MACHINE, "machine");
  const { start, hours } = startColumns(table);
  const activity = table.columns.find(({ key }) => ACTIVITY.has(key));
  const forecast = table.columns.find(({ key }) => key === "forecast");
  table.requireSoundRows();
  const jobNamed = finderAmong(jobs.map(({ name }, job) => ({ name, job })));
  const machineNamed = finderAmong(machines);
  const startIn = (row: GridRow): number => {
    const isQueued = table.entry(row, start) === "" && forecast !== undefined && table.entry(row, forecast) !== "";
    if (isQueued && !mayDiffer)
      table.refuse("a rolling plan's list has no starts beyond its firm part; give the plan's JSON file", row, start);
    if (!isQueued && table.entry(row, start) === "") table.refuse("the start is missing", row, start);
    const time = isQueued
      ? timeline.moment(table, row, forecast, "start")
      : timeline.moment(table, row, start, "start", hours);
    return time >= 0 || mayDiffer
      ? Math.max(0, time)
      : table.refuse("it lies before time 0; give an earlier --start", row, start);
  };

  const rowsByJob = new Map<number, GridRow[]>();
  const maintenances: { machine: string; start: number }[] = [];
  const strangers = new Set<string>();
  let above = "";
  for (const row of table.rows) {
    const [typed, kind] = [table.entry(row, jobColumn), table.entry(row, activity)];
    if (MAINTENANCE.test(kind) || (MAINTENANCE.test(typed) && !jobNamed(typed))) {
      const machine = machineNamed(table.entry(row, machineColumn));
      if (machine) maintenances.push({ machine: machine.name, start: startIn(row) });
    } else if (!SETUP_ACTIVITY.test(kind)) {
      above = typed || above || table.name(row, jobColumn, "job");
      const job = jobNamed(above)?.job;
      if (job === undefined && !mayDiffer) {
        table.refuse(
          `the shop has no job ${quoted(above)}; did you mean ${quoted(
            nearestName(
              above,
              jobs.map(({ name }) => name),
            ),
          )}?`,
          row,
        );
      }
      if (job === undefined) strangers.add(above);
      else if (!rowsByJob.get(job)?.push(row)) rowsByJob.set(job, [row]);
    }
  }
  if (rowsByJob.size === 0) table.refuse("it has none of this shop's jobs");
  if (strangers.size > 0)
    notify(`${table.grid.place}: jobs that the shop does not have are left out: ${listed([...strangers])}`);

  const stepColumn = table
    .candidates(STEP)
    .find((column) => column !== activity && table.rows.some((row) => /\d/.test(table.text(row, column))));
  const placements = [...rowsByJob].flatMap(([job, rows]) => {
    const entries = rows.map((row) => ({
      row,
      start: startIn(row),
      step: table.entry(row, stepColumn),
      machine: machineNamed(table.entry(row, machineColumn))?.name ?? table.entry(row, machineColumn),
    }));
    const steps = stepsOf(jobs[job], entries, activity !== undefined);
    return entries.map(({ row, start, machine }, at): Placement => {
      const step = steps[at];
      if (step < 0 || steps.indexOf(step) < at) {
        table.refuse(
          step < 0
            ? `job ${quoted(jobs[job].name)} has no such step`
            : `this step of job ${quoted(jobs[job].name)} stands twice`,
          row,
        );
      }
      const offered = choicesOf(jobs[job].operations[step]).map((choice) => choice.machine);
      // A work centre's name leaves the choice open.
      if (!offered.includes(machine) && machineNamed(machine))
        table.refuse(`this step belongs on ${offered.map(quoted).join(" or ")}`, row, machineColumn);
      if (machine && !offered.includes(machine) && !mayDiffer)
        table.refuse(`name one machine of ${listed(offered)}`, row, machineColumn);
      return { job, step, machine: offered.includes(machine) ? machine : undefined, start, place: table.placeOf(row) };
    });
  });
  return { placements, maintenances };
}

interface Entry {
  readonly start: number;
  readonly step: string;
  readonly machine: string;
}

/** By the planner's own step numbers, or counted from 1 as a dispatch list does, or else by machine and time. -1 for none. */
function stepsOf({ operations, stepsDone = 0 }: Job, entries: readonly Entry[], countsFromOne: boolean): number[] {
  const key = (text: string): string => spellingKey(text).replace(/^0+(?=\d)/, "");
  const labels = new Map(operations.map(({ label }, step) => [label && key(label), step]));
  const byLabel = entries.map(({ step }) => labels.get(key(step)) ?? -1);
  const byCount = entries.map(({ step }) => Number(step) - stepsDone - 1).map((at) => (operations[at] ? at : -1));
  const fitting = (countsFromOne ? [byCount, byLabel] : [byLabel, byCount]).find((steps) => !steps.includes(-1));
  if (fitting) return fitting;
  if (entries.every(({ step }) => step !== "") && operations.some(({ label }) => label)) return byLabel;

  const steps = entries.map(() => -1);
  const free = new Set(operations.keys());
  for (const at of [...entries.keys()].sort((a, b) => entries[a].start - entries[b].start)) {
    const { machine } = entries[at];
    steps[at] =
      [...free].find(
        (step) => machine === "" || choicesOf(operations[step]).some((choice) => choice.machine === machine),
      ) ?? -1;
    free.delete(steps[at]);
  }
  return steps;
}
