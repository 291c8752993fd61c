// The trials that `solve` makes for its summary, before the search and within a small share of its time.
import {
  decisiveMeasure,
  type Instance,
  isUncertain,
  missedFixedStart,
  momentsOf,
  type Shop,
  streamKey,
} from "@steadyshop/core";
import { Cancelled, Engine, type EngineOptions, floorCost, forecastsOf, now, playFloor } from "@steadyshop/engine";
import type { Settings } from "../settings/table.js";
import { startingPolicy } from "../solver/methods/policy/policy.js";
import { MILLISECONDS_IN } from "../text/clock.js";
import { figureFrom } from "./figures.js";
import { findBestRule, type Rival, WORTH_THREADS } from "./rival.js";

interface TrialProblem {
  readonly instance: Instance;
  readonly shop: Shop;
  readonly settings: Settings;
  readonly firmUntil?: number;
}

/** For each trial: its share of a time limit, and its nanoseconds without one. A run of few loops is in a hurry. */
const RULES = { share: 0.025, most: 8e9, inAHurry: 0.3e9 } as const;
const ROLLING = { share: 0.01, most: 2e9, inAHurry: 0.1e9 } as const;
const FEW_LOOPS = 3;
/** Such short work gains little from more. */
const MOST_THREADS = 4;
/** On a slow or busy machine, the trials are given up at this share of the limit. */
const LAST_SHARE = 0.1;
const ROLLING_RUNS = { least: 8, most: 128 } as const;
const SHIFT_HOURS = 8;

export async function findRival(problem: TrialProblem, { pool, signal }: EngineOptions): Promise<Rival> {
  const { timeLimit, maxLoops = Infinity } = problem.settings;
  const threads = Math.min(MOST_THREADS, pool?.threads ?? 1);
  const allowed = ({ share, most, inAHurry }: typeof RULES | typeof ROLLING): number =>
    Math.min(maxLoops <= FEW_LOOPS ? inAHurry : most, share * threads * 1e9 * (timeLimit ?? Infinity));
  const options = { pool, signal, deadline: now() + LAST_SHARE * 1000 * (timeLimit ?? Infinity) };
  const rolling = await tryRolling(problem, allowed(ROLLING), options);
  return { rolling, rule: await findBestRule(problem, allowed(RULES), options) };
}

/** The policy that a search would start from, firm for a shift where the shop has a unit. */
async function tryRolling(
  { instance: { timeUnit }, shop, settings, firmUntil: own }: TrialProblem,
  mostWork: number,
  { pool, ...limits }: EngineOptions,
): Promise<Rival["rolling"]> {
  const cost = floorCost(shop);
  const count = Math.min(ROLLING_RUNS.most, Math.floor(mostWork / cost));
  if (own !== undefined || shop.kind === "flow" || !isUncertain(shop) || count < ROLLING_RUNS.least) return undefined;
  const engine = new Engine(shop, { ...limits, pool: count * cost > WORTH_THREADS ? pool : undefined });
  const policy = startingPolicy(shop, settings);
  const firmUntil = timeUnit ? (SHIFT_HOURS * MILLISECONDS_IN.h) / MILLISECONDS_IN[timeUnit] : 0;
  try {
    const [schedule] = await forecastsOf(engine, policy);
    if (missedFixedStart(shop, schedule) !== undefined) return undefined;
    const key = streamKey([settings.seed, "rolling trial"]);
    const { samples } = await playFloor(engine, [{ schedule, policy }], { firmUntil, count, key });
    const measure = decisiveMeasure(shop, settings);
    return { measure, figure: figureFrom(momentsOf(samples[0][measure])), firm: timeUnit ? `${SHIFT_HOURS}h` : "0" };
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}
