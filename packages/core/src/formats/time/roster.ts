// Shifts on single dates. A machine's `shifts` must repeat, so they become one long period.
import { InputError } from "../../errors.js";
import type { Shifts, Span } from "../../shop/instance.js";
import { MAX_SPANS, requireAtMost } from "../limits.js";
import { tidy } from "../numbers.js";
import { DAY } from "../tables/units.js";
import { wallClockText } from "./dates.js";
import { type DatedHours, FIRST_MONDAY, merged, WEEK, type Week, without } from "./week.js";

const MOST_WEEKS = 530;
/** Beside a weekly pattern, the dated shifts come round again only this long after the last of them. */
const WEEKS_AFTER = 53;

const sinceMonday = (wallTime: number): number => (((wallTime - FIRST_MONDAY) % WEEK) + WEEK) % WEEK;
const later = (spans: readonly Span[], by: number): Span[] => spans.map(([from, to]) => [from + by, to + by]);

/** By a midnight's wall time: how many seconds the shifts of the day before run past it. */
export function overrunsOf({ nights = [], dated = [] }: Week): (midnight: number) => number {
  const [weekly, byDate] = [new Map<number, number>(), new Map<number, number>()];
  const enter = (overruns: Map<number, number>, midnight: number, seconds: number): unknown =>
    overruns.set(midnight, Math.max(seconds, overruns.get(midnight) ?? 0));
  for (const [from, to] of nights) {
    const midnight = DAY * (Math.floor(from / DAY) + 1);
    enter(weekly, midnight % WEEK, to - midnight);
  }
  for (const { day, nights } of dated) for (const [, to] of nights ?? []) enter(byDate, day + DAY, to - DAY);
  return (midnight) => Math.max(weekly.get(sinceMonday(midnight)) ?? 0, byDate.get(midnight) ?? 0);
}

/** Whether a date with hours of its own also has weekly ones, and whether the two overlap. */
export function clashOf(week: Week): "overlapping" | "apart" | undefined {
  const weekly = merged(week.open);
  const meets = (day: number, spans: readonly Span[]): boolean =>
    later(spans, sinceMonday(day)).some(([from, to]) => weekly.some(([start, end]) => start < to && from < end));
  const overrun = overrunsOf({ ...week, dated: [] });
  const clashing = (week.dated ?? []).filter(({ day, open }) => open.length > 0 && meets(day, [[overrun(day), DAY]]));
  if (clashing.length === 0) return undefined;
  return clashing.some(({ day, open }) => meets(day, open)) ? "overlapping" : "apart";
}

/** As `shiftsOf`, for a week with dates. Where they `replace`, a date's hours take the place of its weekly ones. */
export function rosterOf(week: Week, replace: boolean, start: number, unit: number): Shifts {
  const { dated = [] } = week;
  const onDates = (side: "open" | "breaks"): Span[] => dated.flatMap((hours) => later(hours[side], hours.day));
  const end = dated.reduce((last, { day, open }) => Math.max(last, day + (open.at(-1)?.[1] ?? DAY)), start);
  const listedWeeks = Math.max(1, Math.ceil((end - start) / WEEK));
  if (listedWeeks > MOST_WEEKS)
    throw new InputError(
      `its shifts run to ${wallClockText(end).slice(0, 10)}, and the limit is ten years from the start`,
    );
  const weeks = listedWeeks + (week.open.length > 0 ? WEEKS_AFTER : 0);
  const weekly = (spans: readonly Span[]): Span[] => {
    requireAtMost(spans.length * weeks, MAX_SPANS, "shifts");
    const monday = start - sinceMonday(start);
    return Array.from({ length: weeks + 2 }, (_, at) => later(spans, monday + (at - 1) * WEEK)).flat();
  };
  const overrun = overrunsOf({ ...week, dated: [] });
  const isOwnDay = ({ open, breaks }: DatedHours): boolean => (open.length > 0 ? replace : breaks.length === 0);
  const ownDays = dated.filter(isOwnDay).map(({ day }): Span => [day + overrun(day), day + DAY + overrun(day + DAY)]);
  const open = without(
    [...without(weekly(merged(week.open)), ownDays), ...onDates("open")],
    [...weekly(merged(week.breaks)), ...onDates("breaks"), [-Infinity, start], [start + weeks * WEEK, Infinity]],
  );
  return {
    period: (weeks * WEEK) / unit,
    open: open.map(([from, to]) => [tidy((from - start) / unit), tidy((to - start) / unit)]),
  };
}
