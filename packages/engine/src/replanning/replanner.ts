// One search of `replan`: an arrangement near the earlier plan, and then starts that leave that plan only where that pays.
import {
  type Anchor,
  inTimeOrder,
  isUncertain,
  meanOf,
  missedFixedStart,
  objectiveOf,
  plantCaution,
  pricesOf,
  type Schedule,
  type Shop,
  type StreamName,
  searchPrices,
  type Terms,
  timeOperations,
  timesOf,
  withStarts,
} from "@steadyshop/core";
import { disturbanceOf } from "@steadyshop/core/replanning/disturbance";
import { meansOf, type Rated, rated } from "../jobs/improvement.js";
import type { Kernel } from "../kernel.js";
import type { Rules } from "../robust/improver.js";
import { PlantStarts } from "../robust/plant-starts.js";
import { canSample } from "../robust/sampling-limits.js";
import { stepCost } from "../robust/start-times.js";
import { type Scenarios, scoreOf } from "../simulation/simulator.js";
import { AnchoredSearch, screens } from "./anchored-search.js";
import { AnchoredWindows } from "./anchored-windows.js";

export interface ReplanRules extends Rules {
  /** With the weights. */
  readonly scenarios: Scenarios;
}

/** In operations. At 3,000, searches of the whole shop still end lower in the same time. */
export const LEAST_LARGE_REPLAN = 4000;
const FIT_SHARE = 0.15;
/** The least holds only where it takes at most `leastWork` nanoseconds. Beyond, the same work gains more in moves. */
const FIT_STEPS = { least: 20, leastWork: 300e6, most: 200 };
/** A start this near its earlier one, in mean durations, is tried at that. */
const NEAR = [0.1, 0.5, Infinity];

/** z and the price of the disturbance. */
export function replanCost(
  shop: Shop,
  anchor: Anchor,
  scenarios: Scenarios,
  movePrice: number,
): (found: Rated) => number {
  const prices = { ...pricesOf(scenarios), makespan: searchPrices(shop, scenarios).makespan };
  return (found) => objectiveOf(prices, found) + movePrice * disturbanceOf(shop, anchor, found.schedule);
}

export class Replanner {
  private readonly starts: PlantStarts;
  private whole: AnchoredSearch | undefined;
  private windows: AnchoredWindows | undefined;

  constructor(
    private readonly kernel: Kernel,
    private readonly shop: Shop,
    private readonly anchor: Anchor,
    private readonly rules: ReplanRules,
  ) {
    this.starts = new PlantStarts(kernel, shop, rules.buffers);
  }

  rate(schedule: Schedule): Rated {
    const { scenarios } = this.rules;
    const { simulator } = this.starts;
    simulator.load(schedule);
    const tally = simulator.run(isUncertain(this.shop) ? scenarios : { ...scenarios, count: 1 });
    return rated(schedule, meansOf(scoreOf(tally)));
  }

  search(from: Schedule, movePrice: number, stream: StreamName, polishes = false): Rated {
    const { shop, anchor, rules } = this;
    const { scenarios: weights } = rules;
    const hasBuffers = this.starts.hasBuffers(weights);
    const prices = searchPrices(shop, weights);
    // Padding would misprice the PMs and the slack that the screening weighs.
    const caution = hasBuffers && !screens(shop, anchor, prices) ? plantCaution(shop, weights, from) : 0;
    const budget = rules.budget * (hasBuffers ? 1 - FIT_SHARE : 1);
    const aim = { prices, caution, budget, movePrice, polishes };
    const arrangement = this.searchFor(from, prices).improve(from, aim, stream);
    if (missedFixedStart(shop, timeOperations(shop, arrangement)) !== undefined) return this.rate(from);

    const affordable = Math.round((FIT_SHARE * rules.budget) / stepCost(shop));
    const least = FIT_STEPS.least * stepCost(shop) <= FIT_STEPS.leastWork ? FIT_STEPS.least : 0;
    const steps = Math.min(FIT_STEPS.most, Math.max(least, affordable));
    const best = this.starts.startsFor(arrangement, { weights, stream, caution }, steps);
    const candidates = rules.buffers ? [...NEAR.map((near) => this.steadied(best, near)), best] : [best];
    const cost = replanCost(shop, anchor, weights, movePrice);
    const found = candidates
      .map((schedule) => this.rate(schedule))
      .reduce((leader, each) => (cost(each) < cost(leader) ? each : leader));
    // What remains of a flow shop stays listed job by job.
    return anchor.settled === undefined ? { ...found, schedule: inTimeOrder(shop, found.schedule) } : found;
  }

  private searchFor(from: Schedule, prices: Terms): AnchoredSearch | AnchoredWindows {
    const { kernel, shop, anchor, rules } = this;
    const isLarge = shop.operationCount >= LEAST_LARGE_REPLAN;
    if (isLarge && screens(shop, anchor, prices) && canSample(shop, timesOf(shop, from).makespan)) {
      this.windows ??= new AnchoredWindows(kernel, shop, anchor, rules.earlyMaintenance);
      return this.windows;
    }
    this.whole ??= new AnchoredSearch(kernel, shop, anchor, rules.earlyMaintenance);
    return this.whole;
  }

  /** Each start goes back to its earlier one, where that is near. */
  private steadied(schedule: Schedule, near: number): Schedule {
    const { shop, anchor } = this;
    const reach = near * meanOf(shop.duration);
    const wanted = schedule.start.map((start, at) =>
      Math.abs(start - anchor.start[at]) <= reach ? anchor.start[at] : start,
    );
    return withStarts(shop, schedule, wanted);
  }
}
