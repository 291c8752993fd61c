// From the rows that hold for a machine to its `shifts`.
import { quoted } from "../../errors.js";
import type { Shifts } from "../../shop/instance.js";
import { ask } from "../import/questions.js";
import { MAX_SPANS, requireAtMost } from "../limits.js";
import { listed } from "../reading.js";
import type { Table } from "../tables/table.js";
import { DAY } from "../tables/units.js";
import { wallClockText } from "../time/dates.js";
import { clashOf, overrunsOf, rosterOf } from "../time/roster.js";
import { ALWAYS_OPEN, joined, merged, shiftsOf, type Week, without } from "../time/week.js";
import type { PlantContext } from "./plant-context.js";
import { atCell } from "./timeline.js";

const DAY_NAMES = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

export const hasHours = ({ open, dated = [] }: Week): boolean =>
  open.length > 0 || dated.some((day) => day.open.length > 0);

/** A machine's own shifts replace the `usual` ones. Breaks alone, or dates beside a weekly pattern, only amend them. */
export function ownWeek(rows: readonly Week[], usual: Week, plantsPauses: Week): Week {
  const own = joined(rows);
  const isDated = (own.dated ?? []).length > 0;
  const amends = own.open.length === 0 && (hasHours(own) ? usual.open.length > 0 : isDated || own.breaks.length > 0);
  return amends ? joined([own, usual]) : rows.includes(ALWAYS_OPEN) ? own : joined([own, plantsPauses]);
}

/** A row for one machine's Saturday is more often meant to add to the plant's week than to be all that it works. */
export function reportLostHours(
  machines: readonly { name: string; week: Week; usual: Week }[],
  table: Table,
  { notify }: PlantContext,
): void {
  const losses = new Map<Week, string | undefined>();
  const byLoss = new Map<string, string[]>();
  for (const { name, week, usual } of machines) {
    if (!losses.has(week)) losses.set(week, lossOf(week, usual));
    const loss = losses.get(week);
    if (loss && !byLoss.get(loss)?.push(name)) byLoss.set(loss, [name]);
  }
  for (const [loss, names] of [...byLoss].slice(0, 5)) {
    notify(
      `${loss === OTHER_HOURS ? "" : "warning: "}${table.grid.place}: a machine's own rows take the place of the general ones, ` +
        `which leaves ${listed(names)} ${loss}; to add to them, repeat them for the machine`,
    );
  }
}

const OTHER_HOURS = "with none of the general hours";

function lossOf(week: Week, usual: Week): string | undefined {
  const [own, general] = [merged(week.open), merged(usual.open)];
  if (own.length === 0 || general.length === 0) return undefined;
  // A night's last hours do not make the next day a working day.
  const daysOf = (spans: Week["open"]): number[] =>
    [...DAY_NAMES.keys()].filter((day) =>
      spans.some(([from, to]) => from < (day + 1) * DAY && (from >= day * DAY || to > (day + 0.5) * DAY)),
    );
  const [ownDays, usualDays] = [daysOf(own), daysOf(general)];
  const lost = usualDays.filter((day) => !ownDays.includes(day));
  if (2 * lost.length > usualDays.length) return `closed on ${lost.map((day) => DAY_NAMES[day]).join(", ")}`;
  const length = (spans: Week["open"]): number => spans.reduce((sum, [from, to]) => sum + to - from, 0);
  if (length(without(general, own)) < length(general)) return undefined;
  return 2 * length(own) <= length(general)
    ? "with a few hours outside the general ones, and none within"
    : OTHER_HOURS;
}

interface MachineShifts {
  readonly name: string;
  readonly shifts?: Shifts;
  readonly overrun: (midnight: number) => number;
}

export function shiftsByMachine(
  weeks: ReadonlyMap<string, Week>,
  table: Table,
  context: PlantContext,
): MachineShifts[] {
  const inTable = <Value>(read: () => Value): Value => atCell(table, undefined, undefined, read);
  const { start, seconds } = inTable(() => context.timeline.requireClock());
  const known = new Map<Week, Omit<MachineShifts, "name">>();
  const notes = new Set<string>();
  let count = 0;

  function datedShifts(week: Week): Shifts {
    const replaces = datesReplace(week, table, context);
    const shifts = inTable(() => rosterOf(week, replaces, start, seconds));
    const length = shifts.period * seconds;
    const again = wallClockText(start + length).replace("T", " ");
    if (week.open.length > 0) notes.add("shifts with a date hold on that date, and the weekly ones on all others");
    else
      notes.add(
        `only the listed dates are worked; from ${again} on, they repeat every ${Math.round(length / DAY)} days`,
      );
    return shifts;
  }
  const all = Array.from(weeks, ([name, week]) => {
    const own = known.get(week) ?? {
      shifts: week.dated?.length ? datedShifts(week) : shiftsOf(week, start, seconds),
      overrun: overrunsOf(week),
    };
    known.set(week, own);
    if (own.shifts?.open.length === 0)
      table.refuse(`machine ${quoted(name)} is never open${week.dated?.length ? " after the start" : ""}`);
    count += own.shifts?.open.length ?? 0;
    inTable(() => requireAtMost(count, MAX_SPANS, "shifts, counted for each machine"));
    return { name, ...own };
  });
  for (const note of [...notes].slice(0, 3)) context.notify(`${table.grid.place}: ${note}`);
  return all;
}

function datesReplace(week: Week, table: Table, { notify }: PlantContext): boolean {
  const clash = clashOf(week);
  if (!clash) return false;
  const text = "a shift with a date falls on a day that has weekly shifts too";
  const choices = { replace: "it takes the place of that day's shifts", add: "it adds to that day's shifts" };
  const assumed = clash === "overlapping" ? "replace" : "add";
  return ask(table, { id: "dated-shifts", text, choices, assumed }, notify) === "replace";
}
