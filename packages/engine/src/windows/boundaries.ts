// What each machine has done at some positions of a solution's dispatch order. Threads scan the spans between them side by
// side, and one then joins the scans.
import type { Arrangement, Shop } from "@steadyshop/core";
import { BYTES, type Cut, INTS, REALS, rowOf } from "../workspace.js";
import { type Boundary, NONE, type Span } from "./window.js";

/** Boundaries in a job's shared memory, from the order's first position to its end. */
export class BoundaryRows {
  private readonly before: Int32Array;
  private readonly after: Int32Array;
  private readonly age: Float64Array;
  /** 1 where the machine has had a PM since the boundary before. */
  private readonly renewed: Uint8Array;

  constructor(
    cut: Cut,
    private readonly shop: Shop,
    mostBoundaries: number,
  ) {
    const length = mostBoundaries * shop.machineCount;
    this.before = cut(INTS, length);
    this.after = cut(INTS, length);
    this.age = cut(REALS, length);
    this.renewed = cut(BYTES, length);
  }

  /** A view, valid once the scans are joined. */
  at(boundary: number): Boundary {
    const { machineCount } = this.shop;
    return {
      before: rowOf(this.before, boundary, machineCount),
      after: rowOf(this.after, boundary, machineCount),
      age: rowOf(this.age, boundary, machineCount),
    };
  }

  /** Notes what happens between `boundary` and the next. */
  scan(boundary: number, { order, maintained }: Arrangement, { from, to }: Span): void {
    const { machine, duration } = this.shop;
    const { after } = this.at(boundary);
    const { before, age } = this.at(boundary + 1);
    const renewed = rowOf(this.renewed, boundary + 1, this.shop.machineCount).fill(0);
    after.fill(NONE);
    before.fill(NONE);
    age.fill(0);
    for (let position = from; position < to; position++) {
      const operation = order[position];
      const own = machine[operation];
      if (after[own] === NONE) after[own] = operation;
      before[own] = operation;
      age[own] = (1 - maintained[operation]) * age[own] + duration[operation];
      renewed[own] |= maintained[operation];
    }
  }

  join(boundaries: number): void {
    const { before, after, age, renewed } = this;
    const { machineCount, firstAge } = this.shop;
    const end = boundaries * machineCount;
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
