// A log's rows as events of named machines, with their times as the table has them.
import { InputError, quoted } from "../../errors.js";
import type { EventKind } from "../../fitting/history.js";
import { passOverShopRules } from "../import/past-records.js";
import { tidy } from "../numbers.js";
import { listed } from "../reading.js";
import type { Clock } from "../tables/clock.js";
import type { GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import type { Names } from "../tables/names.js";
import type { Table } from "../tables/table.js";
import { saysNoDate } from "../time/no-date.js";
import type { Codes } from "./event-codes.js";
import { LogDates, type Zone } from "./log-dates.js";
import type { Layout } from "./log-layout.js";
import type { LogContext } from "./log-options.js";
import { countsAt, MAX_UNITS } from "./outcomes.js";
import { leaveOutCancelled, leaveOutOpenPms } from "./work-states.js";

export interface Entry {
  readonly layout: Layout;
  readonly row: GridRow;
  readonly machine: string;
  readonly kind: EventKind;
  /** Whether --codes gives its kind. */
  readonly isStated: boolean;
  /** 0 in a log that goes by dates. */
  readonly reading: number;
  /** Wall times, in seconds. */
  readonly start?: number;
  readonly end?: number;
  readonly hasHour?: boolean;
  readonly downtime?: number;
}

export interface EntryReaders {
  readonly codes: Codes;
  readonly clock: Clock;
  readonly names: Names;
  readonly byDates: boolean;
  readonly zone?: Zone;
}

export function entriesIn(
  layout: Layout,
  { codes, clock, names, byDates, zone }: EntryReaders,
  context: LogContext,
): Entry[] {
  const { table, machine, readings, downtime } = layout;
  if (byDates && readings) {
    table.release(readings.column);
    table.passOver(readings.column);
  }
  table.requireSoundRows();
  if (!byDates && readings?.column.timeUnit === "days" && !context.hoursPerDay) {
    const cure = "to turn them into running hours, give --hours-per-day 16 or the like";
    if (downtime?.timeUnit && downtime.timeUnit !== "days")
      table.refuse(`it is in days, and the downtimes are in ${downtime.timeUnit}; ${cure}`, undefined, readings.column);
    context.notify(`${table.placeOf(undefined, readings.column)} is in days; ${cure}`);
  }
  const sole = context.machine ?? table.grid.name.replace(/\.\w+$/, "");
  if (!machine && context.machine === undefined)
    context.notify(
      `${table.grid.place}: it names no machine, so all rows are of one, ${quoted(sole)} (--machine NAME)`,
    );

  leaveOutCancelled(table, layout.states, codes, context.notify);
  const events = codes.eventsIn(layout, context.notify);
  leaveOutOpenPms(layout, events);
  dropTimeless(events, layout, byDates, context);
  passOverShopRules(table);
  table.reportUnused(context.notify);
  const dates = datesIn(layout, [...events.keys()], byDates, { ...context, zone });
  let units = 0;
  return [...events].flatMap(([row, kind]) => {
    const name = names.of(machine ? table.name(row, machine, "machine") : sole);
    const reading = byDates || !readings ? 0 : readingAt(table, row, readings.column, clock, context);
    const hasDowntime = downtime && kind !== "running" && table.entry(row, downtime) !== "";
    if (hasDowntime && byDates && !context.timeUnit) requireUnit(table, row, downtime);
    const length = hasDowntime ? clock.read(table, row, downtime) : undefined;
    // Under "Repair time", a PM's 0 says that there was no repair.
    const isNoRepair = kind === "pm" && length === 0 && /repair|ttr|breakdown/i.test(downtime?.title ?? "");
    const isStated = codes.isStated(table.entry(row, layout.event));
    const entry = {
      layout,
      row,
      machine: name,
      isStated,
      reading,
      ...dates.get(row),
      downtime: isNoRepair ? undefined : length,
    };
    return countsAt(table, row, kind, layout.counts).flatMap(([own, count]) => {
      units += count;
      if (layout.counts && units > MAX_UNITS)
        table.refuse(`its counts add up to more than the limit of ${MAX_UNITS} units`, row);
      return Array.from({ length: count }, (): Entry => ({ ...entry, kind: own }));
    });
  });
}

/** An order that is still open has no date, and a machine's first failure has no time since the one before. */
function dropTimeless(
  events: Map<GridRow, EventKind>,
  { table, machine, start, readings }: Layout,
  byDates: boolean,
  { times, notify }: LogContext,
): void {
  const column = byDates ? start?.date : (times ?? readings?.says) === "gaps" ? readings?.column : undefined;
  if (!column) return;
  const seen = new Set<string>();
  const blanks = [...events.keys()].filter((row) => {
    const name = table.entry(row, machine);
    const mayLack = byDates || !seen.has(name);
    seen.add(name);
    return mayLack && (table.entry(row, column) === "" || (byDates && saysNoDate(table.entry(row, column), undefined)));
  });
  if (blanks.length === 0 || blanks.length === events.size) return;
  for (const row of blanks) events.delete(row);
  const effect = byDates ? "are left out" : "only mark where a machine's age counts from";
  notify(
    `${table.placeOf(undefined, column)} is empty in rows that ${effect}: ${listed(blanks.map(({ number }) => number))}`,
  );
}

function readingAt(table: Table, row: GridRow, column: Column, clock: Clock, { hoursPerDay }: LogContext): number {
  if (column.timeUnit !== "days" || !hoursPerDay) return clock.read(table, row, column);
  return clock.read(table, row, { ...column, timeUnit: "h" }, tidy(table.number(row, column) * hoursPerDay));
}

function requireUnit(table: Table, row: GridRow, column: Column): void {
  if (!column.timeUnit && /^[\d.,]+$/.test(table.text(row, column)))
    table.refuse(
      'it names no unit; give --time-unit min or --time-unit h, or head it as in "Downtime (min)"',
      undefined,
      column,
    );
}

function datesIn(
  { table, start, end }: Layout,
  rows: readonly GridRow[],
  areNeeded: boolean,
  context: LogContext & { readonly zone?: Zone },
): Map<GridRow, Pick<Entry, "start" | "end" | "hasHour">> {
  if (!start) return new Map();
  try {
    const dates = new LogDates(table, [start, end], context);
    const endOf = (row: GridRow): number | undefined => {
      try {
        return end && dates.endAt(row, end, start)?.seconds;
      } catch (error) {
        // Beside readings, an end only shows which tickets are of one stop.
        if (areNeeded || !(error instanceof InputError)) throw error;
        return undefined;
      }
    };
    return new Map(
      rows.map((row) => {
        const { seconds, hasHour } = dates.at(row, start);
        return [row, { start: seconds, hasHour, end: endOf(row) }];
      }),
    );
  } catch (error) {
    if (areNeeded || !(error instanceof InputError)) throw error;
    context.notify(`the dates are not used to order the rows: ${error.message}`);
    return new Map();
  }
}
