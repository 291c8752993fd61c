// What stands beside a plan in its summary and on its page: the best dispatching rule, tuned as by `compare` or not at
// all, since a rule that is tuned less flatters the plan.
import {
  decisiveMeasure,
  hypot,
  type Instance,
  isUncertain,
  luckKeys,
  type Measure,
  margin95,
  momentsOf,
  type Plan,
  RULE_NAMES,
  type RuleName,
  type Shop,
  type TunedRule,
  type Weights,
} from "@steadyshop/core";
import { Cancelled, Engine, type EngineOptions, playPolicies, runCost } from "@steadyshop/engine";
import { defaultComparisonScenarios, defaultTuningRuns } from "../settings/comparison.js";
import { standing } from "../text/policies.js";
import type { Figure } from "./comparison.js";
import { figureFrom } from "./figures.js";
import { bestRuleOf, type Entry } from "./results.js";
import { bestSetting, briefTrials } from "./tuning.js";

export interface BestRule {
  readonly name: RuleName;
  readonly measure: Measure;
  readonly figure: Figure;
  readonly scenarios: number;
}

export interface Rival {
  /** None where there was no time to tune the rules. */
  readonly rule?: BestRule;
  /** Beside a fixed plan: what an untuned rolling plan gets. */
  readonly rolling?: { readonly measure: Measure; readonly figure: Figure; readonly firm: string };
}

interface RuleProblem {
  readonly instance: Instance;
  readonly shop: Shop;
  readonly settings: Weights & { readonly seed?: number };
}

/** In nanoseconds. Each further thread has to warm up, which costs as much as a small shop's whole trial. */
export const WORTH_THREADS = 0.2e9;
const MOST_SCENARIOS = 200;
/** The share of them that picks among the tuned rules. */
const PICKING_SHARE = 0.25;

/** The thesis's algorithms and their kin are measured as the thesis does, from their first solution. */
export function isMeasuredByRule({ algorithm = "robust" }: { readonly algorithm?: string }): boolean {
  return algorithm === "robust";
}

/** So that a plan's page shows what its run has found, without the work. */
const found = new WeakMap<Instance, { readonly seed: number; readonly rule: BestRule }>();

/** None where it would take more than `mostWork` nanoseconds, or is cancelled. It depends on nothing else but the problem. */
export async function findBestRule(
  { instance, shop, settings }: RuleProblem,
  mostWork: number,
  { pool, ...limits }: EngineOptions = {},
): Promise<BestRule | undefined> {
  const { seed = 1 } = settings;
  const measure = decisiveMeasure(shop, settings);
  const known = found.get(instance);
  if (known?.seed === seed && known.rule.measure === measure) return known.rule;
  const cost = runCost(shop);
  const trials = briefTrials(shop, defaultTuningRuns(cost), measure);
  const scenarios = isUncertain(shop) ? Math.min(MOST_SCENARIOS, defaultComparisonScenarios(cost)) : 1;
  const picking = Math.ceil(PICKING_SHARE * scenarios);
  const work = cost * trials.reduce((sum, { runs }) => sum + runs, RULE_NAMES.length * picking + scenarios);
  if (work > mostWork) return undefined;

  const engine = new Engine(shop, { ...limits, pool: work > WORTH_THREADS ? pool : undefined });
  const common = { keys: luckKeys(instance), earlySetups: true };
  async function bestOf(policies: readonly TunedRule[], count: number): Promise<Entry & { name: RuleName }> {
    const playing = { ...common, policies, stream: [seed, "comparison"], first: 0, count, skipsDelay: true };
    const { samples } = await playPolicies(engine, playing);
    return bestRuleOf(
      policies.map((policy, at) => ({ ...policy, samples: samples[at] })),
      measure,
    );
  }
  try {
    const rules: TunedRule[] = [];
    for (const { settings, runs } of trials)
      rules.push(await bestSetting(engine, settings, runs, { ...common, seed, measure }));
    const { name } = await bestOf(rules, picking);
    const { samples } = await bestOf(
      rules.filter((rule) => rule.name === name),
      scenarios,
    );
    const rule = { name, measure, figure: figureFrom(momentsOf(samples[measure])), scenarios };
    found.set(instance, { seed, rule });
    return rule;
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}

/** The plan's own figure, which rests on far more scenarios than the rule's. */
export function planFigure({ evaluation }: Plan, measure: Measure): Figure {
  const { mean, standardError } = evaluation[measure] ?? { mean: 0, standardError: 0 };
  return { mean, standardError, margin: margin95({ mean, standardError }) };
}

/** Such as "12.5% less than". The two figures come from different scenarios, so their margins add in squares. */
export function ruleStanding(plan: Plan, { measure, figure }: BestRule): string {
  const own = planFigure(plan, measure);
  return standing({ mean: own.mean - figure.mean, margin: hypot(own.margin, figure.margin) }, figure.mean);
}
