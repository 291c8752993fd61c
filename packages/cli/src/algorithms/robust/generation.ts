// One loop of `robust`, for one makespan weight or several at once.
import { isIdeal, pricesOf, type Schedule, timeOperations } from "@steadyshop/core";
import { alwaysScreens, improve, isClassicProblem, pricesJobs, type Task } from "@steadyshop/engine";
import { effortAt, mostGenerationWork, type ProblemSize, pastWorkAt } from "../../settings/effort.js";
import type { SearchContext } from "../search.js";
import { type Cost, cheapest, costAt } from "./cost.js";
import { admit, type Member, NO_POPULATION } from "./population.js";
import { race } from "./race.js";
import { pickingScenarios } from "./scenario-counts.js";
import { type Selection, selectParents } from "./selection.js";
import type { Subproblem } from "./subproblem.js";

const LEAST_POPULATION = 4;

interface Results {
  readonly offspring: readonly Member[];
  /** These stay out of the population, where they would hide better ones whose starts are fitted only roughly. */
  readonly refitted: readonly Schedule[];
}

/** Selects parents, improves their offspring, lets those into the population, and races the best against the incumbent. */
export async function nextGeneration(
  context: SearchContext,
  subproblems: readonly Subproblem[],
  loop: number,
): Promise<Subproblem[]> {
  const { engine, settings } = context;
  const size = sizeOf(context);
  const effort = effortAt(loop, size, settings.searches);
  const searches = Math.max(2, Math.ceil(effort.searches / subproblems.length));
  const costs = subproblems.map(({ makespanWeight }) => costAt(context, makespanWeight));

  const selections = subproblems.map((each, index) => selectParents(context, each, searches, [loop, index]));
  const budget = Math.min(effort.budget, mostGenerationWork(size) / searches / subproblems.length);
  const results = await runSearches(context, selections, budget, pastWorkAt(loop, size, settings.searches));
  const entrants = subproblems.flatMap((each, index) => entrantsOf(context, each, results[index], costs[index]));
  const finalists = [...subproblems.flatMap(({ incumbent }) => incumbent ?? []), ...(await race(context, entrants))];
  // A bold search may score worse than its parent and still lead further.
  const replaces = alwaysScreens(engine.shop, pricesOf(settings));
  return subproblems.map((each, index) => ({
    ...each,
    population: admit(
      replaces ? NO_POPULATION : selections[index].population,
      results[index].offspring,
      Math.max(LEAST_POPULATION, searches),
      costs[index],
    ),
    incumbent: cheapest(finalists, costs[index]),
  }));
}

export function sizeOf({ engine: { shop }, settings }: SearchContext): ProblemSize {
  return {
    operations: shop.operationCount,
    classic: isClassicProblem(shop, settings),
    ideal: isIdeal(shop),
    pricesJobs: pricesJobs(shop, pricesOf(settings)),
  };
}

function entrantsOf(
  { engine }: SearchContext,
  { incumbent, guess }: Subproblem,
  results: Results,
  cost: Cost,
): Schedule[] {
  const leader = cheapest(results.offspring, cost).schedule;
  // Where failures are very rare, a short fit can do worse than no buffers at all.
  const atFirst = incumbent ? [] : [guess, timeOperations(engine.shop, leader)];
  return [leader, ...results.refitted, ...atFirst];
}

/** All subproblems' searches make one job, which fills more threads. */
async function runSearches(
  context: SearchContext,
  selections: readonly Selection[],
  budget: number,
  pastWork: number,
): Promise<Results[]> {
  const { engine, settings } = context;
  const matings = selections.flatMap((selection) => selection.matings);
  const parents = [...new Set(matings.flatMap((mating) => mating.parents))];
  const tasks = matings.map(
    ({ parents: [first, second = first], ...task }): Task => ({
      ...task,
      parents: [parents.indexOf(first), parents.indexOf(second)],
    }),
  );
  const earlyMaintenance = settings.maintenance === "early";
  const found = await improve(engine, parents, {
    tasks,
    budget,
    pastWork,
    scenarios: pickingScenarios(context),
    earlyMaintenance,
    buffers: settings.buffers,
  });
  const foundBy = new Map(matings.map((mating, index) => [mating, found[index]]));
  return selections.map(({ matings: own }) => {
    const members = (isRefit: boolean): Member[] =>
      own
        .filter(({ operator }) => (operator === "refit") === isRefit)
        .map((mating) => ({
          ...(foundBy.get(mating) as Member),
          style: { caution: mating.caution, softness: mating.softness },
          refitted: false,
        }));
    return { offspring: members(false), refitted: members(true).map(({ schedule }) => schedule) };
  });
}
