// For a fixed arrangement, this minimises z in the planned starts by Adam on the pathwise subgradient, with a fresh
// block of scenarios for each step. A classic shop's z is convex in them; a real shop's jumps are rounded off.
//
// A start on its own can move only as far as its neighbours let it, so stretching the whole plan would take thousands of
// steps. Each slice of time therefore has one more variable, which shifts all starts from that slice on.
import {
  hasDueDates,
  isAlwaysOpen,
  lengthSpreads,
  meanOf,
  pow,
  type Schedule,
  type Shop,
  type Weights,
} from "@steadyshop/core";
import { BLOCK, type Kernel } from "../kernel.js";
import { type StartSlopes, scenarioCost } from "../simulation/simulator.js";
import { REALS } from "../workspace.js";

export interface Fitting extends Weights {
  readonly key: bigint;
  readonly steps: number;
  /** Step sizes at the start and at the end, in typical buffers. */
  readonly firstRate: number;
  readonly lastRate: number;
  /** The steps go round this many blocks of scenarios. @default a new one for each */
  readonly blocks?: number;
}

/** Nanoseconds for one step, roughly: a block forwards, and back. */
export function stepCost(shop: Shop): number {
  return BLOCK * (scenarioCost(shop) + (shop.classic ? 0.45 : 3) * shop.operationCount);
}

const MOMENTUM = 0.9;
const MEMORY = 0.95;
const SLICE_RATE = 0.3;
/** The steps of many more slices add up to whole shifts, and would undo each start's fit to the breaks. */
const MOST_FREE_SLICES = 200;
/** Half the width over which a jump is rounded off, in typical buffers. */
const SMOOTHING = 0.8;
/** The result is the mean of this last share of the steps. */
const AVERAGED = 0.25;

export class Adam {
  private readonly mean: Float64Array;
  private readonly square: Float64Array;

  constructor(size: number) {
    this.mean = new Float64Array(size);
    this.square = new Float64Array(size);
  }

  /** Replaces each slope by the distance to go down it. */
  scale(slopes: Float64Array, rate: number, step: number): void {
    const { mean, square } = this;
    const size = (rate * Math.sqrt(1 - pow(MEMORY, step))) / (1 - pow(MOMENTUM, step));
    for (let index = 0; index < slopes.length; index++) {
      const slope = slopes[index];
      mean[index] += (1 - MOMENTUM) * (slope - mean[index]);
      square[index] += (1 - MEMORY) * (slope * slope - square[index]);
      slopes[index] = (size * mean[index]) / (Math.sqrt(square[index]) + 1e-12);
    }
  }
}

export class StartTimes {
  private readonly gradient: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    private readonly shop: Shop,
    private readonly simulator: StartSlopes,
  ) {
    this.gradient = kernel.array(REALS, shop.operationCount);
  }

  fit(from: Schedule, { steps, firstRate, lastRate, blocks = steps, ...scenarios }: Fitting): Schedule {
    const { kernel, shop, simulator, gradient } = this;
    const { start } = simulator;
    simulator.load(from);
    // About one repair where failures are common, more where they come in numbers, and far less where they are rare.
    const unit = 3 * meanOf(lengthSpreads(shop, from));
    const sliceCount =
      Math.min(start.length, Math.ceil(simulator.plannedMakespan / (meanOf(shop.duration) + unit))) || 1;
    const sliceOf = Int32Array.from(from.start, (time) =>
      Math.min(sliceCount - 1, (time / simulator.plannedMakespan) * sliceCount),
    );
    const shifts = new Float64Array(sliceCount);
    const [forStarts, forSlices] = [new Adam(start.length), new Adam(sliceCount)];
    const sliceRate = sliceRateOf(shop, scenarios, sliceCount);
    const average = start.slice();

    for (let step = 1, averaged = 0; step <= steps && !kernel.cancelled(); step++) {
      gradient.fill(0);
      simulator.addSlopes(scenarios, step % blocks, SMOOTHING * (unit || 1), gradient);
      const rate = unit * firstRate * pow(lastRate / firstRate, step / steps);
      sliceSlopes(gradient, sliceOf, shifts);
      simulator.passBack?.(gradient, 0.01 * rate);
      forStarts.scale(gradient, rate, step);
      forSlices.scale(shifts, sliceRate * rate, step);
      descend(start, gradient, sliceOf, shifts);
      simulator.retime();
      if (step > steps * (1 - AVERAGED)) approach(average, start, 1 / ++averaged);
    }
    return simulator.scheduleWith(from, average);
  }
}

function sliceRateOf(shop: Shop, weights: Weights, sliceCount: number): number {
  // Where every job's end counts, many starts are as early as they can be, and the slices would only pull in vain.
  if (hasDueDates(shop) || weights.flowTimeWeight) return 0;
  if (shop.classic) return SLICE_RATE;
  return (SLICE_RATE / 2) * (shop.calendars.every(isAlwaysOpen) ? 1 : Math.min(1, MOST_FREE_SLICES / sliceCount) ** 2);
}

function sliceSlopes(gradient: Float64Array, sliceOf: Int32Array, slopes: Float64Array): void {
  slopes.fill(0);
  for (let operation = 0; operation < gradient.length; operation++) slopes[sliceOf[operation]] += gradient[operation];
  for (let slice = slopes.length - 2; slice > 0; slice--) slopes[slice] += slopes[slice + 1];
  // The first slice stays where it is, at time 0.
  slopes[0] = 0;
}

function descend(start: Float64Array, moves: Float64Array, sliceOf: Int32Array, shifts: Float64Array): void {
  for (let slice = 1; slice < shifts.length; slice++) shifts[slice] += shifts[slice - 1];
  for (let operation = 0; operation < start.length; operation++) {
    start[operation] = Math.max(0, start[operation] - moves[operation] - shifts[sliceOf[operation]]);
  }
}

function approach(average: Float64Array, sample: Float64Array, share: number): void {
  for (let index = 0; index < average.length; index++) average[index] += share * (sample[index] - average[index]);
}
