// A stretch of a solution's dispatch order, cut out as a small shop of its own.
import type { Schedule, Shop } from "@steadyshop/core";
import type { CurrentSolution } from "./current-solution.js";

/** The positions `from` up to `to` of a dispatch order. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const NONE = -1;

/** By machine, at one place in the dispatch order. */
export interface Boundary {
  /** Its operations on either side, or NONE. */
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly age: Float64Array;
}

export interface Window extends Span {
  readonly solution: CurrentSolution;
  readonly entry: Boundary;
  readonly exit: Boundary;
}

/** A window of a classic shop. What lies in it of each job is a job, and the machines come at the ages of the entry. */
export interface Excerpt {
  readonly shop: Shop;
  readonly schedule: Schedule;
  /** By operation: its number in the whole shop. */
  readonly operations: Int32Array;
  /** By job: the operations before and after it in the whole shop, or NONE. */
  readonly jobBefore: Int32Array;
  readonly jobAfter: Int32Array;
}

/** By operation of the whole shop: its number in the excerpt at hand. */
let numbers = new Int32Array(0);

export function excerptOf(whole: Shop, { solution, from, to, entry }: Window): Excerpt {
  const count = to - from;
  const operations = solution.order.slice(from, to).sort();
  const [job, machine, order, firsts] = [0, 0, 0, 1].map((more) => new Int32Array(count + more));
  const [duration, start] = [new Float64Array(count), new Float64Array(count)];
  const maintained = new Uint8Array(count);
  if (numbers.length < whole.operationCount) numbers = new Int32Array(whole.operationCount);
  let jobCount = 0;
  for (let own = 0; own < count; own++) {
    const operation = operations[own];
    if (own === 0 || whole.job[operation] !== whole.job[operations[own - 1]]) firsts[jobCount++] = own;
    numbers[operation] = own;
    job[own] = jobCount - 1;
    machine[own] = whole.machine[operation];
    duration[own] = whole.duration[operation];
    start[own] = solution.start[operation];
    maintained[own] = solution.maintained[operation];
  }
  for (let position = 0; position < count; position++) order[position] = numbers[solution.order[from + position]];
  firsts[jobCount] = count;
  const inJob = (own: number, step: number): number =>
    whole.job[operations[own] + step] === whole.job[operations[own]] ? operations[own] + step : NONE;
  const size = {
    jobCount,
    operationCount: count,
    choiceCount: count,
    firstOperation: firsts.subarray(0, jobCount + 1),
  };
  const choices = { ...whole.choices, machine, duration };
  return {
    shop: { ...whole, ...size, job, machine, duration, choices, firstAge: entry.age },
    schedule: { order, maintained, start },
    operations,
    jobBefore: firsts.subarray(0, jobCount).map((first) => inJob(first, -1)),
    jobAfter: firsts.subarray(1, jobCount + 1).map((next) => inJob(next - 1, 1)),
  };
}
