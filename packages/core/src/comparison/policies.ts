// The ways to run a shop through a scenario. None knows an operation's luck before that operation has started.
import { type Dispatched, Dispatcher, type ExtraTime } from "../dispatching/dispatcher.js";
import { type Workload, workloadOf } from "../dispatching/rules.js";
import { completionMeasures, type Terms } from "../schedule/objective.js";
import { type Arrangement, countMaintenances, failureRates, type Schedule } from "../schedule/schedule.js";
import { startDelayOf } from "../schedule/simulation.js";
import { timesOf } from "../schedule/timing.js";
import { openTimeAt } from "../shop/calendar.js";
import { hoursOf, type Shop } from "../shop/shop.js";
import { ruleOf, type TunedRule } from "./tuned-rules.js";

/** The plan as it is; its order without waiting for planned starts; and its starts as a priority list. */
export const PLAN_POLICY_NAMES = ["plan", "plan-order", "plan-priority"] as const;
export type PlanPolicyName = (typeof PLAN_POLICY_NAMES)[number];

export type Policy = TunedRule | { readonly name: PlanPolicyName; readonly parameters?: undefined };

/** How one scenario went under one policy. */
export interface Played extends Terms {
  /** By job. */
  readonly completion: Float64Array;
}

export type Player = (luck: ExtraTime) => Played;

export interface PlayerOptions {
  /** See `DispatchOptions`. */
  readonly earlySetups: boolean;
  /** Tuning has no use for a rule's start delay, which is then given as 0. */
  readonly skipsDelay?: boolean;
  /** Beside a rolling plan, a rule's start delay counts only what its dry run starts before this. */
  readonly firmUntil?: number;
}

export class Players {
  private rivals: { readonly dispatcher: Dispatcher; readonly workload: Workload } | undefined;

  constructor(
    private readonly shop: Shop,
    private readonly options: PlayerOptions,
  ) {}

  /** Only the plan's own policies look at the `plan`. */
  of(policy: Policy, plan: Schedule): Player {
    switch (policy.name) {
      case "plan":
        return this.inOrder(plan, plan.start);
      case "plan-order":
        return this.inOrder(plan);
      case "plan-priority":
        return this.byPriority(plan);
      default:
        return this.byRule(policy);
    }
  }

  private inOrder(plan: Schedule, notBefore?: Float64Array): Player {
    const { shop } = this;
    const rates = failureRates(shop, plan);
    const extra = new Float64Array(shop.operationCount);
    return (luck) => {
      for (const at of plan.order) extra[at] = luck(at, plan.choice ? plan.choice[at] : at, rates[at]);
      const { start, completion } = timesOf(shop, plan, { extra, notBefore });
      return played(shop, plan, completion, startDelayOf(shop, plan, start));
    };
  }

  private byPriority(plan: Schedule): Player {
    const { shop } = this;
    const dispatcher = this.dispatcher(plan);
    const place = new Int32Array(shop.operationCount);
    plan.order.forEach((operation, position) => {
      place[operation] = position;
    });
    return (luck) => {
      const run = dispatcher.run((operation) => place[operation], luck);
      return played(shop, run, run.completion, startDelayOf(shop, plan, run.start));
    };
  }

  /** A rule has no planned starts. The best that its shop could announce is a dry run with the expected repairs. */
  private byRule(tuned: TunedRule): Player {
    const { shop } = this;
    this.rivals ??= { dispatcher: this.dispatcher(), workload: workloadOf(shop) };
    const { dispatcher, workload } = this.rivals;
    const rule = ruleOf(shop, workload, tuned);
    const expected: ExtraTime = (_, choice, rate) => rate * shop.repairTime[shop.choices.machine[choice]];
    const forecast = this.options.skipsDelay ? undefined : dispatcher.run(rule, expected);
    const delayOf = (run: Dispatched): number =>
      forecast ? firmDelayOf(shop, forecast.start, run, this.options.firmUntil) : 0;
    return (luck) => {
      const run = dispatcher.run(rule, luck);
      return played(shop, run, run.completion, delayOf(run));
    };
  }

  private dispatcher(keep?: Arrangement): Dispatcher {
    const { earlySetups } = this.options;
    return new Dispatcher(this.shop, { keep, earlySetups, holdsBack: earlySetups });
  }
}

/** The start delay of a run, over the operations that were `announced` to start before `firmUntil`. */
export function firmDelayOf(
  shop: Shop,
  announced: Float64Array,
  { start, choice }: Pick<Dispatched, "start" | "choice">,
  firmUntil = Infinity,
): number {
  return announced.reduce((sum, time, operation) => {
    if (time >= firmUntil) return sum;
    const hours = hoursOf(shop, shop.choices.machine[choice[operation]]);
    return sum + Math.max(0, openTimeAt(hours, start[operation]) - openTimeAt(hours, time));
  }, 0);
}

function played(shop: Shop, done: Arrangement, completion: Float64Array, startDelay: number): Played {
  return { ...completionMeasures(shop, completion), startDelay, maintenances: countMaintenances(done), completion };
}
