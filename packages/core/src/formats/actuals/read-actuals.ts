// What has happened on the floor: a table of real starts and ends, or a dispatch list with them filled in.
import { actualsAsPlanned } from "../../replanning/as-planned.js";
import { Earlier, type EarlierPlan } from "../../replanning/earlier.js";
import type { ActualMaintenance, ActualSetup, Actuals } from "../../replanning/news.js";
import { FIT } from "../../shop/calendar.js";
import type { Instance, Job } from "../../shop/instance.js";
import { finderAmong } from "../plant/orders.js";
import { MAINTENANCE, SETUP_ACTIVITY } from "../plant/schedule-table.js";
import type { Timeline } from "../plant/timeline.js";
import { listed, type Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import { isSlipFor } from "../tables/names.js";
import type { Table } from "../tables/table.js";
import { type ActualsColumns, accountForActuals } from "./columns.js";
import { type Booking, stateIn, withProgress } from "./progress.js";
import { StepReader } from "./steps.js";
import { ActualTimes, type BookedSpan, type Now } from "./times.js";

export interface ActualsContext extends Now {
  readonly plan: EarlierPlan;
  /** Orders that are new since the plan, on which work may have begun too. */
  readonly added: readonly Job[];
  readonly timeline: Timeline;
  readonly notify: Notify;
}

/** A row that reports something. */
interface Entry {
  readonly row: GridRow;
  readonly kind: "operation" | "setup" | "pm";
  readonly job: string;
  readonly machine?: string;
  /** It names a machine that the plan does not have, and no slip for one that it has. */
  readonly isElsewhere: boolean;
}

export function readActualsTable(table: Table, context: ActualsContext): Actuals {
  const { plan, added, now, timeline, notify } = context;
  const earlier = new Earlier(plan);
  const columns = accountForActuals(table, notify);
  const times = new ActualTimes(table, columns, timeline, context, notify);
  const jobs = new Map([...added, ...plan.instance.jobs].map((job) => [job.name, job]));
  const { finished, cancelled } = earlier.handover;
  const all = entriesIn(table, columns, [...jobs.keys(), ...finished, ...cancelled], plan.instance);
  const tell = (notice: string, rows: readonly { row: GridRow }[]): void => {
    const numbers = listed(rows.map(({ row }) => row.number));
    if (rows.length > 0) notify(`${notice.replace(/^(warning: )?/, `$&${table.grid.place}: `)}: ${numbers}`);
  };

  const stateOf = ({ row }: Entry): string | undefined => stateIn(table, row, columns);
  const timed = all.filter((entry) => !times.isEmpty(entry.row) || (stateOf(entry) === "finished" && entry.job));
  // Unless its headings say that they are real, such a row has its planned times.
  const waiting = timed.filter((entry) => stateOf(entry) === "waiting" && !columns.areReal);
  tell("rows whose state says that they have not started are left out", waiting);
  const entries = timed.filter(notAmong(waiting));
  const stepRows = entries.flatMap(({ row, job: name, machine, kind }) => {
    const job = kind === "pm" ? undefined : jobs.get(name);
    return job ? { row, job, machine, span: () => (columns.overwritten ? {} : times.of(row)) } : [];
  });
  const steps = new StepReader(table, earlier, notify).read(stepRows, columns.step);
  const extra = stepRows.filter(({ row }) => !steps.has(row));
  tell("warning: finished work that is no step of its order's routing is left out, in these rows", extra);

  const plannedMaintenances = columns.start.twin ? actualsAsPlanned(plan, Infinity).maintenances : [];
  const bookings = new Map<string, Booking>();
  const maintenances: ActualMaintenance[] = [];
  const setups: ActualSetup[] = [];
  const [repeated, untimed, elsewhere]: Entry[][] = [[], [], []];
  let ahead = 0;
  for (const entry of entries.filter(notAmong(extra))) {
    const { row, kind, job } = entry;
    if (kind !== "pm" && job === "") table.name(row, columns.job, "job");
    // An order that has left has no steps to check against.
    const step = steps.get(row) ?? 1;
    const planned =
      kind === "pm"
        ? plannedMaintenances.filter((each) => each.machine === entry.machine)
        : [earlier.planned(job, step)];
    const isFinished = stateOf(entry) === "finished";
    const written = times.of(row, planned);
    const span = isFinished && times.isEmpty(row) ? plannedSpan(planned[0], now) : written;
    if (span !== written) untimed.push(entry);
    const { start } = span;
    const isPlannedEnd = planned.some((each) => times.isNear(each?.end, span.end));
    if (start === undefined) {
      if (span.end === undefined || (columns.overwritten && (span.end > now || isPlannedEnd))) continue;
      table.refuse("it has an end but no start", row, columns.start.main);
    }
    if (columns.overwritten && !isFinished && (start > now + FIT || (start > now - FIT && isPlannedEnd))) {
      ahead++;
      continue;
    }
    // A row that is said to be running may still show when it should end.
    const mayShowPlannedEnd = columns.overwritten || stateOf(entry) === "running";
    const end = mayShowPlannedEnd && (span.end ?? 0) > now + FIT ? undefined : span.end;
    const place = table.placeOf(row);
    const machine = entry.isElsewhere && end !== undefined && kind !== "pm" ? undefined : entry.machine;
    if (machine !== entry.machine) elsewhere.push(entry);
    if (kind === "pm")
      maintenances.push({ machine: machine ?? table.refuse("a PM needs its machine", row), start, end, place });
    else if (kind === "setup") setups.push({ job, step, start, place });
    else if (bookings.has(row.cells.join("\n"))) repeated.push(entry);
    else
      bookings.set(row.cells.join("\n"), {
        job,
        step,
        machine,
        start: Math.min(start, columns.overwritten ? now : start),
        end,
        place,
        row,
      });
  }
  tell("rows that repeat another count once", repeated);
  tell("rows that are finished and have no times are taken to have run as planned", untimed);
  tell(
    "warning: finished work on machines that the plan does not have is booked on the planned ones, in these rows",
    elsewhere,
  );
  tell(
    "times up to five minutes after now are taken as now, in these rows",
    Array.from(times.skewed, (row) => ({ row })),
  );
  if (columns.overwritten) {
    notify(
      `${table.grid.place}: its times up to now are taken as real, and later ones as still planned, ` +
        `so ${ahead} of its rows have not started; clear the start of any other that has not`,
    );
  }
  const operations = withProgress([...bookings.values()], { table, columns, timeline, earlier, jobs, notify });
  return { operations, setups, ...(all.some(({ kind }) => kind === "pm") && { maintenances }) };
}

function notAmong(some: readonly { row: GridRow }[]): (entry: Entry) => boolean {
  const rows = new Set(some.map(({ row }) => row));
  return ({ row }) => !rows.has(row);
}

function plannedSpan(planned: BookedSpan | undefined, now: number): BookedSpan {
  return { start: Math.min(planned?.start ?? now, now), end: Math.min(planned?.end ?? now, now) };
}

function entriesIn(table: Table, columns: ActualsColumns, names: readonly string[], plan: Instance): Entry[] {
  const jobNamed = finderAmong([...new Set(names)].map((name) => ({ name })));
  const machineNamed = finderAmong(plan.machines);
  const centreNamed = finderAmong(plan.glossary?.workCentres ?? []);
  return table.rows.map((row): Entry => {
    const [typed, activity, where] = [columns.job, columns.activity, columns.machine].map((each) =>
      table.entry(row, each),
    );
    const isMaintenance = MAINTENANCE.test(activity) || (MAINTENANCE.test(typed) && !jobNamed(typed));
    const known = machineNamed(where)?.name;
    // A work centre's name leaves the machine as it was planned.
    const isOpen = where === "" || (!known && !isMaintenance && centreNamed(where));
    return {
      row,
      kind: isMaintenance ? "pm" : SETUP_ACTIVITY.test(activity) ? "setup" : "operation",
      job: isMaintenance ? "" : (jobNamed(typed)?.name ?? typed),
      machine: isOpen ? undefined : (known ?? where),
      isElsewhere: !isOpen && !known && !plan.machines.some(({ name }) => isSlipFor(where, name)),
    };
  });
}
