import { InputError, quoted, within } from "../../errors.js";
import { DateReader, looksLikeDate, wallClockSeconds, wallClockText } from "../time/dates.js";
import { earliestRelease, type JobTable } from "./job-columns.js";
import type { PlantContext } from "./plant-context.js";
import type { PlantOptions } from "./plant-options.js";
import { clockOfDispatchList, earliestStart } from "./schedule-clock.js";

type StartOptions = Pick<PlantOptions, "start" | "sheetStart" | "dateOrder" | "isSchedule">;

/** From --start, the Settings sheet or the instance's `own`, or else from the table's dates. It is never today. */
export function setTimeZero(
  options: StartOptions,
  own: string | undefined,
  jobs: JobTable | undefined,
  context: PlantContext,
): void {
  const { timeline, library, notify, ignored } = context;
  const { start, sheetStart, dateOrder } = options;
  const dispatched =
    jobs && !ignored.has("start") ? quietly(() => clockOfDispatchList(jobs.table, timeline)) : undefined;
  timeline.unit ??= dispatched?.unit;
  const dated = (text: string, place: string): number =>
    within(place, () => {
      const reader = new DateReader(library, dateOrder, (notice) => notify(`${place}: ${notice}`));
      reader.observe(text);
      timeline.start = reader.read(text).seconds;
      return timeline.requireClock().start;
    });

  const text = start === undefined ? undefined : String(start).trim();
  if (text !== undefined && /^\d{1,7}(\.\d+)?$/.test(text)) {
    if (!jobs && Number(text) > 0)
      throw new InputError("--start takes a number only for a table of jobs; give a date and time");
    timeline.origin = Number(text);
  } else if (text !== undefined) {
    const seconds = dated(text, "--start");
    if (!own || seconds === wallClockSeconds(own)) return;
    throw new InputError(
      `--start: the instance counts its times from ${quoted(own)}; to move them all with it, add --ignore start`,
    );
  }
  if (own) timeline.start = wallClockSeconds(own);
  else if (text !== undefined || ignored.has("start")) return;
  else if (sheetStart) timeline.start = context.attempt("start", () => dated(sheetStart.text, sheetStart.place));
  else timeline.start = dispatched?.start ?? (jobs && firstDate(jobs, options, context));
}

/** As a wall time, where --start or the Settings sheet gives a date. */
export function givenStart({ start, sheetStart, dateOrder, library }: PlantOptions): number | undefined {
  const text = String(start ?? sheetStart?.text).trim();
  if (!looksLikeDate(text)) return undefined;
  const reader = new DateReader(library, dateOrder);
  reader.observe(text);
  return quietly(() => reader.read(text).seconds);
}

function firstDate(jobs: JobTable, { isSchedule }: StartOptions, context: PlantContext): number | undefined {
  const release = context.ignored.has("release") ? undefined : quietly(() => earliestRelease(jobs, context));
  const start = isSchedule ? quietly(() => earliestStart(jobs.table, context.timeline)) : undefined;
  const isRelease = release !== undefined && release <= (start ?? Infinity);
  const first = isRelease ? release : start;
  if (first !== undefined) {
    const date = wallClockText(first).replace("T", " ");
    context.notify(`time 0 is the earliest ${isRelease ? "release date" : "start"}, ${date}; --start sets another`);
  }
  return first;
}

/** Reading the column itself says what is wrong with it. */
function quietly<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
