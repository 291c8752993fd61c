// The planned starts of a classic shop's window, by Adam on the simulated subgradient as in robust/start-times.ts.
// The margins are simulated too, so that delays come in and have their cost. The first stays, and the last moves as one.
import { failureRates, lengthSpreads, meanOf, pow, type Shop, streamKey } from "@steadyshop/core";
import { Adam, stepCost } from "../robust/start-times.js";
import { ClassicSimulator } from "../simulation/classic-simulator.js";
import { REALS } from "../workspace.js";
import { type Excerpt, excerptOf, NONE, type Span, type Window } from "./window.js";
import type { WindowSearch } from "./window-search.js";

/** The result is the mean of this last share of the steps. */
const AVERAGED = 0.3;
/** In operations of each machine. */
const MARGIN = { job: 4, flow: 2 };
const SLICE_RATE = 0.3;

/** By operation: how early and how late its job lets it start. Neighbours outside move too, so each side has half the slack. */
function boundsOf(whole: Shop, { solution }: Window, excerpt: Excerpt, buffer: number): Float64Array[] {
  const { shop, schedule, jobBefore, jobAfter } = excerpt;
  const [earliest, latest] = [0, Infinity].map((bound) => new Float64Array(shop.operationCount).fill(bound));
  const spare = (before: number): number =>
    Math.max(0, solution.start[before + 1] - solution.start[before] - whole.duration[before] - buffer) / 2;
  for (let job = 0; job < shop.jobCount; job++) {
    const [first, last] = [shop.firstOperation[job], shop.firstOperation[job + 1] - 1];
    if (jobBefore[job] !== NONE) earliest[first] = schedule.start[first] - spare(jobBefore[job]);
    if (jobAfter[job] !== NONE) latest[last] = schedule.start[last] + spare(jobAfter[job] - 1);
  }
  return [earliest, latest];
}

/** The core is cut into slices of one operation a machine. Each has a variable that shifts all from there on. */
class Descent {
  /** How far the last margin has moved. */
  shift = 0;
  private readonly slices: Float64Array;
  private readonly forStarts: Adam;
  private readonly forSlices: Adam;

  constructor(
    private readonly order: Int32Array,
    private readonly core: Span,
    private readonly sliceSize: number,
    private readonly bounds: readonly Float64Array[],
  ) {
    this.slices = new Float64Array(Math.ceil((core.to - core.from) / sliceSize));
    this.forStarts = new Adam(order.length);
    this.forSlices = new Adam(this.slices.length);
  }

  step(start: Float64Array, slopes: Float64Array, rate: number, step: number): void {
    const { order, slices, sliceSize } = this;
    const { from, to } = this.core;
    const [earliest, latest] = this.bounds;
    for (let slice = slices.length - 1, position = order.length - 1, sum = 0; slice >= 0; slice--) {
      for (; position >= from + slice * sliceSize; position--) sum += slopes[order[position]];
      slices[slice] = slice > 0 ? sum : 0;
    }
    this.forStarts.scale(slopes, rate, step);
    this.forSlices.scale(slices, SLICE_RATE * rate, step);
    for (let slice = 1; slice < slices.length; slice++) slices[slice] += slices[slice - 1];
    const total = slices[slices.length - 1];
    this.shift -= total;
    for (let position = from; position < to; position++) {
      const operation = order[position];
      const moved = start[operation] - slopes[operation] - slices[((position - from) / sliceSize) | 0];
      start[operation] = Math.max(earliest[operation], Math.min(latest[operation] + this.shift, moved));
    }
    for (let position = to; position < order.length; position++) start[order[position]] -= total;
  }
}

export const windowFit: WindowSearch = {
  margin: ({ machineCount, kind }) => machineCount * MARGIN[kind],
  averages: true,
  improve(kernel, whole, window, { from, to }, { weights, budget, hot, cold }, stream) {
    const excerpt = excerptOf(whole, window);
    const { shop, schedule } = excerpt;
    const simulator = new ClassicSimulator(kernel.begin(shop), shop);
    simulator.load(schedule);
    kernel.call.setRates(kernel.copyOf(failureRates(shop, schedule)).byteOffset);
    const slopes = kernel.array(REALS, shop.operationCount);
    const unit = 3 * meanOf(lengthSpreads(shop, schedule));
    const core = { from: from - window.from, to: to - window.from };
    const descent = new Descent(schedule.order, core, shop.machineCount, boundsOf(whole, window, excerpt, 2 * unit));
    const steps = Math.ceil(budget / stepCost(shop));
    const scenarios = { ...weights, key: streamKey(stream) };
    const order = schedule.order.subarray(core.from, core.to);
    const start = new Float64Array(order.length);
    let shift = 0;
    for (let step = 1, averaged = 0; step <= steps && !kernel.cancelled(); step++) {
      simulator.addSlopes(scenarios, step, 0, slopes.fill(0));
      descent.step(simulator.start, slopes, unit * hot * pow(cold / hot, step / steps), step);
      simulator.retime();
      if (step <= steps * (1 - AVERAGED)) continue;
      const share = 1 / ++averaged;
      for (let at = 0; at < order.length; at++) start[at] += share * (simulator.start[order[at]] - start[at]);
      shift += share * (descent.shift - shift);
    }
    const operations = window.solution.order.subarray(from, to);
    return {
      order: operations,
      maintained: Uint8Array.from(order, (own) => schedule.maintained[own]),
      start,
      shift,
      cost: 0,
    };
  },
};
