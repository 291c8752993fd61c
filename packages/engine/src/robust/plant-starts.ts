import {
  type Arrangement,
  delayMatters,
  inTimeOrder,
  paddedSchedule,
  type Schedule,
  type Shop,
  streamKey,
  timeOperations,
  type Weights,
} from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { PlantSlopes, tapeFits } from "../simulation/plant-slopes.js";
import type { Task } from "./improver.js";
import { StartTimes, stepCost } from "./start-times.js";

type StartsTask = Pick<Task, "weights" | "stream" | "caution">;

/** Of a fit from padded starts. */
const STEPS = { least: 40, most: 300 };
/** In nanoseconds. A huge shop gets a rougher fit, or a loop would be little else. */
const MOST_LEAST_WORK = 1e9;

/** The steps that so many nanoseconds buy, within limits. */
export function fitStepsFor(shop: Shop, work: number): number {
  const least = Math.min(STEPS.least, Math.ceil(MOST_LEAST_WORK / stepCost(shop)));
  return Math.min(STEPS.most, Math.max(least, Math.round(work / stepCost(shop))));
}

/** The planned starts of a real shop's arrangement. */
export class PlantStarts {
  readonly simulator: PlantSlopes;
  private readonly startTimes: StartTimes;

  constructor(
    kernel: Kernel,
    private readonly shop: Shop,
    private readonly buffers: boolean,
  ) {
    this.simulator = new PlantSlopes(kernel, shop);
    this.startTimes = new StartTimes(kernel, shop, this.simulator);
  }

  hasBuffers({ makespanWeight }: Weights): boolean {
    return this.buffers && delayMatters(this.shop, makespanWeight);
  }

  areFitted(weights: Weights): boolean {
    return this.hasBuffers(weights) && tapeFits(this.shop);
  }

  plan(arrangement: Arrangement, task: StartsTask, steps: number): Schedule {
    return inTimeOrder(this.shop, this.startsFor(arrangement, task, steps));
  }

  /** `plan`, with the operations listed as they were. */
  startsFor(arrangement: Arrangement, { weights, stream, caution }: StartsTask, steps: number): Schedule {
    const { shop } = this;
    if (!this.hasBuffers(weights)) return timeOperations(shop, arrangement);
    const initial = paddedSchedule(shop, arrangement, caution);
    // Common scenarios for all tasks, so that luck in the fit does not rank them.
    const fitting = { ...weights, key: streamKey([stream[0], "fit"]), steps, firstRate: 0.4, lastRate: 0.04 };
    return this.areFitted(weights) ? this.startTimes.fit(initial, fitting) : initial;
  }

  /** From starts that are nearly right. */
  refit(from: Schedule, weights: Weights, key: bigint, steps: number): Schedule {
    const fitting = { ...weights, key, steps, firstRate: 0.1, lastRate: 0.01 };
    return this.areFitted(weights) ? inTimeOrder(this.shop, this.startTimes.fit(from, fitting)) : from;
  }
}
