// One stop of a machine may have several tickets, and stand in two tables.
import { quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import { tidy } from "../numbers.js";
import { listed, type Notify } from "../reading.js";
import { DAY } from "../tables/units.js";
import type { Entry } from "./log-entries.js";

/**
 * One machine's entries, where each that begins within an earlier stop of its kind only makes that longer.
 * `seconds` are those of the downtimes' unit.
 */
export function withStopsJoined(entries: readonly Entry[], seconds: number | undefined): Entry[] {
  const endOf = ({ start = 0, end, downtime = 0 }: Entry): number => end ?? start + downtime * (seconds ?? 0);
  const kept = new Map(entries.map((entry) => [entry, entry]));
  for (const kind of ["failure", "pm"]) {
    const timed = entries.filter((entry) => entry.kind === kind && entry.hasHour);
    let first: Entry | undefined;
    for (const entry of timed.sort((a, b) => (a.start ?? 0) - (b.start ?? 0) || endOf(b) - endOf(a))) {
      const stop = first && (kept.get(first) as Entry);
      if (!first || !stop || (entry.start ?? 0) >= endOf(stop) || entry.row === first.row) {
        first = entry;
        continue;
      }
      kept.delete(entry);
      const longer = endOf(entry) - endOf(stop);
      if (longer <= 0) continue;
      const downtime = stop.downtime === undefined || !seconds ? stop.downtime : tidy(stop.downtime + longer / seconds);
      kept.set(first, { ...stop, end: stop.end === undefined ? undefined : endOf(entry), downtime });
    }
  }
  return [...kept.values()];
}

/** Beside a table of PMs, a row of the failures that is typed as a PM is either one of those, or a failure after all. */
export function withTypedPmsSettled(entries: readonly Entry[], notify: Notify): readonly Entry[] {
  if (!entries.some(({ layout }) => layout.holds === "pm")) return entries;
  const keyOf = ({ machine, start, reading }: Entry): string =>
    `${start === undefined ? reading : Math.floor(start / DAY)} ${machine}`;
  const pms = new Set(entries.filter(({ layout }) => layout.holds === "pm").map(keyOf));
  const typed = entries.filter(
    ({ layout, kind, isStated }) => layout.holds === "failure" && kind === "pm" && !isStated,
  );
  const [twins, strays] = [true, false].map(
    (isTwin) => new Set(typed.filter((entry) => pms.has(keyOf(entry)) === isTwin)),
  );
  const rowsOf = (some: ReadonlySet<Entry>): string => listed(Array.from(some, ({ row }) => row.number));
  if (twins.size > 0)
    notify(`${typed[0].layout.table.grid.place}: rows that the table of PMs has too count once: ${rowsOf(twins)}`);
  const [first] = strays;
  const kind =
    first &&
    ask(
      first.layout.table,
      {
        id: "typed-pm",
        text: `failures are typed ${quoted(first.layout.table.entry(first.row, first.layout.event))}, but the table of PMs does not have them: rows ${rowsOf(strays)}`,
        choices: { failure: "they are failures", pm: "they are PMs" },
        assumed: "failure",
      },
      notify,
    );
  return entries.flatMap((entry) => (twins.has(entry) ? [] : strays.has(entry) ? { ...entry, kind } : entry));
}
