// A week of open hours, from the words that plants use to a machine's `shifts`.
import { InputError, quoted } from "../../errors.js";
import type { Shifts, Span } from "../../shop/instance.js";
import { tidy } from "../numbers.js";
import { DAY } from "../tables/units.js";
import { TIME_OF_DAY, timeOfDay } from "./time-of-day.js";
import type { WeekdayReader } from "./weekdays.js";

export const WEEK = 7 * DAY;
/** 1970 began on a Thursday. */
export const FIRST_MONDAY = 4 * DAY;

/** In seconds from Monday 00:00. A span may run on into the next week. */
export interface Week {
  readonly open: readonly Span[];
  readonly breaks: readonly Span[];
  /** The shifts that run past midnight, whole, with their breaks. */
  readonly nights?: readonly Span[];
  readonly dated?: readonly DatedHours[];
}

/** The hours of one date, counted from its midnight. With neither open hours nor breaks, it is a day off. */
export interface DatedHours extends Omit<Week, "dated"> {
  /** That midnight, as a wall time. */
  readonly day: number;
}

export const EVERY_DAY = [0, 1, 2, 3, 4, 5, 6];
export const ALWAYS_OPEN: Week = { open: [[0, WEEK]], breaks: [] };
export const ROUND_THE_CLOCK = /^(24 ?[/x×] ?7|always( open)?|round the clock|continuous)$/i;
export const DAY_OFF = /^(closed|off|none|free|frei|geschlossen|ferm[eé]|cerrado|0)?$/i;
export const BREAK = /(?<!\p{L})(breaks?|lunch|pausen?|mittag\p{L}*|pausa|descanso|перерыв|обед)(?!\p{L})/iu;

const HOURS = new RegExp(`(${TIME_OF_DAY}) ?(?:[-–—~]|to|bis|à|a) ?(${TIME_OF_DAY})`, "gi");
const FILLER = /^[\s,;:&+/|()]*(?:(?:and|und|et|y) )?|(?: (?:from|von|de))?[\s,;:&+/|()]*$/gi;

/** Hours that end no later than they begin run past midnight. */
export function hoursBetween(from: string, to: string): Span {
  const [start, end] = [from, to].map((text) => {
    const seconds = timeOfDay(text);
    if (seconds === undefined) throw new InputError(`${quoted(text)} is not a time of day, such as 06:00`);
    return seconds;
  });
  const lacksHalf = /p\.?m/i.test(to) && !/m/i.test(from) && start + DAY / 2 < end;
  // "8-5" is an office day, not 21 hours.
  if (lacksHalf || (end < start && start < 12.5 * 3600 && end > 0 && !/m|^0/i.test(to))) {
    throw new InputError(`${quoted(`${from}–${to}`)} is ambiguous; use the 24-hour clock, as in 08:00–17:00`);
  }
  // 23:59 is how many systems write the end of the day.
  return [start, end >= DAY - 60 ? DAY : end > start ? end : end + DAY];
}

/** Of "06:00–12:00, 12:30–14:00". */
export function hoursIn(text: string): Span[] {
  if (/^24 ?(h|hrs|hours)$/i.test(text)) return [[0, DAY]];
  const spans = [...text.matchAll(HOURS)].map(([, from, to]) => hoursBetween(from, to));
  if (spans.length > 0 && text.replace(HOURS, "").replace(FILLER, "") === "") return spans;
  throw new InputError(`${quoted(text)} is no span of hours, such as 06:00–14:00`);
}

