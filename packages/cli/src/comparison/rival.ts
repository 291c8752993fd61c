// The best dispatching rule's figure, from little enough work to stand beside every plan.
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
  type RuleName,
  type Shop,
  settingsToTry,
  type TunedRule,
  type Weights,
} from "@steadyshop/core";
import { Cancelled, Engine, type EngineOptions, playPolicies, runCost } from "@steadyshop/engine";
import { standing } from "../text/policies.js";
import type { Figure } from "./comparison.js";
import { figureFrom } from "./figures.js";
import { affordableSettings, bestSetting } from "./tuning.js";

export interface BestRule {
  readonly name: RuleName;
  readonly measure: Measure;
  readonly figure: Figure;
  readonly scenarios: number;
}

/** The rule, or why there is none. */
export type Rival = BestRule | "too large" | "no time";

interface RivalSettings extends Weights {
  readonly seed?: number;
  readonly timeLimit?: unknown;
}

// Work is in nanoseconds. Each further thread has to warm up, which costs as much as a small shop's whole trial.
const WORK = { worthThreads: 0.2e9, most: 0.9e9, shareOfTimeLimit: 0.05 };
const RUNS = { least: 8, wanted: 200 };
const TUNING_SHARE = 0.45;

/** The thesis's algorithms and their kin are measured as the thesis does, from their first solution. */
export function isMeasuredByRule({ algorithm = "robust" }: { readonly algorithm?: string }): boolean {
  return algorithm === "robust";
}

/** It depends on the shop and the settings alone, so a plan's page finds the figure that its summary gave. */
export async function findRival(
  { instance, shop }: { readonly instance: Instance; readonly shop: Shop },
  settings: RivalSettings,
  { pool, ...limits }: EngineOptions = {},
): Promise<Rival> {
  const { seed = 1, timeLimit } = settings;
  const cost = runCost(shop);
  const work = Math.min(WORK.most, RUNS.wanted * cost);
  const allowed = typeof timeLimit === "number" ? WORK.shareOfTimeLimit * timeLimit * 1e9 : Infinity;
  const runs = Math.floor(Math.min(work, allowed) / cost + 1e-9);
  if (runs < RUNS.least) return work / cost < RUNS.least ? "too large" : "no time";

  const engine = new Engine(shop, { ...limits, pool: runs * cost > WORK.worthThreads ? pool : undefined });
  const measure = decisiveMeasure(shop, settings);
  const common = { keys: luckKeys(instance), earlySetups: true };
  const tuningRuns = Math.floor(TUNING_SHARE * runs);
  const tried = contenders(shop, measure, Math.max(2, affordableSettings(shop, tuningRuns)));
  const count = isUncertain(shop) ? runs - tuningRuns : 1;
  try {
    const rule = await bestSetting(engine, tried, tuningRuns, { ...common, seed, measure });
    const playing = { ...common, policies: [rule], stream: [seed, "comparison"], first: 0, count, skipsDelay: true };
    const { samples } = await playPolicies(engine, playing);
    return { name: rule.name, measure, figure: figureFrom(momentsOf(samples[0][measure])), scenarios: count };
  } catch (error) {
    if (error instanceof Cancelled) return "no time";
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

/** Settings of all rules: a few of the rule that suits the measure, one of each other, and then the rest. */
function contenders(shop: Shop, measure: Measure, count: number): TunedRule[] {
  const names: RuleName[] =
    measure === "makespan"
      ? ["most-work", "atc", "first-come", "earliest-due"]
      : ["atc", "earliest-due", "most-work", "first-come"];
  const [favourite, ...others] = names.map((name) => settingsToTry(shop, name, count));
  const first = [...favourite.slice(0, 3), ...others.map(([setting]) => setting)];
  return [...first, ...favourite.slice(3), ...others.flatMap((settings) => settings.slice(1))].slice(0, count);
}
