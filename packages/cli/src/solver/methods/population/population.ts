// A memetic algorithm: each loop selects parents, improves each offspring by a whole search, and keeps the best.
import { type Schedule, timeOperations } from "@steadyshop/core";
import { improve, type Task } from "@steadyshop/engine";
import { cheapest, costAt, pickingScenarios } from "../../evaluator.js";
import { type Method, PLANT_MODEL, rulesOf } from "../../method.js";
import { defaultLoops, effortAt, followsOneLine, mostLoopWork, POPULATION, pastWorkAt } from "./parameters.js";
import { selectParents } from "./selection.js";
import { admit, type Member, NO_POPULATION, type Population } from "./survivors.js";

/** Its state is a population for each scalarisation. */
export const population: Method<readonly Population[]> = {
  name: "population",
  handles: PLANT_MODEL,
  suits: () => true,
  defaultLoops,
  elite: (state) => state.map(({ members }) => members),

  async advance(context, { scalarisations, loop, handover }, earlier) {
    const { engine, settings, profile } = context;
    const effort = effortAt(loop, profile, settings.searches);
    const searches = Math.max(2, Math.ceil(effort.searches / scalarisations.length));
    const budget = Math.min(effort.budget, mostLoopWork(profile) / searches / scalarisations.length);
    const populations = handover?.map((members) => ({ members, stale: 0 })) ?? earlier;
    const selections = scalarisations.map((each, at) =>
      selectParents(context, each, populations?.[at] ?? NO_POPULATION, searches, [loop, at]),
    );

    // All scalarisations' searches make one batch, which fills more threads.
    const matings = selections.flatMap((selection) => selection.matings);
    const parents = [...new Set(matings.flatMap((mating) => mating.parents))];
    const tasks = matings.map(
      ({ parents: [first, second = first], ...task }): Task => ({
        ...task,
        parents: [parents.indexOf(first), parents.indexOf(second)],
      }),
    );
    const pastWork = pastWorkAt(loop, profile, settings.searches);
    const scenarios = pickingScenarios(context);
    const found = await improve(engine, parents, { ...rulesOf(context), tasks, budget, pastWork, scenarios });

    const schedules: Schedule[] = [];
    const state = scalarisations.map(({ makespanWeight, incumbent }, index) => {
      const results = (areRefits: boolean): Member[] =>
        selections[index].matings.flatMap(({ operator, caution, softness }, at) =>
          (operator === "refit") === areRefits ? { ...found[index * searches + at], style: { caution, softness } } : [],
        );
      const [offspring, cost] = [results(false), costAt(context, makespanWeight)];
      const leader = cheapest(offspring, cost).schedule;
      // Refits stay out of the population, where they would hide better members whose starts are fitted only roughly.
      schedules.push(leader, ...results(true).map(({ schedule }) => schedule));
      // Where failures are very rare, a short fit can do worse than no buffers at all.
      if (!incumbent) schedules.push(timeOperations(engine.shop, leader));
      // A hot search may score worse than its parent and still lead further.
      const survivors = followsOneLine(profile) ? NO_POPULATION : selections[index].population;
      return admit(survivors, offspring, Math.max(POPULATION.leastSize, searches), cost);
    });
    return { state, candidates: schedules.map((schedule) => ({ schedule })), work: tasks.length * budget };
  },
};
