// A moment or a length of time, as a flag or an option gives it.
import { InputError, quoted } from "../../errors.js";
import { type Clock, MAX_TIME } from "../../shop/instance.js";
import { tidy } from "../numbers.js";
import { CLOCK_SECONDS, splitUnit } from "../tables/units.js";
import { type DateReader, endOf, looksLikeDate, wallClockSeconds } from "./dates.js";
import { spelledTime } from "./spelled-time.js";

const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A number in the shop's unit, or such as "90 min", "2h" or "1h 30m". A day has 24 hours. */
export function givenLength(given: number | string, { timeUnit }: Clock): number {
  const text = String(given).trim();
  const { amount, unit } =
    spelledTime({ number: 0, cells: [] }, { index: 0, title: "", name: "", key: "", clock: "h:mm" }, text) ??
    splitUnit(text);
  if (!NUMBER.test(String(amount)) || Number(amount) < 0 || (unit && !CLOCK_SECONDS[unit])) {
    throw new InputError(`${quoted(given)} is not a length of time, such as 120, 90min or 2h`);
  }
  if (unit && !timeUnit)
    throw new InputError(`the plan's times have no unit, so give ${quoted(given)} as a plain number`);
  const factor = unit && timeUnit ? (CLOCK_SECONDS[unit] as number) / (CLOCK_SECONDS[timeUnit] as number) : 1;
  return withinLimit(unit ? tidy(Number(amount) * factor) : Number(amount));
}

export interface MomentContext {
  readonly clock: Clock;
  readonly dates: DateReader;
  /** What "+2h" counts from. */
  readonly now?: number;
}

/** A number in the shop's unit, a date and time, or such as "+2h". A date with no hour is that day's start or its end. */
export function givenMoment(
  given: number | string,
  side: "start" | "end",
  { clock, dates, now }: MomentContext,
): number {
  const { start, timeUnit } = clock;
  const text = typeof given === "string" ? withDateSpelledOut(given.trim(), clock) : String(given);
  if (NUMBER.test(text)) return withinLimit(Number(text));
  if (now !== undefined && text === "now") return now;
  if (now !== undefined && text.startsWith("+")) return withinLimit(now + givenLength(text.slice(1), clock));
  if (!looksLikeDate(text)) {
    throw new InputError(
      `${quoted(given)} is not a time; give a number, or a date and time such as "2027-01-11 14:00"`,
    );
  }
  if (!start || !timeUnit)
    throw new InputError(`the plan has no dates, so give ${quoted(given)} as a number from its time 0`);
  dates.observe(text);
  const date = dates.read(text);
  const seconds = (side === "end" ? endOf(date) : date.seconds) - wallClockSeconds(start);
  return tidy(seconds / (CLOCK_SECONDS[timeUnit] as number));
}

const COMPACT_DATE = /^(\d{4})(0[1-9]|1[0-2])([0-3]\d)(?:[T ]?(\d\d)(\d\d)(\d\d)?)?$/;
const NEAR_YEARS = 10;

/** 20270112 or 202701121400 is a date in a plan that starts about then. */
function withDateSpelledOut(text: string, { start }: Clock): string {
  const [, year, month, day, ...hour] = COMPACT_DATE.exec(text) ?? [];
  if (!year || !start || Math.abs(Number(year) - Number(start.slice(0, 4))) > NEAR_YEARS) return text;
  return `${year}-${month}-${day} ${hour.filter(Boolean).join(":")}`.trim();
}

function withinLimit(time: number): number {
  if (Math.abs(time) > MAX_TIME) throw new InputError(`the time ${time} is over the limit`);
  return time;
}
