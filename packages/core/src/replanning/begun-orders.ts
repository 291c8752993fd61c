// What the next replan must know of the orders that have begun, and the remaining shop no longer shows.
import { type Job, stepNumber } from "../shop/instance.js";
import type { Earlier } from "./earlier.js";
import type { Progress } from "./progress.js";
import type { BegunOrder, Hold } from "./record.js";

export function begunOrders(
  earlier: Earlier,
  jobs: readonly Job[],
  progress: Progress,
  holds: ReadonlyMap<string, Hold>,
): BegunOrder[] {
  return jobs.flatMap(({ name, stepsDone = 0 }) => {
    const before = earlier.begun.get(name);
    const done = [...(before?.done ?? [])];
    const partDone = new Map(before?.partDone.map((part) => [part.step, part]));
    for (const { job, at, way, progress: share } of progress.get(name) ?? []) {
      const [step, { label }] = [stepNumber(job, at), job.operations[at]];
      const part = partDone.get(step) ?? { step, duration: way.duration };
      if (step <= stepsDone) done.push({ step, machine: way.machine, ...(label !== undefined && { label }) });
      else partDone.set(step, { ...part, ...(share !== undefined && { progress: share }) });
    }
    const parts = [...partDone.values()].filter(({ step }) => step > stepsDone);
    const hold = holds.get(name);
    return done.length + parts.length > 0 ? { job: name, done, partDone: parts, ...(hold && { hold }) } : [];
  });
}
