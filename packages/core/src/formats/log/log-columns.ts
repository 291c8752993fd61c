// The columns of a log that say when an event happened, and how they count.
import { quoted } from "../../errors.js";
import { listed, type Notify } from "../reading.js";
import { type Column, isNamed, type Meaning } from "../tables/headings.js";
import { holdsHours } from "../tables/hours.js";
import { columnsFlag, type Table } from "../tables/table.js";
import { looksLikeDate } from "../time/dates.js";
import type { LogTimes } from "./log-options.js";
import { AGE, DATE, DOWNTIME, END, END_HOUR, GAP, HOUR, LIFE, METER, SOME_TIME } from "./vocabulary.js";

export interface Readings {
  readonly column: Column;
  /** Nothing for the likes of "Hours". */
  readonly says?: LogTimes;
}

export interface Stamp {
  readonly date: Column;
  readonly hour?: Column;
}

/** The day numbers that a spreadsheet gives to the years 1982 to 2064. */
export const isSerial = (text: string): boolean => /^[345]\d{4}([.,]\d+)?$/.test(text);

function mostly(table: Table, column: Column, test: (text: string) => boolean): boolean {
  const texts = table.rows
    .slice(0, 200)
    .map((row) => table.entry(row, column))
    .filter(Boolean);
  return 2 * texts.filter(test).length > texts.length;
}

const holdsDates = (table: Table, column: Column): boolean =>
  mostly(
    table,
    column,
    (text) => looksLikeDate(text) || (isSerial(text) && !column.timeUnit && !SOME_TIME.has(column.key)),
  );

const isOfHours = (table: Table, column: Column): boolean => !column.unit && holdsHours(table, column);

/** The words, but only for the columns that pass the test or that --columns names. */
function narrowed(table: Table, words: Meaning, test: (column: Column) => boolean): Meaning {
  const failing = new Set(
    table
      .candidates(words)
      .filter((column) => !isNamed(column) && !test(column))
      .map(({ key }) => key),
  );
  return new Map([...words].filter(([key]) => !failing.has(key)));
}

function stampIn(table: Table, dates: Meaning, hours: Meaning, what: string): Stamp | undefined {
  const date = table.find(
    narrowed(table, dates, (column) => holdsDates(table, column)),
    what,
  );
  if (!date) return undefined;
  const lacksHours = !mostly(table, date, (text) => /\d:\d\d/.test(text) && !/[ T]00:00(:00)?$/.test(text));
  const hour = table.find(
    narrowed(table, hours, (column) => lacksHours && isOfHours(table, column)),
    `hour of the ${what}`,
  );
  return { date, hour };
}

export const startIn = (table: Table): Stamp | undefined => stampIn(table, DATE, HOUR, "date");

/** An end may be an hour alone, on the day of the start. */
export function endIn(table: Table, start?: Stamp): Stamp | undefined {
  const end = stampIn(table, END, END_HOUR, "end");
  if (end || !start?.hour) return end;
  const hour = table.find(
    narrowed(table, END_HOUR, (column) => isOfHours(table, column)),
    "end",
  );
  return hour && { date: start.date, hour };
}

export function readingsIn(table: Table): Readings | undefined {
  const kinds: [Meaning, LogTimes | undefined, string][] = [
    [AGE, "ages", "age"],
    [new Map([...METER].filter(([, rank]) => rank < 1)), "meter", "meter reading"],
    [new Map([...SOME_TIME].filter(([, rank]) => rank < 1)), undefined, "age"],
    [METER, "meter", "meter reading"],
    [GAP, "gaps", "time between failures"],
    [LIFE, "lives", "life"],
    [SOME_TIME, undefined, "age"],
  ];
  const kind =
    kinds.find(([words]) => table.candidates(words).some(isNamed)) ??
    kinds.find(([words]) => table.candidates(words).length > 0);
  if (!kind) return undefined;
  const [words, says, what] = kind;
  return { column: table.find(says ? words : new Map([...AGE, ...words]), what) as Column, says };
}

/** Beside ages or a meter, the likes of "Repair time" count only where --columns says so: their unit may not agree. */
export function downtimeIn(table: Table, readings: Readings | undefined, notify: Notify): Column | undefined {
  const column = table.candidates(DOWNTIME)[0];
  const isPlain = !readings || readings.says === "gaps" || readings.says === "lives";
  if (!column || isPlain || (DOWNTIME.get(column.key) as number) < 2) return table.find(DOWNTIME, "downtime");
  table.passOver(column);
  notify(
    `${table.placeOf(undefined, column)} is not used; if it holds downtimes, give ${columnsFlag("downtime", column)}`,
  );
  return undefined;
}

/** 1, 2, 3 and so on. */
export const countsRows = (table: Table, column: Column): boolean =>
  table.rows.length > 1 && table.rows.every((row, at) => table.text(row, column) === String(at + 1));

export function refuseTimeless(table: Table): never {
  const date = table.free.find((column) => holdsDates(table, column));
  const number = table.free.find((column) => mostly(table, column, (text) => /^[\d.,]+$/.test(text)));
  const titles = listed(table.columns.map(({ title }) => title).filter(Boolean));
  const flag = date ? columnsFlag("date", date) : columnsFlag("age", number);
  return table.refuse(
    `found no failure log: no column for the time among ${titles}; call it ${quoted(date ? "Date" : "Age")}, or name it, ` +
      `as in ${flag} (the kinds of time are date, age, meter, gap and life)`,
  );
}
