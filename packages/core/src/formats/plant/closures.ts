// Puts closed times on the machines. What a whole day or a half covers depends on each machine's shifts.

import { quoted } from "../../errors.js";
import { ALWAYS_OPEN, type Calendar, calendarOf, FIT, nextOpen, openTimeAt, startAt } from "../../shop/calendar.js";
import type { Shifts, Span } from "../../shop/instance.js";
import { ask } from "../import/questions.js";
import { MAX_SPANS } from "../limits.js";
import { tidy } from "../numbers.js";
import type { GridRow } from "../tables/grid.js";
import { type Column, keyOf } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { DAY } from "../tables/units.js";
import { merged } from "../time/week.js";
import type { MachineSet } from "./machine-set.js";
import type { PlantContext } from "./plant-context.js";
import { switchIn } from "./switches.js";
import { HALF_DAY } from "./vocabulary.js";

type Half = "first" | "second";

export interface Closure {
  readonly names: readonly string[];
  readonly span: Span;
  /** Where it is given in days: what is closed of each. */
  readonly days?: "whole" | Half;
}

const HALVES: readonly (readonly [RegExp, Half])[] = [
  [/^(halfday)?(am|morning|forenoon|firsthalf|vormittags?|matin|manana)(only|off)?$/, "first"],
  [/^(halfday)?(pm|afternoon|secondhalf|nachmittags?|apresmidi|tarde)(only|off)?$/, "second"],
];
const [HALF, FULL] = [
  /^(half|halfday|halbertag|halbtags?|demijournee)$/,
  /^(full|fullday|wholeday|allday|ganzertag|ganztags?)?$/,
];

/** Takes the columns that mark half days: "Half day" with yes or no, or any with such words as "Half day" or "Afternoon". */
export function halfDayReader(table: Table, { notify }: PlantContext): (row: GridRow) => Half | undefined {
  const keyAt = (row: GridRow, column: Column): string => keyOf(table.entry(row, column));
  const sideOf = (key: string): Half | undefined => HALVES.find(([words]) => words.test(key))?.[1];
  const saysHalf = (key: string): boolean => HALF.test(key) || sideOf(key) !== undefined;
  const flag = table.find(HALF_DAY, "half day");
  // Under "Reason" or "Type", a PM is maintenance.
  const worded = table.free.filter((column) => {
    const keys = table.rows.map((row) => keyAt(row, column));
    const isOfSides = /period|session|part|half|ampm|portion/.test(column.key);
    return keys.some((key) => HALF.test(key) || (saysHalf(key) && (key.length > 2 || isOfSides)));
  });
  const columns = [flag ?? [], worded.map((column) => table.take(column))].flat();
  return (row) => {
    const keys = columns.map((column) => keyAt(row, column));
    const side = keys.map(sideOf).find(Boolean);
    const isFlagged = flag && !saysHalf(keys[0]) && !FULL.test(keys[0]) ? switchIn(table, row, flag) : undefined;
    if (isFlagged === false || (!isFlagged && !keys.some(saysHalf))) return undefined;
    const choices = {
      second: "the second half of its working hours is closed",
      first: "the first half of its working hours is closed",
    };
    return (
      side ??
      ask(
        table,
        { id: "half-day", text: "a half day does not say which half", choices, assumed: "second", row },
        notify,
      )
    );
  };
}

export function byMachine(
  closures: readonly Closure[],
  machines: MachineSet,
  table: Table,
  context: PlantContext,
): Map<string, Span[]> {
  const spans = new Map<string, Span[]>();
  let count = 0;
  const enter = (name: string, [from, to]: Span): void => {
    if (++count > MAX_SPANS)
      table.refuse(`its closed times, counted for each machine, are over the limit of ${MAX_SPANS}`);
    if (to > Math.max(0, from) && !spans.get(name)?.push([Math.max(0, from), to]))
      spans.set(name, [[Math.max(0, from), to]]);
  };
  const days = new ClosedDays(machines, table, context);
  for (const { names, span, days: part } of closures) {
    for (const name of names) {
      if (!part || span[1] <= 0) enter(name, span);
      else if (part === "whole") enter(name, days.whole(name, span));
      else for (const half of days.halves(name, span, part)) enter(name, half);
    }
  }
  return spans;
}

