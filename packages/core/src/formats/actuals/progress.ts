// What the rows of one step say of how far it has come: a remaining time, a state, a share, or pieces.
import { quoted } from "../../errors.js";
import type { Earlier } from "../../replanning/earlier.js";
import type { ActualOperation } from "../../replanning/news.js";
import type { Job } from "../../shop/instance.js";
import { shownShare } from "../plant/percent.js";
import type { Timeline } from "../plant/timeline.js";
import { listed, type Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import { columnsFlag, type Table } from "../tables/table.js";
import type { ProgressColumns } from "./columns.js";
import { type State, stateNamed } from "./vocabulary.js";

export interface Booking extends ActualOperation {
  readonly row: GridRow;
  readonly state?: State;
}

export interface ProgressSources {
  readonly table: Table;
  readonly columns: ProgressColumns;
  readonly timeline: Timeline;
  readonly earlier: Earlier;
  readonly jobs: ReadonlyMap<string, Job>;
  readonly notify: Notify;
}

/** Scrap seldom takes more than the rest. */
const WELL_SHORT = 0.9;

export function withProgress(bookings: readonly Booking[], sources: ProgressSources): ActualOperation[] {
  const { table, columns, timeline, notify } = sources;
  const lastSteps = new Map<string, number>();
  for (const { job, step } of bookings) lastSteps.set(job, Math.max(step, lastSteps.get(job) ?? 0));
  const shares = new Map([...sharesOfPieces(bookings, sources), ...statedShares(sources)]);
  const unknown = new Set(bookings.map(({ row }) => table.entry(row, columns.state)));
  const strange = [...unknown].filter((text) => text !== "" && !stateNamed(text));
  if (strange.length > 0) {
    notify(
      `warning: ${table.placeOf(undefined, columns.state)}: under ${listed(strange)} a row with an end counts as finished; ` +
        `write "paused" where work is left, or accept that with --ignore ${quoted(columns.state?.title)}`,
    );
  }

  const short = bookingsByStep(bookings)
    .map((own) => own[own.length - 1])
    .filter(({ row, state }) => state === "finished" && (shares.get(row) ?? 1) < WELL_SHORT);
  if (short.length > 0)
    notify(
      `warning: ${table.grid.place}: rows that are said to be finished count so, though much is not made: ${listed(short.map(({ row }) => row.number))}`,
    );

  return bookings.map(({ row, state, ...booking }) => {
    const { remaining: column } = columns;
    const remaining = column && table.entry(row, column) !== "" ? timeline.length(table, row, column) : undefined;
    // "In progress" may be the state of the whole order, and stand beside its finished steps too.
    const goesOn = state === "paused" || (state === "running" && booking.step === lastSteps.get(booking.job));
    const progress = shares.get(row);
    const isUsedUp = remaining === 0 || progress === 1;
    return {
      ...booking,
      remaining,
      progress,
      finished: (state === "finished" && !remaining) || (goesOn && !isUsedUp ? false : undefined),
    };
  });
}

/** 20 or 20% or 0.2. */
function statedShares({ table, columns: { share: column } }: ProgressSources): [GridRow, number][] {
  if (!column) return [];
  const rows = table.rows.filter((row) => table.entry(row, column) !== "");
  const bare = rows
    .filter((row) => shownShare(table, row, column) === undefined)
    .map((row) => table.number(row, column));
  // Under "%", a column of 0 and 1 alone more likely marks what is finished than what is a hundredth done.
  const whole = bare.some((value) => value > 1) ? 100 : 1;
  return rows.map((row) => {
    const share = shownShare(table, row, column) ?? table.number(row, column) / whole;
    return [row, share >= 0 ? Math.min(1, share) : table.refuse("a share must be 0 or more", row, column)];
  });
}

/** By row: the share of its step's pieces that are made or scrapped by its end. */
function sharesOfPieces(bookings: readonly Booking[], sources: ProgressSources): Map<GridRow, number> {
  const { table, columns, earlier, jobs, notify } = sources;
  const shares = new Map<GridRow, number>();
  const count = (row: GridRow, column: Column | undefined): number | undefined => {
    if (!column || table.entry(row, column) === "") return undefined;
    const cell = row.cells[column.index];
    const value = table.number(row, column, typeof cell === "string" ? cell.replace(/ ?\p{L}+$/u, "") : cell);
    return value >= 0 ? value : table.refuse("a quantity must be 0 or more", row, column);
  };
  const made = columns.made ?? (columns.stillToMake ? undefined : columns.quantity);
  // A column of zeros has not been filled in.
  const source = bookings.some(({ row }) => count(row, made)) ? made : columns.stillToMake;
  if (!source) return shares;

  const [unmeasured, scrapped] = [new Set<string>(), new Map<string, number>()];
  let isPartial = false;
  for (const own of bookingsByStep(bookings)) {
    const [{ job, step, row: first }] = own;
    const ordered =
      jobs.get(job)?.quantity ?? (source === columns.quantity ? undefined : count(first, columns.quantity));
    const target = (ordered ?? 0) - (scrapped.get(job) ?? 0);
    const scrap = own.map(({ row }) => count(row, columns.scrap) ?? 0);
    scrapped.set(job, (scrapped.get(job) ?? 0) + scrap.reduce((a, b) => a + b));
    const counts = own.map(({ row }) => count(row, source));
    if (ordered === undefined && jobs.has(job) && source !== columns.quantity && counts.some(Boolean))
      unmeasured.add(job);
    const pieces = counts.map((each, at) => (each ?? 0) + scrap[at]);
    const sum = pieces.reduce((a, b) => a + b);
    const areRunningTotals = pieces.every((each, at) => at === 0 || each > pieces[at - 1]) && sum * WELL_SHORT > target;
    // A table that begins after the last replan lacks the pieces before it.
    const isLater = own[0].start >= earlier.handover.now;
    let total = isLater ? target * (earlier.partDone(job, step)?.progress ?? 0) : 0;
    own.forEach(({ row, end }, at) => {
      const counted = counts[at];
      if (counted === undefined) return;
      if (source === columns.stillToMake) total = target - counted;
      else total = areRunningTotals ? pieces[at] : total + pieces[at];
      // Beside work under way, the order's own quantity or none at all says nothing.
      const isMute =
        end === undefined && (total <= 0 || counted === 0 || (total >= target && source === columns.quantity));
      if (target > 0 && !isMute) shares.set(row, Math.min(1, Math.max(0, total / target)));
      else if (source === columns.stillToMake && counted === 0 && end !== undefined) shares.set(row, 1);
    });
    isPartial ||= (shares.get(own[own.length - 1].row) ?? 1) < 1;
  }
  const place = table.placeOf(undefined, source);
  if (isPartial && source === columns.quantity)
    notify(`${place} is read as the pieces made in each row; if it is not, give --ignore ${quoted(source.title)}`);
  if (unmeasured.size > 0) {
    notify(
      `warning: ${place}: a row with an end counts as finished, as the plan has no quantity for ${listed([...unmeasured])}; ` +
        `name a column of the orders' quantities with ${columnsFlag("quantity")}, or add a column "Remaining"`,
    );
  }
  return shares;
}

/** Each order's steps in turn, and each step's bookings by time. */
function bookingsByStep(bookings: readonly Booking[]): Booking[][] {
  const groups = new Map<string, Booking[]>();
  for (const booking of bookings.toSorted((a, b) => a.step - b.step || a.start - b.start)) {
    const key = `${booking.step} ${booking.job}`;
    if (!groups.get(key)?.push(booking)) groups.set(key, [booking]);
  }
  return [...groups.values()];
}
