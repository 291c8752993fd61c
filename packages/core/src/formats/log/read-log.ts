// From the tables of a failure log to each machine's failures and cycles.
import { quoted } from "../../errors.js";
import { type History, historyOfMeter } from "../../fitting/history.js";
import type { MachineLog } from "../../fitting/machine-fit.js";
import { listed, type Notify } from "../reading.js";
import { Clock } from "../tables/clock.js";
import { isNamed } from "../tables/headings.js";
import { Names } from "../tables/names.js";
import { columnsFlag } from "../tables/table.js";
import { SECONDS } from "../tables/units.js";
import { Codes } from "./event-codes.js";
import type { LogTable } from "./find-log.js";
import { zoneOf } from "./log-dates.js";
import { type Entry, entriesIn } from "./log-entries.js";
import { type Layout, layoutOf } from "./log-layout.js";
import type { LogContext } from "./log-options.js";
import type { OpeningHours } from "./opening-hours.js";
import { poolsOf } from "./pools.js";
import { historyOf } from "./reading-order.js";
import { runningTimes } from "./running-time.js";
import { withStopsJoined, withTypedPmsSettled } from "./stops.js";

export interface FailureLog {
  readonly unit?: string;
  readonly logs: readonly MachineLog[];
  readonly byDates: boolean;
}

type Machines = ReadonlyMap<string, readonly Entry[]>;

/** `needsDates` where an option was given that only dates can use. */
export function readLog(
  tables: readonly LogTable[],
  hours: OpeningHours,
  needsDates: boolean,
  context: LogContext,
): FailureLog {
  const codes = new Codes(context.codes);
  const layouts = tables.map((table) => layoutOf(table, codes, context));
  const areInDays = layouts.every(({ readings }) => readings?.column.timeUnit === "days");
  const byDates = goesByDates(layouts, needsDates || (context.hoursPerDay !== undefined && !areInDays), context);
  const clock = new Clock(context.timeUnit ?? (byDates ? "h" : undefined));
  const names = new Names("machine");
  const zone = zoneOf(layouts, hours.shifts !== undefined, context.notify);
  const tickets = withTypedPmsSettled(
    layouts.flatMap((layout) => entriesIn(layout, { codes, clock, names, byDates, zone }, context)),
    context.notify,
  );
  const { table } = layouts[0];
  if (tickets.length === 0) table.refuse("no row is left: all are ignored by --codes, cancelled, or not done");
  const machines = new Map<string, Entry[]>();
  for (const entry of tickets) if (!machines.get(entry.machine)?.push(entry)) machines.set(entry.machine, [entry]);
  // Separate lives may be those of several units, which can be down together.
  if (byDates || (context.times ?? layouts[0].readings?.says) !== "lives")
    for (const [name, own] of machines) machines.set(name, withStopsJoined(own, clock.unit && SECONDS[clock.unit]));
  const entries = [...machines.values()].flat();
  const kept = new Set(entries.map(({ row }) => row));
  for (const layout of layouts) {
    const joined = tickets.filter((ticket) => ticket.layout === layout && !kept.has(ticket.row));
    if (joined.length > 0)
      context.notify(
        `${layout.table.grid.place}: rows that begin within another's stop count as part of it: ${listed(joined.map(({ row }) => row.number))}`,
      );
  }

  if (!byDates && !context.times) requireRunningTimes(machines, clock);

  const said = new Set<string>();
  const say = (notice: string): void => {
    if (!said.has(notice)) context.notify(`${table.grid.place}: ${notice}`);
    said.add(notice);
  };
  const histories = new Map<string, History>();
  if (byDates) {
    for (const [name, events] of runningTimes(machines, hours, clock.unit ?? "h", { ...context, notify: say }))
      histories.set(name, historyOfMeter(events, { renews: context.times === "lives" }));
  } else for (const [name, history] of byReadings(machines, layouts[0], context, say)) histories.set(name, history);

  const total = (count: (history: History) => number): number =>
    [...histories.values()].reduce((sum, one) => sum + count(one), 0);
  const [ageless, moved] = [total(({ ageless }) => ageless), total(({ moved }) => moved)];
  if (byDates && ageless > 0 && total(({ failures }) => failures.length) === 0) {
    table.refuse(
      "no failure comes after a PM, so none has a known age; give the PMs with --pms FILE or --codes pm=CODE, the date " +
        "when the machines were new with --since DATE, or --times lives if a repair makes them new",
    );
  }
  if (ageless > 0) say(`failures before a machine's first maintenance have no known age, and are left out: ${ageless}`);
  if (moved > 0) say(`failures at the same time as a PM count before it: ${moved}`);
  if (byDates) {
    const failures = entries.filter(({ kind }) => kind === "failure");
    const twins = failures.length - new Set(failures.map(({ machine, start }) => `${start} ${machine}`)).size;
    if (twins > 0) say(`failures with the machine and date of another count as failures of their own: ${twins}`);
  }
  names.reportMerged(say);
  // A slip of the pen would cut one machine's history in two.
  names.reportLookalikes((notice) => context.notify(`warning: ${table.grid.place}: ${notice}`));
  clock.report(context.notify);
  const pools = poolsOf(context.pool, entries, names);
  return {
    unit: clock.unit,
    byDates,
    logs: Array.from(histories, ([name, history]) => ({ name, ...history, pool: pools.get(name) })),
  };
}

