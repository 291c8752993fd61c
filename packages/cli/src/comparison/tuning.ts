// Tunes dispatching rules by successive halving (Karnin et al. 2013), on scenarios that no reported figure comes from.
import {
  isUncertain,
  type LuckKeys,
  log2,
  type Measure,
  RULE_NAMES,
  type RuleName,
  type Shop,
  settingsToTry,
  type TunedRule,
} from "@steadyshop/core";
import { type Engine, playPolicies } from "@steadyshop/engine";

export interface Tuning {
  readonly keys: LuckKeys;
  readonly seed: number;
  readonly measure: Measure;
  readonly earlySetups: boolean;
}

/** Fewer scenarios than this tell too little of a setting to be worth trying more settings. */
const FIRST_SCENARIOS = 6;
const AMPLE_SCENARIOS = 24;
const MOST_SETTINGS = 512;
/** Where settings tie, as when none is ever late, the shorter makespan wins. */
const TIE_BREAK = 1e-9;

/** A rule that does not aim at the measure gets this share of the runs. */
const OUTSIDER_SHARE = 0.1;

const roundsFor = (settings: number): number => Math.ceil(log2(settings));

/** How many settings so many runs can tell apart. */
function affordableSettings(shop: Shop, runs: number): number {
  if (!isUncertain(shop)) return Math.max(1, Math.min(MOST_SETTINGS, runs));
  let settings = 1;
  while (settings < MOST_SETTINGS && FIRST_SCENARIOS * (settings + 1) * roundsFor(settings + 1) <= runs) settings++;
  return settings;
}

/** Each round shares an equal part of the `runs` among the settings that are left, and drops the worse half. */
export async function bestSetting(
  engine: Engine,
  settings: readonly TunedRule[],
  runs: number,
  { keys, seed, measure, earlySetups }: Tuning,
): Promise<TunedRule> {
  const isRandom = isUncertain(engine.shop);
  const runsPerRound = runs / roundsFor(settings.length);
  let left = settings.map((rule) => ({ rule, total: 0 }));
  for (let first = 0; left.length > 1; ) {
    const count = isRandom ? Math.max(1, Math.floor(runsPerRound / left.length)) : 1;
    const policies = left.map(({ rule }) => rule);
    const playing = { policies, keys, stream: [seed, "tuning"], first, count, earlySetups, skipsDelay: true };
    const { samples } = await playPolicies(engine, playing);
    left = left
      .map(({ rule, total }, at) => ({
        rule,
        total: samples[at][measure].reduce(
          (sum, value, run) => sum + value + TIE_BREAK * samples[at].makespan[run],
          total,
        ),
      }))
      .sort((a, b) => a.total - b.total)
      .slice(0, isRandom ? Math.ceil(left.length / 2) : 1);
    first += count;
  }
  return left[0].rule;
}

/** The rule that aims at a measure. */
const likeliestRule = (measure: Measure): RuleName => (measure === "makespan" ? "most-work" : "atc");

/** One rule's settings, and the runs that tell them apart. */
interface Trial {
  readonly settings: readonly TunedRule[];
  readonly runs: number;
}

function trialsOf(shop: Shop, runs: number, measure: Measure): Trial[] {
  return RULE_NAMES.map((name) => {
    const own = Math.floor(name === likeliestRule(measure) ? runs : OUTSIDER_SHARE * runs);
    return { settings: settingsToTry(shop, name, affordableSettings(shop, own)), runs: own };
  });
}

/** The same trials, without the runs that could only break a near tie among a few settings. */
export function briefTrials(shop: Shop, allRuns: number, measure: Measure): Trial[] {
  return trialsOf(shop, allRuns, measure).map(({ settings, runs }) => {
    const each = isUncertain(shop) ? AMPLE_SCENARIOS * roundsFor(settings.length) : 1;
    return { settings, runs: Math.min(runs, each * settings.length) };
  });
}

/** The best setting of each rule. `onRule` hears how many are done. */
export async function tuneRules(
  engine: Engine,
  allRuns: number,
  tuning: Tuning,
  onRule: (done: number) => void,
): Promise<TunedRule[]> {
  const rules: TunedRule[] = [];
  for (const { settings, runs } of trialsOf(engine.shop, allRuns, tuning.measure)) {
    onRule(rules.length);
    rules.push(await bestSetting(engine, settings, runs, tuning));
  }
  return rules;
}
