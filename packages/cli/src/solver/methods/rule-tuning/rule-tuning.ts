// An evolution strategy on the parameters of a dispatching rule, for real shops that single moves never get round.
import { type DispatchRecipe, firstRecipe, log2, pow, randomStream, variedRecipe } from "@steadyshop/core";
import { improve, recipeCost, type Task } from "@steadyshop/engine";
import { cheapest, costAt, pickingScenarios, weightsAt } from "../../evaluator.js";
import { type Elite, LOOP_LIMITS, type Method, PLANT_MODEL, rulesOf, type SolverContext } from "../../method.js";

const TUNING = {
  /** In a smaller shop, whole searches do better. */
  leastOperations: { ideal: 10_000, uncertain: 5000 },
  /** The first loop's work, and its growth. */
  work: 4e9,
  growth: 1.3,
  /** Offspring in a generation. Few gain more for their work while the rule is far from its best, so it doubles each loop. */
  width: 4,
} as const;

/** A rule's plan. */
interface Tuned extends Elite {
  readonly rule: DispatchRecipe;
}

/** Its state is the best so far, by scalarisation. */
export const ruleTuning: Method<readonly Tuned[]> = {
  name: "rule-tuning",
  handles: PLANT_MODEL,
  suits: ({ classic, ideal, operationCount }) =>
    !classic && operationCount >= TUNING.leastOperations[ideal ? "ideal" : "uncertain"],
  defaultLoops: () => 4,
  elite: (state) => state.map(({ rule, ...leader }) => [leader]),

  async advance(context, { scalarisations, loop }, earlier = []) {
    const { engine, settings } = context;
    const scenarios = pickingScenarios(context);
    const budget = recipeCost(engine.shop, scenarios.count);
    const { generations, width } = effortAt(context, loop, budget, scalarisations.length);
    let state = earlier;
    for (let generation = 0; generation < generations; generation++) {
      const tasks = scalarisations.flatMap(({ makespanWeight }, index) =>
        Array.from({ length: width }, (_, place): Task & { recipe: DispatchRecipe } => {
          const stream = [settings.seed, "tuning", loop, generation, index, place];
          const parent = state[index]?.rule ?? firstRecipe(makespanWeight);
          const recipe = state[index] || place > 0 ? variedRecipe(parent, randomStream(stream)) : parent;
          const weights = weightsAt(context, makespanWeight);
          return { operator: "construct", recipe, caution: 0, softness: 1, parents: [0, 0], weights, stream };
        }),
      );
      const params = { ...rulesOf(context), budget, tasks, scenarios };
      const offspring = (await improve(engine, [scalarisations[0].initial], params)).map((found, at): Tuned => {
        const rule = tasks[at].recipe;
        return { ...found, rule, style: { caution: rule.caution, softness: 1 } };
      });
      state = scalarisations.map(({ makespanWeight }, at) =>
        cheapest(
          [...state.slice(at, at + 1), ...offspring.slice(at * width, (at + 1) * width)],
          costAt(context, makespanWeight),
        ),
      );
    }
    const candidates = state.filter((leader, at) => leader !== earlier[at]).map(({ schedule }) => ({ schedule }));
    return { state, candidates, work: generations * width * scalarisations.length * budget };
  },
};

/** For each of so many weights, where one plan takes `cost`. */
function effortAt(
  { profile, settings }: SolverContext,
  loop: number,
  cost: number,
  weights: number,
): { generations: number; width: number } {
  const affordable = Math.min(LOOP_LIMITS.work, TUNING.work * pow(TUNING.growth, Math.min(loop, 100))) / cost / weights;
  const room = Math.min(LOOP_LIMITS.tasks, LOOP_LIMITS.operations / profile.operationCount) / weights;
  const wanted = Math.min(affordable, room, TUNING.width * pow(2, Math.min(loop, 100)));
  const width = Math.max(Math.ceil(settings.searches / weights), pow(2, Math.floor(log2(Math.max(1, wanted)))));
  return { generations: Math.max(1, Math.floor(affordable / width)), width };
}
