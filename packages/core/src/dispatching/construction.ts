// First arrangements for a real shop, from dispatching rules.
import { type Random, randomBelow, randomScale } from "../random.js";
import { earliestTimes } from "../schedule/earliest.js";
import { deadlinesOf, missedFixedStart } from "../schedule/fixed-starts.js";
import { type Arrangement, type Dispatch, latestMaintenance } from "../schedule/schedule.js";
import { dispatchOrder, sequenceOf } from "../schedule/sequence.js";
import { timeOperations } from "../schedule/timing.js";
import { padding } from "../search/buffers.js";
import { isAlwaysOpen } from "../shop/calendar.js";
import { hasDueDates, hasFixedStarts, openChoices, partsOfJob, type Shop } from "../shop/shop.js";
import { Dispatcher, type ExtraTime } from "./dispatcher.js";
import type { Forecast } from "./forecast.js";
import { type AtcParameters, apparentTardinessCost, mostWork, type Rule, type Workload, workloadOf } from "./rules.js";

/** Ranges from which the rules' parameters are drawn. Without noise, their geometric middles are taken. */
const LOOK_AHEAD = [2, 14] as const;
const LEAD_FACTOR = [1.2, 3.5] as const;
/** The same for ATC that counts back through the shifts, and so sees that an order must be done before a weekend. */
const IN_SHIFTS = { lookAhead: [0.7, 4], leadFactor: [0.8, 1.5], queueing: [0.2, 1.2], thrift: [0.4, 2.5] } as const;
const FIXED_START_TRIES = 200;

export interface Dispatching {
  readonly rule: Rule;
  /** See `padding`. A forecast takes its place. */
  readonly caution: number;
  readonly forecast?: Forecast;
}

export class Construction {
  private readonly dispatcher: Dispatcher;
  private workload: Workload | undefined;

  constructor(private readonly shop: Shop) {
    this.dispatcher = new Dispatcher(shop, { holdsBack: true });
  }

  /**
   * Dispatches the shop with each operation's expected repairs. `noise`, from 0 to 1, varies the rule and each job's rank.
   * The result misses a fixed start only where no order was found that meets them all.
   */
  build(noise: number, random: Random): Arrangement {
    return this.buildBy({ rule: this.ruleWith(noise, random), caution: 0 }, random);
  }

  buildBy({ rule, caution, forecast }: Dispatching, random: Random): Arrangement {
    const { shop } = this;
    const { machine, duration } = shop.choices;
    const padded: ExtraTime = (_, taken, rate) => padding(shop, machine[taken], duration[taken], rate, caution);
    const dispatch = this.dispatcher.run(rule, padded, forecast);
    const arrangement = this.arranged(dispatch);
    return this.meetsFixedStarts(arrangement) ? arrangement : this.withFixedStartsFirst(dispatch, random);
  }

  private ruleWith(noise: number, random: Random): Rule {
    this.workload ??= workloadOf(this.shop);
    const { shop, workload } = this;
    const drawn = ([low, high]: readonly [number, number]): number =>
      noise > 0 ? randomScale(random, low, high) : Math.sqrt(low * high);
    const isUrgent = hasDueDates(shop);
    const atc = (): AtcParameters =>
      shop.calendars.every(isAlwaysOpen) || (noise > 0 && random() < 0.4)
        ? { lookAhead: drawn(LOOK_AHEAD), leadFactor: drawn(LEAD_FACTOR) }
        : {
            lookAhead: drawn(IN_SHIFTS.lookAhead),
            leadFactor: drawn(IN_SHIFTS.leadFactor),
            queueing: drawn(IN_SHIFTS.queueing),
            thrift: drawn(IN_SHIFTS.thrift),
            partShare: 0.5,
          };
    const rule = isUrgent ? apparentTardinessCost(shop, workload, atc()) : mostWork(shop, workload, drawn([1, 16]));
    const bias = shop.due.map(() => noise * random() * (isUrgent ? 1 : 4 * workload.meanDuration));
    return (operation, ...rest) => rule(operation, ...rest) + bias[shop.job[operation]];
  }

  private arranged({ order, choice }: Dispatch): Arrangement {
    const { shop } = this;
    if (shop.kind === "flow") return latestMaintenance(shop, dispatchOrder(shop, sequenceOf(shop, order)));
    return latestMaintenance(shop, order, undefined, shop.choiceCount > shop.operationCount ? choice : undefined);
  }

  private meetsFixedStarts(arrangement: Arrangement): boolean {
    return (
      !hasFixedStarts(this.shop) || missedFixedStart(this.shop, timeOperations(this.shop, arrangement)) === undefined
    );
  }

  /** Puts all that the fixed starts wait for before the rest, each at a time between its earliest and its deadline. */
  private withFixedStartsFirst({ order, choice }: Required<Dispatch>, random: Random): Arrangement {
    const { shop } = this;
    const deadline = deadlinesOf(shop);
    const earliest = earliestTimes(shop).start;
    const [bound, free] = [true, false].map((wanted) => order.filter((at) => deadline[at] < Infinity === wanted));
    const taken = choice.slice();
    const isIndependent = (at: number): boolean =>
      at === shop.firstOperation[shop.job[at]] && partsOfJob(shop, shop.job[at]).length === 0;
    for (let tries = 1; ; tries++) {
      const shares = shop.due.map(() => (tries === 1 ? 1 : random()));
      const time = (at: number): number =>
        earliest[at] + shares[shop.partCount > 0 ? 0 : shop.job[at]] * (deadline[at] - earliest[at]);
      const first = Array.from(bound).sort((a, b) => time(a) - time(b));
      // Other work may help, where a changeover by way of its family is shorter than the direct one.
      const helpers = free.filter(
        (at) => tries > FIXED_START_TRIES / 2 && isIndependent(at) && random() * free.length < 1.5,
      );
      for (const at of helpers) first.splice(randomBelow(random, first.length), 0, at);
      const rest = free.filter((at) => !helpers.includes(at));
      const arrangement = this.arranged({ order: Int32Array.from([...first, ...rest]), choice: taken });
      if (tries === FIXED_START_TRIES || this.meetsFixedStarts(arrangement)) return arrangement;
      for (const operation of bound) {
        const choices = openChoices(shop, operation);
        taken[operation] = choices[randomBelow(random, choices.length)];
      }
    }
  }
}
