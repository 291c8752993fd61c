import {
  type Arrangement,
  delayMatters,
  inTimeOrder,
  isIdeal,
  latestMaintenance,
  mostWorkFirst,
  nudge,
  paddedSchedule,
  type Random,
  randomStream,
  type Schedule,
  type Shop,
  streamKey,
  timeOperations,
  typicalLengths,
  usualCaution,
} from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { ClassicSimulator } from "../simulation/classic-simulator.js";
import { climb } from "./climb.js";
import { type Improver, type Rules, recombine, type Task, uses } from "./improver.js";
import { OrderSearch } from "./order-search.js";
import { SoftSearch } from "./soft-search.js";
import { StartTimes, stepCost } from "./start-times.js";

/** The share of a search's budget that goes to its start times, and the least and the most steps that buys. */
const FIT_SHARE = 0.3;
const FIT_STEPS = [120, 600];
/** The share of the rest that goes to the order alone, in a search that has that stage. */
const ORDER_SHARE = 0.4;
/** Jobs × operations beyond which even the narrowest beams outlast a loop. */
const MOST_BEAM_STEPS = 4e9;

/** A search in a classic shop: the order, then the PMs with it, then the starts. */
export class ClassicImprover implements Improver {
  readonly simulator: ClassicSimulator;
  private readonly orderSearch: OrderSearch;
  private readonly softSearch: SoftSearch;
  private readonly startTimes: StartTimes;

  constructor(
    private readonly kernel: Kernel,
    private readonly shop: Shop,
    private readonly rules: Rules,
  ) {
    this.simulator = new ClassicSimulator(kernel, shop);
    this.orderSearch = new OrderSearch(kernel, shop);
    this.softSearch = new SoftSearch(kernel, shop);
    this.startTimes = new StartTimes(kernel, shop, this.simulator);
  }

  improve(task: Task, first: Schedule, second: Schedule): Schedule {
    const { shop, rules } = this;
    const random = randomStream(task.stream);
    const key = streamKey([...task.stream, "kernel"]);
    const { makespanWeight } = task.weights;
    this.kernel.call.seedSearch(key);
    const affordable = Math.ceil(rules.budget / stepCost(shop));
    if (task.operator === "refit") {
      return inTimeOrder(
        shop,
        this.startTimes.fit(first, { key, makespanWeight, steps: affordable, firstRate: 0.07, lastRate: 0.005 }),
      );
    }

    const fitsStarts = rules.buffers && delayMatters(shop, makespanWeight);
    const climbs = (!rules.buffers || task.operator === "climb") && delayMatters(shop, makespanWeight);
    const steps = Math.min(FIT_STEPS[1], affordable, Math.max(FIT_STEPS[0], Math.round(FIT_SHARE * affordable)));
    const budget = rules.budget * (fitsStarts ? Math.max(0.3, 1 - steps / affordable) : 1);
    const forClimb = climbs ? (task.operator === "construct" ? budget / 2 : budget) : 0;
    let arrangement = this.arrange(task, first, second, budget - forClimb, random);
    if (this.kernel.cancelled()) return first;
    if (climbs) {
      const climbing = { ...rules, key, makespanWeight, budget: forClimb };
      arrangement = climb(this.kernel, shop, this.simulator, arrangement, climbing, random);
    }
    if (!fitsStarts) return inTimeOrder(shop, timeOperations(shop, arrangement));
    const initial = climbs
      ? timeOperations(shop, arrangement)
      : paddedSchedule(shop, arrangement, usualCaution(makespanWeight));
    // Common scenarios for all tasks, so that luck in the fit does not rank them.
    const fitting = {
      key: streamKey([task.stream[0], "fit"]),
      makespanWeight,
      steps,
      firstRate: 0.15,
      lastRate: 0.015,
    };
    return inTimeOrder(shop, this.startTimes.fit(initial, fitting));
  }

  private arrange(task: Task, first: Schedule, second: Schedule, budget: number, random: Random): Arrangement {
    const { shop } = this;
    const { earlyMaintenance } = this.rules;
    if (task.operator === "mutate") return nudge(shop, first, earlyMaintenance, random);
    const { order, maintained } = recombine(shop, task.operator, first, second, random);
    const inherited = latestMaintenance(shop, order.slice(), earlyMaintenance ? maintained : undefined);
    if (budget === 0) return inherited;
    if (isIdeal(shop)) return latestMaintenance(shop, this.searchOrder(task, order, budget, random));

    const isNew = task.operator === "construct" || (task.operator === "relink" && shop.kind === "job");
    const reorders = isNew && uses(this.rules, "order search");
    const seed = reorders
      ? latestMaintenance(shop, this.searchOrder(task, order, ORDER_SHARE * budget, random))
      : inherited;
    if (this.kernel.cancelled()) return seed;
    return this.softSearch.anneal(seed, {
      ...task,
      earlyMaintenance,
      heat: reorders ? 0.5 + 0.4 * random() : random(),
      findRhythm: reorders || task.operator === "relink",
      budget: reorders ? (1 - ORDER_SHARE) * budget : budget,
    });
  }

  private searchOrder({ operator, caution }: Task, order: Int32Array, budget: number, random: Random): Int32Array {
    const { shop, orderSearch } = this;
    const lengths = typicalLengths(shop, caution);
    orderSearch.setLengths(lengths);
    if (operator !== "construct") return orderSearch.improve(order, budget, random);
    if (shop.kind === "job")
      return orderSearch.improve(mostWorkFirst(shop, lengths, 2 * random(), random), budget, random);
    if (shop.jobCount * shop.operationCount > MOST_BEAM_STEPS || !uses(this.rules, "beam search"))
      return orderSearch.improve(order, budget, random);
    return orderSearch.improve(
      orderSearch.rebuild(order, 0.75 * budget, random, uses(this.rules, "queue guide")),
      0.25 * budget,
      random,
    );
  }
}
