// A meter's readings only rise, unless the rows are in no order or the meter was replaced.
import { quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import { tidy } from "../numbers.js";
import type { Entry } from "./log-entries.js";
import type { ReadingRules } from "./reading-rules.js";

export const areDated = (entries: readonly Entry[]): boolean => entries.every(({ start }) => start !== undefined);
export const areOfOneTable = (entries: readonly Entry[]): boolean =>
  entries.every(({ layout }) => layout === entries[0].layout);

/** The places at which the reading is lower than the one before. */
export const fallsIn = (entries: readonly Entry[]): number[] =>
  [...entries.keys()].filter((at) => at > 0 && entries[at].reading < entries[at - 1].reading);

const QUESTION = "meter-falls";
/** Rows in which the reading falls more often than once in so many are in no order. */
const ROWS_PER_METER = 5;

/** One machine's entries as readings of one meter that was never reset. */
export function onOneMeter(rows: readonly Entry[], { isGiven, say, notify }: ReadingRules): readonly Entry[] {
  const isDated = areDated(rows);
  const isNewestFirst = !isDated && fallsIn(rows.toReversed()).length < fallsIn(rows).length;
  const entries = isNewestFirst ? rows.toReversed() : rows;
  const falls = fallsIn(entries).filter((at) => !isDated || entries[at].start !== entries[at - 1].start);
  const isAnswered = rows[0].layout.table.grid.account?.answerTo(QUESTION) !== undefined;
  const isInDoubt = isDated || ((isAnswered || !isGiven) && (mayBeReset(rows) || mayBeReplaced(entries, falls)));
  if (falls.length > 0 && isInDoubt) {
    const [before, { layout, row, reading, machine }] = entries.slice(falls[0] - 1);
    const replaced = "the meter was replaced, and the new one began at 0";
    const unordered = "the rows are only out of order";
    const others = isDated ? "correct it, or go by the dates with --times dates" : `if ${unordered}, --times meter`;
    const question = {
      id: QUESTION,
      text: `${reading} comes after ${before.reading}`,
      choices: { replaced, ...(!isDated && { unordered }) } as Record<string, string>,
      cure: `if ${replaced}, give --answer ${QUESTION}=replaced; if a PM resets the meter, --times ages; ${others}`,
      row,
      column: layout.readings?.column,
    };
    if (ask(layout.table, question, notify) === "replaced") {
      const last = falls.map((at) => entries[at - 1].reading).join(" and ");
      say(`the new meter of ${quoted(machine)} counts on from the old one's last reading, ${last}`);
      return runningOn(entries, new Set(falls));
    }
  }
  if (!isDated && fallsIn(rows).length > 0) say("the rows are put in the order of their meter readings");
  return rows;
}

/** The readings fall after most PMs, and nowhere else. */
function mayBeReset(entries: readonly Entry[]): boolean {
  const falls = fallsIn(entries);
  const pms = entries.slice(0, -1).filter(({ kind }) => kind === "pm").length;
  return 2 * falls.length > pms && falls.every((at) => entries[at - 1].kind === "pm") && areOfOneTable(entries);
}

/** Rows in order but for a few falls, which neither one late entry explains, nor a table sorted by its events. */
function mayBeReplaced(entries: readonly Entry[], falls: readonly number[]): boolean {
  if (!areOfOneTable(entries) || entries.length < 4 || falls.length > Math.max(1, entries.length / ROWS_PER_METER))
    return false;
  const changes = entries.filter(({ kind }, at) => at > 0 && kind !== entries[at - 1].kind).length;
  const isByEvent =
    changes < new Set(entries.map(({ kind }) => kind)).size &&
    falls.every((at) => entries[at].kind !== entries[at - 1].kind);
  const staysLow = (at: number): boolean =>
    at + 1 < entries.length
      ? entries[at + 1].reading < entries[at - 1].reading
      : 2 * entries[at].reading < entries[at - 1].reading;
  return !isByEvent && falls.some(staysLow);
}

function runningOn(entries: readonly Entry[], falls: ReadonlySet<number>): Entry[] {
  let base = 0;
  return entries.map((entry, at) => {
    if (falls.has(at)) base += entries[at - 1].reading;
    return { ...entry, reading: tidy(base + entry.reading) };
  });
}