/** A break at 02:00 belongs to the night shift that began the evening before. */
export function weekOf(days: readonly number[], hours: readonly Span[], breaks: readonly Span[] = []): Week {
  const later = ([from, to]: Span, by: number): Span => [from + by, to + by];
  const isWithin = ([from, to]: Span): boolean => hours.some((shift) => from < shift[1] && to > shift[0]);
  const placed = breaks.map((pause) => {
    const inShift = [pause, later(pause, DAY)].find(isWithin);
    if (!inShift && hours.length > 0) throw new InputError("the break lies outside its shift");
    return inShift ?? pause;
  });
  const daily = (spans: readonly Span[]): Span[] => days.flatMap((day) => spans.map((span) => later(span, day * DAY)));
  // A shift's own break does not stop another shift that overlaps it.
  if (hours.length === 0) return { open: [], breaks: daily(placed) };
  return { open: daily(without(hours, placed)), breaks: [], nights: daily(hours.filter(([, to]) => to > DAY)) };
}

/** Of "Mon–Fri 06:00–14:00, break 10:00–10:15; Sat 06:00–12:00". `days` serve until the text names some. */
export function weekIn(text: string, weekdays: WeekdayReader, days?: readonly number[]): Week {
  if (ROUND_THE_CLOCK.test(text)) return ALWAYS_OPEN;
  const groups: { days: readonly number[]; hours: Span[]; breaks: Span[] }[] = days
    ? [{ days, hours: [], breaks: [] }]
    : [];
  const example = `${quoted(text)} is not in the form "Mon–Fri 06:00–14:00"`;
  let [read, isBreak] = [0, false];
  for (const match of text.matchAll(HOURS)) {
    const before = text.slice(read, match.index);
    const named = before.replace(BREAK, "").replace(FILLER, "");
    if (named) groups.push({ days: weekdays.days(named), hours: [], breaks: [] });
    isBreak = BREAK.test(before) || (isBreak && !named && !before.includes(")"));
    const group = groups.at(-1);
    if (!group) throw new InputError(`${example}: it names no days`);
    group[isBreak ? "breaks" : "hours"].push(hoursBetween(match[1], match[2]));
    read = match.index + match[0].length;
  }
  if (read === 0 && days) return weekOf(days, hoursIn(text));
  if (read === 0 || text.slice(read).replace(FILLER, "") !== "") throw new InputError(example);
  return joined(groups.map(({ days, hours, breaks }) => weekOf(days, hours, breaks)));
}

export function joined(weeks: readonly Week[]): Week {
  return {
    open: weeks.flatMap(({ open }) => open),
    breaks: weeks.flatMap(({ breaks }) => breaks),
    nights: weeks.flatMap(({ nights }) => nights ?? []),
    dated: weeks.flatMap(({ dated }) => dated ?? []),
  };
}

/** Counted from `start`, a wall time, in units of so many seconds. Nothing for a week that never closes. */
export function shiftsOf({ open, breaks }: Week, start: number, unit: number): Shifts | undefined {
  const fromStart = (spans: readonly Span[]): Span[] =>
    merged(
      spans.flatMap(([from, to]): Span[] => {
        const begin = (((from + FIRST_MONDAY - start) % WEEK) + WEEK) % WEEK;
        const end = begin + to - from;
        return end > WEEK
          ? [
              [begin, WEEK],
              [0, end - WEEK],
            ]
          : [[begin, end]];
      }),
    );
  const windows = without(fromStart(open), fromStart(breaks));
  if (windows.length === 1 && windows[0][1] - windows[0][0] === WEEK) return undefined;
  return { period: WEEK / unit, open: windows.map(([from, to]) => [tidy(from / unit), tidy(to / unit)]) };
}

/** In order, with those that touch or overlap made one. */
export function merged(spans: readonly Span[]): Span[] {
  const result: [number, number][] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result;
}

/** In order. */
export function without(spans: readonly Span[], gaps: readonly Span[]): Span[] {
  const cuts = merged(gaps);
  const rest: Span[] = [];
  let next = 0;
  for (let [from, to] of merged(spans)) {
    for (; next < cuts.length && cuts[next][0] < to; next++) {
      if (cuts[next][0] > from) rest.push([from, cuts[next][0]]);
      from = Math.max(from, cuts[next][1]);
      if (from >= to) break;
    }
    if (from < to) rest.push([from, to]);
  }
  return rest;
}
