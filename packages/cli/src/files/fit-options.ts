// All that can be said of how to read a failure log, for the flags and the library alike.
import { InputError, quoted } from "@steadyshop/core/errors";
import { LOG_TIMES, type LogOptions } from "@steadyshop/core/formats/log/log-options";
import { complaint, oneOf, positive } from "../settings/rules.js";
import { checkLoadOptions, type LoadOptions } from "./load-options.js";

export interface FitOptions
  extends LogOptions,
    Pick<LoadOptions, "closed" | "columns" | "ignore" | "answer" | "encoding" | "onNotice"> {
  /** A file of PMs, where the log holds the failures alone. */
  readonly pms?: string;
  /** A file of shifts, or a week such as "Mon–Fri 06:00–22:00", to turn dates into running time. */
  readonly shifts?: string;
}

export const TIMES = oneOf(LOG_TIMES);
export const HOURS_PER_DAY: typeof positive = {
  ...positive,
  wanted: "a number above 0, up to 24",
  accepts: (value): value is number => typeof value === "number" && value > 0 && value <= 24,
};

export function checkFitOptions(options: FitOptions): void {
  const {
    shifts,
    closed,
    columns,
    ignore,
    answer,
    encoding,
    dateOrder,
    timeUnit,
    times,
    hoursPerDay,
    codes = "",
  } = options;
  checkLoadOptions({ shifts, closed, columns, ignore, answer, encoding, dateOrder, timeUnit });
  if (times !== undefined && !TIMES.accepts(times)) throw new InputError(complaint("times", TIMES, times));
  if (hoursPerDay !== undefined && !HOURS_PER_DAY.accepts(hoursPerDay))
    throw new InputError(complaint("hoursPerDay", HOURS_PER_DAY, hoursPerDay));
  for (const name of ["pms", "pool", "machine", "since", "until"] as const) {
    const value = options[name];
    if (value !== undefined && (typeof value !== "string" || value === ""))
      throw new InputError(`${name} must be text, not ${quoted(value)}`);
  }
  if (codes === null || !["string", "object"].includes(typeof codes))
    throw new InputError(`codes must be text such as "pm=PM02", or an object of codes, not ${quoted(codes)}`);
}