/** Readings measure running time better than dates do, so they win where every table has them. */
function goesByDates(layouts: readonly Layout[], needsDates: boolean, { times, notify }: LogContext): boolean {
  const isVague = layouts.some(({ readings, start }) => !readings?.says && start && isNamed(start.date));
  const byDates = times === "dates" || needsDates || (isVague && !times) || layouts.some(({ readings }) => !readings);
  for (const { table, start, readings } of layouts) {
    if (byDates && !start) {
      const reason = needsDates
        ? "shifts, --closed, --hours-per-day, --since and --until need"
        : "the log goes by dates, and needs";
      table.refuse(`${reason} a column of dates; name it, as in ${columnsFlag("date")}`);
    }
    if (!byDates && readings?.says !== layouts[0].readings?.says && !times)
      table.refuse(
        "the two tables count time differently; say how both count, as in --times meter",
        undefined,
        readings?.column,
      );
    if (!byDates && start && readings && !readings.says) {
      notify(
        `${table.placeOf(undefined, readings.column)} is read as running time, and the dates only order the rows; ` +
          `to go by the dates, give --times dates or ${columnsFlag("downtime", readings.column)}`,
      );
    }
    if (byDates && times && times !== "dates" && times !== "lives")
      table.refuse(
        `the log goes by dates, so --times ${times} does not apply; name a column of numbers, as in ${columnsFlag("age")}`,
      );
  }
  return byDates;
}

/** Beside dates, "Hours" that fill next to none of the time between them are more likely those of the repairs. */
function requireRunningTimes(machines: Machines, { unit }: Clock): void {
  const all = [...machines.values()];
  const { table, readings } = all[0][0].layout;
  const seconds = unit && SECONDS[unit];
  if (!seconds || readings?.says || all.flat().some(({ start }) => start === undefined)) return;
  const fillsTime = (entries: readonly Entry[]): boolean => {
    const dates = entries.map(({ start = 0 }) => start).sort((a, b) => a - b);
    return (
      seconds * entries.reduce((sum, { reading }) => sum + reading, 0) >= 0.02 * (dates[dates.length - 1] - dates[0])
    );
  };
  const several = all.filter(({ length }) => length > 1);
  if (several.length === 0 || several.some(fillsTime)) return;
  table.refuse(
    `these are very short for running times; if they are downtimes give ${columnsFlag("downtime", readings?.column)}, ` +
      "if they are ages --times ages, and to leave them out --times dates",
    undefined,
    readings?.column,
  );
}

function byReadings(machines: Machines, { readings }: Layout, context: LogContext, say: Notify): Map<string, History> {
  const given = context.times === "dates" ? undefined : context.times;
  const renews = given === "lives";
  const all = [...machines.values()];
  // A row that stands for several units cannot be an age in one machine's history.
  const isGroup = (own: readonly Entry[]): boolean => own.some(({ row }, at) => row === own[at - 1]?.row);
  const areUnits =
    (readings?.says ?? "ages") === "ages" && all.some(isGroup) && all.flat().every(({ kind }) => kind !== "pm");
  const times =
    renews && readings?.says === "meter" ? "meter" : (given ?? (areUnits ? "lives" : readings?.says) ?? "ages");
  const rules = {
    times: times === "dates" ? "ages" : times,
    isGiven: given !== undefined,
    renews,
    say,
    notify: context.notify,
  } as const;
  const histories = new Map(Array.from(machines, ([name, entries]) => [name, historyOf(entries, rules)]));

  const lacksPms = all.some((own) => own.length > 1 && !own.some(({ kind }) => kind === "pm"));
  const reading = {
    ages: "ages since the last PM, which a repair does not reset; for separate lives give --times lives, for times between failures --times gaps",
    gaps: "the time since the machine's previous row, with repairs that leave its age as it was; if they make it new, give --times lives",
    lives: "separate lives, each from new; if repairs leave the age as it was, give --times gaps or --times ages",
    meter: "a meter whose ages count from the first PM; if the machine was new at 0 and had no PM, give --times ages",
  }[rules.times];
  if (!given && (lacksPms || times === "gaps" || times === "lives" || !readings?.says))
    say(`${quoted(readings?.column.title)} is read as ${reading}`);
  if (times !== "lives" && all.some((own) => !own.some(({ kind }) => kind === "running")))
    say("a machine with no running row has the age of its last event; add such a row for its present age");
  return histories;
}
