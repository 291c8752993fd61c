// Puts one machine's ages, meter readings or gaps in the order of time, and makes a history of them.

import { quoted } from "../../errors.js";
import {
  type History,
  historyOfAges,
  historyOfLives,
  historyOfMeter,
  historyOfUnorderedAges,
} from "../../fitting/history.js";
import { tidy } from "../numbers.js";
import { columnsFlag } from "../tables/table.js";
import type { Entry } from "./log-entries.js";
import { areDated, areOfOneTable, fallsIn, onOneMeter } from "./meter-order.js";
import type { ReadingRules } from "./reading-rules.js";

function refuse({ layout, row }: Entry, cause: string): never {
  return layout.table.refuse(cause, row, layout.readings?.column);
}

/** Within one day, an export that has the newest first is read upwards too. */
function byDate(entries: readonly Entry[]): Entry[] {
  const dates = entries.map(({ start }) => start ?? 0);
  const isNewestFirst =
    dates[0] > dates[dates.length - 1] && dates.every((date, at) => at === 0 || date <= dates[at - 1]);
  return (isNewestFirst ? entries.toReversed() : entries).toSorted((a, b) => (a.start ?? 0) - (b.start ?? 0));
}

/** Where the readings are in order as they stand, and not by their dates, a date is likely mistyped. */
function inOrder(rows: readonly Entry[], { times, say }: ReadingRules): readonly Entry[] {
  const isSound = (entries: readonly Entry[]): boolean =>
    fallsIn(entries).every((at) => times === "ages" && entries[at - 1].kind === "pm");
  const dated = byDate(rows);
  if (times === "gaps" || times === "lives" || isSound(dated) || !isSound(rows) || !areOfOneTable(rows)) return dated;
  say(
    `the dates of ${quoted(rows[0].machine)} contradict its readings, so its rows are taken in the order in which they stand`,
  );
  return rows.map((row) => ({ ...row, start: undefined }));
}

export function historyOf(rows: readonly Entry[], rules: ReadingRules): History {
  const entries = areDated(rows) ? inOrder(rows, rules) : rows;
  if (rules.times === "meter") return historyOfMeter(onOneMeter(entries, rules), rules);
  if (rules.times === "ages") return ofAges(entries, rules);
  if (rules.times === "lives") {
    const empty = entries.find(({ kind, reading }) => kind === "failure" && reading === 0);
    return empty ? refuse(empty, AT_ZERO) : historyOfLives(entries);
  }
  if (!areDated(entries) && !areOfOneTable(entries))
    refuse(
      entries[0],
      "times between events in two tables need dates to order them; name them with --columns date=HEADING",
    );
  if (entries[0].kind === "failure" && entries[0].reading === 0) refuse(entries[0], AT_ZERO);
  let total = 0;
  const events = entries.map((entry) => {
    total = tidy(total + entry.reading);
    return { ...entry, reading: total };
  });
  return historyOfMeter(events, { origin: 0 });
}

const AT_ZERO = "the model has no failure at age 0; give the running time before it, however short";

function ofAges(entries: readonly Entry[], { isGiven, say }: ReadingRules): History {
  const fall = fallsIn(entries).find((at) => entries[at - 1].kind !== "pm");
  const ends = entries.filter(({ kind }) => kind === "running");
  const hasPms = entries.some(({ kind }) => kind === "pm");
  const { layout } = entries[0];
  const isDated = areDated(entries);
  const isOrdered = fall === undefined && (isDated || areOfOneTable(entries));
  const endsEarly = !isDated && ends.length === 1 && entries.at(-1) !== ends[0];
  const zero = entries.find(
    ({ kind, reading }, at) => kind === "failure" && reading === 0 && entries[at - 1]?.kind !== "pm",
  );
  if (zero) refuse(zero, AT_ZERO);
  if (isOrdered && !(endsEarly && isGiven)) {
    if (endsEarly)
      say(
        "a running row that is not its machine's last is read as an interim reading; if the rows are in no order, give --times ages",
      );
    return historyOfAges(entries);
  }

  // The likelihood does not ask which cycle a failure fell in, so the order matters only for the age at the end.
  const maySort = !isDated && (isGiven || (ends.length === 1 && (layout.readings?.says === "ages" || !hasPms)));
  if (maySort && entries.every(({ kind, reading }) => kind !== "failure" || reading > 0)) {
    const history =
      ends.length === 1
        ? historyOfUnorderedAges(entries)
        : hasPms
          ? undefined
          : historyOfAges(entries.toSorted((a, b) => a.reading - b.reading));
    if (history) {
      say(
        "the rows are read as ages in no order; if they are times between failures, give --times gaps or --times lives",
      );
      return history;
    }
  }
  const cures = [
    "for times between failures give --times gaps, for separate lives --times lives, for a meter --times meter",
    ends.length > 1 &&
      !hasPms &&
      `if the running rows are PMs, --codes ${quoted(`pm=${layout.table.entry(ends[0].row, layout.event)}`)}`,
    isDated && `if these are downtimes, ${columnsFlag("downtime", layout.readings?.column)}`,
    !isDated &&
      (hasPms ? "ages in no order need a date, or one running row a machine" : "for ages in no order, --times ages"),
  ];
  const cause =
    fall === undefined
      ? "the rows do not show how old the machine is at the end"
      : `${entries[fall].reading} comes after ${entries[fall - 1].reading}, and only a maintenance resets an age`;
  return refuse(entries[fall ?? 0], [cause, ...cures].filter(Boolean).join("; "));
}
