// Dates as people write them. All are wall-clock times, worked out in UTC, where every day has 24 hours.
import { InputError, quoted } from "../../errors.js";
import type { Notify } from "../reading.js";
import { DAY } from "../tables/units.js";
import { type DateLibrary, LANGUAGES, namesIn, placeAmong } from "./date-library.js";
import { timeOfDay } from "./time-of-day.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface WallTime {
  /** Since 1970-01-01 00:00 on the same wall clock. */
  readonly seconds: number;
  /** Without one, it is the day's first moment. */
  readonly hasHour: boolean;
}

/** A date with no hour stands for its whole day. */
export const endOf = ({ seconds, hasHour }: WallTime): number => seconds + (hasHour ? 0 : DAY);

export const ZONE_NOTICE =
  "time zones are not converted: each hour is taken as it is written, on the plant's own clock";

const HOUR =
  /(?:T|,? (?:at |um |à )?)(\d\d?(?:[:h]\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?| ?[ap]\.?m\.?)|(?<=\d{4} )\d\d?\.\d\d)(?: ?uhr)?( ?(?:Z|UTC|[+-]\d\d(?::?\d\d)?))?$/i;
const NUMBERS = /^(?:\p{L}{2,10}\.?,? )?(\d{1,4}) ?([-./年년]) ?(\d\d?) ?[-./月월] ?(\d{1,4})[.日일]?$/u;
const COMPACT = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)$/;
const DAY_FIRST =
  /^(?:\p{L}+\.?,? )?(\d\d?)(?:st|nd|rd|th|er|\.)?[- /]?(?:de |of )?(\p{L}{3,})\.?,?[- /]?(?:de )?(\d{4}|\d\d)(?: ?г\.?)?$/iu;
const MONTH_FIRST = /^(?:\p{L}+\.?,? )?(\p{L}{3,})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4}|\d\d)$/iu;

export function looksLikeDate(text: string): boolean {
  if (text.length < 6 || text.length > 60) return false;
  const day = text.replace(HOUR, "");
  return [NUMBERS, COMPACT, DAY_FIRST, MONTH_FIRST].some((form) => form.test(day));
}

/** Reads the dates of one file, which settle for each other whether the day or the month comes first. */
export class DateReader {
  private readonly shown = new Set<DateOrder>();
  private readonly told = new Set<string>();
  private readonly known = new Map<string, WallTime>();

  constructor(
    private readonly library: DateLibrary,
    private readonly order?: DateOrder,
    private readonly notify?: Notify,
  ) {}

  /** Call with each text that may be a date, before any is read. */
  observe(text: string): void {
    if (text.length < 6 || text.length > 60) return;
    const [, first = "", , second] = NUMBERS.exec(text.replace(HOUR, "")) ?? [];
    if (first.length > 2 || Number(first) > 12 === Number(second) > 12) return;
    this.shown.add(Number(first) > 12 ? "dmy" : "mdy");
  }

  read(text: string): WallTime {
    const time = this.known.get(text) ?? this.parse(text);
    this.known.set(text, time);
    return time;
  }

  private parse(text: string): WallTime {
    const [ending = "", hour, zone] = (text.length <= 60 && HOUR.exec(text)) || [];
    const parts = text.length <= 60 ? this.partsOf(text.slice(0, text.length - ending.length)) : undefined;
    if (!parts) throw new InputError(`${quoted(text)} is not a date; write it as 2027-01-11 or 2027-01-11 14:00`);
    const [year, month, day] = parts;
    const date = this.library().DateTime.utc(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month, day, {
      locale: "en",
    });
    const seconds = hour === undefined ? 0 : timeOfDay(hour);
    if (!date.isValid || seconds === undefined)
      throw new InputError(`there is no such date or hour as ${quoted(text)}`);
    if (zone) this.tell(ZONE_NOTICE);
    return { seconds: date.toSeconds() + seconds, hasHour: hour !== undefined };
  }

  private partsOf(text: string): number[] | undefined {
    const numbers = NUMBERS.exec(text);
    if (numbers) {
      const [first, second, third] = [numbers[1], numbers[3], numbers[4]].map(Number);
      if (numbers[1].length === 4 || (this.order === "ymd" && numbers[4].length < 3)) return [first, second, third];
      if (numbers[1].length > 2 || numbers[4].length % 2 === 1) return undefined;
      const isDayFirst = first === second || this.orderOf(text, numbers[2]) === "dmy";
      return isDayFirst ? [third, second, first] : [third, first, second];
    }
    const compact = COMPACT.exec(text);
    if (compact) return compact.slice(1).map(Number);
    const [dayFirst, monthFirst] = [DAY_FIRST.exec(text), MONTH_FIRST.exec(text)];
    const [day, name, year] = dayFirst?.slice(1) ?? (monthFirst ? [monthFirst[2], monthFirst[1], monthFirst[3]] : []);
    const month = name === undefined ? undefined : this.monthNamed(name);
    return month === undefined ? undefined : [Number(year), month + 1, Number(day)];
  }

  private monthNamed(name: string): number | undefined {
    const inLanguage = (locale: string): number | undefined =>
      placeAmong(namesIn(this.library, "months", locale), name);
    const english = inLanguage("en");
    if (english !== undefined) return english;
    const readings = new Set(LANGUAGES.flatMap((locale) => inLanguage(locale) ?? []));
    return /^mrz$/i.test(name) ? 2 : readings.size === 1 ? [...readings][0] : undefined;
  }

  private orderOf(text: string, separator: string): DateOrder {
    if (this.order && this.order !== "ymd") return this.order;
    const cure = "give --date-order dmy or --date-order mdy, or write dates as 2027-01-11";
    if (this.shown.size > 1) throw new InputError(`some dates have the day first, and some the month; ${cure}`);
    // No country writes the month first with points.
    const order = [...this.shown][0] ?? (separator === "." ? "dmy" : undefined);
    if (!order) throw new InputError(`in ${quoted(text)} the day and the month could be swapped; ${cure}`);
    this.tell(
      `dates such as ${quoted(text)} are read with the ${order === "dmy" ? "day" : "month"} first (--date-order ${order})`,
      order,
    );
    return order;
  }

  private tell(notice: string, topic = notice): void {
    if (!this.told.has(topic)) this.notify?.(notice);
    this.told.add(topic);
  }
}

/** As an instance's `start`: 2027-01-11T06:00. */
export function wallClockText(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 19).replace(/:00$/, "");
}

export function wallClockSeconds(start: string): number {
  return Date.parse(`${start}Z`) / 1000;
}
