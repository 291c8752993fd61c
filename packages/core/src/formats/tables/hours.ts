import type { Column, Meaning } from "./headings.js";
import type { Table } from "./table.js";

const TIME_OF_DAY = /^\d\d?(:\d\d(:\d\d(\.\d+)?)?( ?[ap]\.?m\.?)?|h\d\d| ?[ap]\.?m\.?)$/i;

/** Whether a column has times of day, with no dates. An empty one does if its heading says so, as "Start time". */
export function holdsHours(table: Table, column: Column): boolean {
  let isFilled = false;
  for (const row of table.rows) {
    const text = table.entry(row, column);
    if (text !== "" && !TIME_OF_DAY.test(text)) return false;
    isFilled ||= text !== "";
  }
  return isFilled || column.key.endsWith("time");
}

/** Takes the column of hours that stands beside one of dates with the same meaning, as "Due time" beside "Due date". */
export function takeHours(table: Table, words: Meaning): Column | undefined {
  const candidates = table.candidates(words);
  const hours = candidates.length > 1 ? candidates.find((column) => holdsHours(table, column)) : undefined;
  return hours && table.take(hours);
}
