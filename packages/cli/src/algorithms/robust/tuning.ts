// A loop of `robust` that makes plans from dispatch recipes side by side, each a variant of the best so far.
import { type DispatchRecipe, firstRecipe, randomStream, variedRecipe } from "@steadyshop/core";
import { improve, recipeCost, type Task } from "@steadyshop/engine";
import { type Trials, trialsAt } from "../../settings/tuning-effort.js";
import type { SearchContext } from "../search.js";
import { cheapest, costAt, weightsAt } from "./cost.js";
import type { Member } from "./population.js";
import { finalistsAmong } from "./race.js";
import { pickingScenarios } from "./scenario-counts.js";
import type { Subproblem } from "./subproblem.js";

export interface Tuned {
  readonly recipe: DispatchRecipe;
  /** The recipe's plan. */
  readonly leader: Member;
}

/** Each population is left with its leader alone, for a generation to go on from. */
export async function nextTuning(
  context: SearchContext,
  subproblems: readonly Subproblem[],
  loop: number,
): Promise<Subproblem[]> {
  const { engine, settings } = context;
  const cost = recipeCost(engine.shop, pickingScenarios(context).count);
  const trials = trialsAt(loop, cost, engine.shop, subproblems.length, settings.searches);
  let after = subproblems;
  for (let round = 0; round < trials.rounds; round++) after = await runRound(context, after, trials, [loop, round]);

  const leaders = after.map(({ tuned }) => (tuned as Tuned).leader);
  const newLeaders = leaders.filter((leader, index) => leader !== subproblems[index].tuned?.leader);
  const plans = newLeaders.map(({ schedule }) => schedule);
  const finalists = await finalistsAmong(context, subproblems, plans);
  return after.map((each, index) => ({
    ...each,
    population: { members: [leaders[index]], stale: 0 },
    incumbent: cheapest(finalists, costAt(context, each.makespanWeight)),
  }));
}

async function runRound(
  context: SearchContext,
  subproblems: readonly Subproblem[],
  { width, budget }: Trials,
  name: readonly [loop: number, round: number],
): Promise<Subproblem[]> {
  const { engine, settings } = context;
  const scenarios = pickingScenarios(context);
  const tasks = subproblems.flatMap(({ tuned, makespanWeight }, index) =>
    Array.from({ length: width }, (_, place): Task & { recipe: DispatchRecipe } => {
      const stream = [settings.seed, "tuning", ...name, index, place];
      const best = tuned?.recipe ?? firstRecipe(makespanWeight);
      const recipe = tuned || place > 0 ? variedRecipe(best, randomStream(stream)) : best;
      const weights = weightsAt(context, makespanWeight);
      return { operator: "construct", recipe, caution: recipe.caution, softness: 1, parents: [0, 0], weights, stream };
    }),
  );
  const rules = { budget, earlyMaintenance: settings.maintenance === "early", buffers: settings.buffers };
  const found = await improve(engine, [subproblems[0].guess], { ...rules, tasks, scenarios });
  const tried = tasks.map(
    ({ recipe, caution, softness }, at): Tuned => ({
      recipe,
      leader: { ...found[at], style: { caution, softness }, refitted: false },
    }),
  );
  return subproblems.map((each, index) => {
    const cost = costAt(context, each.makespanWeight);
    const rivals = [...(each.tuned ? [each.tuned] : []), ...tried.slice(index * width, (index + 1) * width)];
    return { ...each, tuned: rivals.reduce((best, other) => (cost(other.leader) < cost(best.leader) ? other : best)) };
  });
}
