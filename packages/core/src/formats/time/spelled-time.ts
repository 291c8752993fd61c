// Lengths of time that carry their own units: 1:30:00, 1h 30m, P1DT2H, "1 days 02:00:00", and 1:30 where something says which it is.
import { tidy } from "../numbers.js";
import type { Cell, GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import { DAY, type Unit } from "../tables/units.js";

const COLONS = /^(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
const AMOUNT = String.raw`(\d{1,12}(?:[.,]\d{1,12})?)`;
const WORDS = new RegExp(
  `^(?:${AMOUNT} ?(?:h|hrs?|hours?|std)\\.?,? ?)?(?:${AMOUNT} ?(?:m|mins?|minutes?)\\.?,? ?)?(?:${AMOUNT} ?(?:s|secs?|seconds?)\\.?)?$`,
  "i",
);
/** Years and months have no one length, so they can only be 0. */
const ISO = new RegExp(
  `^\\+?P(?=.)(?:0+Y)?(?:0+M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?(?:T(?=.)(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  "i",
);
/** As pandas, Python, PostgreSQL, Oracle and .NET write a time span: days, and then a clock's reading. */
const DAYS_AND_CLOCK =
  /^\+?(\d{1,9})(?: ?(?:days?|d),? \+?|[ .:])([01]?\d|2[0-3]):([0-5]\d):([0-5]\d(?:[.,]\d{1,12})?)$/i;

const SECONDS_IN = [7 * DAY, DAY, 3600, 60, 1];

/** Of amounts that end with the seconds. */
function sum(...amounts: readonly (string | undefined)[]): number {
  const units = SECONDS_IN.slice(-amounts.length);
  return amounts.reduce((seconds, amount = "0", at) => seconds + units[at] * Number(amount.replace(",", ".")), 0);
}

/** Of an ISO 8601 duration, in which a day has 24 hours. */
export function isoSeconds(text: string): number | undefined {
  const match = ISO.exec(text);
  return match ? tidy(sum(...match.slice(1))) : undefined;
}

export function spelledTime(row: GridRow, column: Column, cell: Cell): { amount: number; unit: Unit } | undefined {
  if (typeof cell === "number" || !/[:a-z]/i.test(cell)) return undefined;
  const seconds = secondsIn(row, column, cell);
  if (seconds === undefined) return undefined;
  return column.clock === "m:ss" ? { amount: seconds, unit: "s" } : { amount: seconds / 60, unit: "min" };
}

function secondsIn(row: GridRow, column: Column, text: string): number | undefined {
  const colons = COLONS.exec(text);
  if (colons) {
    const [, first, second, third] = colons;
    const stored = row.seconds?.[column.index];
    // A spreadsheet takes a typed 1:30 for an hour and a half, which such a heading contradicts.
    if (stored !== undefined) return column.clock === "m:ss" && stored >= 3600 ? undefined : stored;
    if (column.clock === "m:ss" && third === undefined) return sum("0", first, second);
    return third !== undefined || column.clock === "h:mm" || column.timeUnit === "h"
      ? sum(first, second, third)
      : undefined;
  }
  const french = /^(\d+) ?h ?([0-5]\d)$/i.exec(text);
  if (french) return sum(french[1], french[2], "0");
  const span = DAYS_AND_CLOCK.exec(text);
  if (span) return sum(...span.slice(1));
  const [, ...parts] = WORDS.exec(text) ?? [];
  return parts.filter(Boolean).length > 1 ? tidy(sum(...parts)) : isoSeconds(text);
}
