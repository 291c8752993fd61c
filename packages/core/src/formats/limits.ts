// Past these a file is refused before it is read further. Below them, time and memory are linear in its size.
import { InputError } from "../errors.js";
import { MAX_OPERATIONS } from "../shop/instance.js";

/** Of a file, and of a workbook once unpacked. A plan of a million operations has about 150 MB. */
export const MAX_BYTES = 400_000_000;
/** Of a CSV file or a whole workbook, with the empty ones between them; or the numbers and words of a text file. */
export const MAX_CELLS = 20_000_000;
/** Rows or lines that hold anything. */
export const MAX_ROWS = 2_100_000;
/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;
export const MAX_NAME_LENGTH = 500;
export const MAX_JSON_DEPTH = 500;
/** Pairs of an operation and a machine that can do it. A few rows make millions: orders × steps × like machines. */
export const MAX_CHOICES = 4_000_000;
/** For these two, a row for the whole plant counts once for each machine. Spans are shifts, or closed times. */
export const MAX_CHANGEOVERS = 4_000_000;
export const MAX_SPANS = 1_000_000;

export function requireAtMost(count: number, limit: number, things: string): void {
  if (count > limit) throw new InputError(`it has more than the limit of ${limit} ${things}`);
}

export function requireOperationsWithinLimit(count: number): void {
  requireAtMost(count, MAX_OPERATIONS, "operations");
}
