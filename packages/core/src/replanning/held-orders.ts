// A release that is given for an order which has begun holds back what remains of it.
import { listed, type Notify } from "../formats/reading.js";
import type { Job } from "../shop/instance.js";
import type { Earlier } from "./earlier.js";
import type { News } from "./news.js";
import type { Progress } from "./progress.js";

/** Any other release is overtaken by work that has started before it. */
export function heldOrders(
  earlier: Earlier,
  book: ReadonlyMap<string, Job>,
  progress: Progress,
  { now, changes = [] }: News,
  notify: Notify,
): Set<string> {
  const given = new Set(changes.filter(({ release }) => release !== undefined).map(({ job }) => job));
  const held = new Set<string>();
  const [waiting, tooLate]: string[][] = [[], []];
  for (const { name, release = 0, operations } of book.values()) {
    const started = progress.get(name) ?? [];
    if (release <= now || started.length === 0) continue;
    const isNew = given.has(name) || release !== (earlier.jobs.get(name)?.release ?? release);
    const goesOn = earlier.begun.get(name)?.hold ? started.length === 1 : started.every((work) => earlier.knew(work));
    if (!isNew && !goesOn) continue;
    held.add(name);
    const isLastUnderWay = started.length === operations.length && started.every(({ pausedAt }) => !pausedAt);
    if (isNew) (isLastUnderWay ? tooLate : waiting).push(name);
  }
  if (waiting.length > 0)
    notify(`these have begun, so work under way goes on, and the rest waits for the release: ${listed(waiting)}`);
  if (tooLate.length > 0)
    notify(`warning: the release comes too late for orders whose last step has started: ${listed(tooLate)}`);
  return held;
}
