// What each machine has done at some positions of a draft's dispatch order. Threads scan the spans between them side by
// side, and one then joins the scans.
import type { Arrangement, Shop } from "@steadyshop/core";
import { BYTES, type Cut, INTS, REALS, rowOf } from "../workspace.js";
import { NONE, type Seam, type Span } from "./window.js";

/** Seams in a job's shared memory, from the order's first position to its end. */
export class SeamRows {
  private readonly before: Int32Array;
  private readonly after: Int32Array;
  private readonly age: Float64Array;
  /** 1 where the machine has had a PM since the seam before. */
  private readonly renewed: Uint8Array;

  constructor(
    cut: Cut,
    private readonly shop: Shop,
    mostSeams: number,
  ) {
    const length = mostSeams * shop.machineCount;
    this.before = cut(INTS, length);
    this.after = cut(INTS, length);
    this.age = cut(REALS, length);
    this.renewed = cut(BYTES, length);
  }

  /** A view, valid once the scans are joined. */
  at(seam: number): Seam {
    const { machineCount } = this.shop;
    return {
      before: rowOf(this.before, seam, machineCount),
      after: rowOf(this.after, seam, machineCount),
      age: rowOf(this.age, seam, machineCount),
    };
  }

  /** Notes what happens between `seam` and the next. */
  scan(seam: number, { order, maintained, choice }: Arrangement, { from, to }: Span): void {
    const { machine, duration } = this.shop.choices;
    const { after } = this.at(seam);
    const { before, age } = this.at(seam + 1);
    const renewed = rowOf(this.renewed, seam + 1, this.shop.machineCount).fill(0);
    after.fill(NONE);
    before.fill(NONE);
    age.fill(0);
    for (let position = from; position < to; position++) {
      const operation = order[position];
      const taken = choice ? choice[operation] : operation;
      const own = machine[taken];
      if (after[own] === NONE) after[own] = operation;
      before[own] = operation;
      age[own] = (1 - maintained[operation]) * age[own] + duration[taken];
      renewed[own] |= maintained[operation];
    }
  }

  join(seams: number): void {
    const { before, after, age, renewed } = this;
    const { machineCount, firstAge } = this.shop;
    const end = seams * machineCount;
    before.fill(NONE, 0, machineCount);
    age.set(firstAge);
    after.fill(NONE, end - machineCount, end);
    for (let at = machineCount; at < end; at++) {
      if (before[at] === NONE) before[at] = before[at - machineCount];
      if (!renewed[at]) age[at] += age[at - machineCount];
    }
    for (let at = end - machineCount - 1; at >= 0; at--) if (after[at] === NONE) after[at] = after[at + machineCount];
  }
}
