import { isUncertain, type Schedule, streamKey } from "@steadyshop/core";
import { meansOf, type Rated, rated, scoreSchedules } from "@steadyshop/engine";
import type { SearchContext } from "../search.js";
import { finalScenarioCount } from "./scenario-counts.js";
import type { Subproblem } from "./subproblem.js";

export interface Finalist extends Rated {
  /** Of one scenario's makespan. */
  readonly makespanDeviation: number;
}

/** On other scenarios than those that picked the schedules, so that luck does not count twice. */
export async function race(context: SearchContext, schedules: readonly Schedule[]): Promise<Finalist[]> {
  const { engine, settings, scenarios } = context;
  const count = isUncertain(engine.shop) ? finalScenarioCount(context) : 1;
  const scores = await scoreSchedules(engine, schedules, {
    ...scenarios,
    count,
    key: streamKey([settings.seed, "final"]),
  });
  return scores.map((score, index) => ({
    ...rated(schedules[index], meansOf(score)),
    makespanDeviation: score.makespan.standardError * Math.sqrt(count),
  }));
}

/** The incumbents, and the plans that challenge them. A subproblem that has none yet enters its guess. */
export async function finalistsAmong(
  context: SearchContext,
  subproblems: readonly Subproblem[],
  plans: readonly Schedule[],
): Promise<Finalist[]> {
  const guesses = subproblems.flatMap(({ incumbent, guess }) => (incumbent ? [] : guess));
  return [...subproblems.flatMap(({ incumbent }) => incumbent ?? []), ...(await race(context, [...plans, ...guesses]))];
}