class ClosedDays {
  private readonly calendars = new Map<Shifts | undefined, Calendar>([[undefined, ALWAYS_OPEN]]);
  private followsShifts?: boolean;

  constructor(
    private readonly machines: MachineSet,
    private readonly table: Table,
    private readonly context: PlantContext,
  ) {}

  whole(name: string, [from, to]: Span): Span {
    return [from > 0 ? this.dawn(name, from) : from, this.dawn(name, to)];
  }

  *halves(name: string, [from, to]: Span, half: Half): Generator<Span> {
    const hours = this.hoursOf(name);
    const day = DAY / this.context.timeline.requireClock().seconds;
    for (let midnight = from; midnight < to - FIT; midnight += day) {
      const [start, end] = [midnight, midnight + day].map((time) => this.dawn(name, time));
      // Hours before time 0 are those of a period later.
      const shift = start < 0 ? this.periodsBefore(name, start) : 0;
      const middle = tidy(
        startAt(hours, (openTimeAt(hours, start + shift) + openTimeAt(hours, end + shift)) / 2) - shift,
      );
      yield half === "first" ? [start, Math.min(middle, end)] : [middle, end];
    }
  }

  private periodsBefore(name: string, time: number): number {
    const period = this.machines.byName.get(name)?.shifts?.period ?? -time;
    return period * Math.ceil(-time / period);
  }

  private hoursOf(name: string): Calendar {
    const shifts = this.machines.byName.get(name)?.shifts;
    if (!this.calendars.has(shifts)) this.calendars.set(shifts, calendarOf({ shifts }));
    return this.calendars.get(shifts) as Calendar;
  }

  /** Where one day gives way to the next on this machine: at midnight, or once the night shift has ended. */
  private dawn(name: string, midnight: number): number {
    const { start, seconds } = this.context.timeline.requireClock();
    const overrun = this.machines.overruns.get(name)?.(Math.round(start + midnight * seconds));
    if (overrun === undefined) this.reportUnknownNights(name, midnight);
    if (!overrun) return midnight;
    this.followsShifts ??= this.asksForShifts(name);
    return this.followsShifts ? tidy(midnight + overrun / seconds) : midnight;
  }

  /** Calendar days are the rule, so a note serves until there is an answer. */
  private asksForShifts(name: string): boolean {
    const { table, context } = this;
    const text = `a closed day cuts a night shift of ${quoted(name)} at midnight`;
    const choices = {
      calendar: "a closed day runs from midnight to midnight",
      shifts: "it closes the shifts that start on it",
    };
    if (table.grid.account?.answerTo("closed-days"))
      return ask(table, { id: "closed-days", text, choices, assumed: "calendar" }, context.notify) === "shifts";
    context.notify(
      `${table.grid.place}: ${text}, as ${choices.calendar}; if a shift belongs to the day on which it starts, give --answer closed-days=shifts`,
    );
    return false;
  }

  /** The shifts of a JSON instance do not say where one ends and the next begins. */
  private reportUnknownNights(name: string, midnight: number): void {
    const hours = this.hoursOf(name);
    if (this.followsShifts !== undefined || hours === ALWAYS_OPEN || midnight < 1) return;
    if (nextOpen(hours, midnight - 0.01, 0.02) > midnight - 0.01) return;
    this.followsShifts = false;
    this.context.notify(
      `${this.table.grid.place}: a closed day runs from midnight to midnight, and cuts a night shift of ${quoted(name)}; to keep that whole, give the hours`,
    );
  }
}

export function addClosed(
  machines: MachineSet,
  spans: ReadonlyMap<string, Span[]>,
  table: Table,
  context: PlantContext,
): void {
  for (const [name, own] of spans)
    machines.update(name, { closed: merged([...(machines.byName.get(name)?.closed ?? []), ...own]) });
  if (spans.size > 0) context.count("closed", quoted(table.grid.name));
}
