// Passes of screened moves over the time windows of a large real shop. docs/large-shops.md gives the method.
import type { Arrangement } from "@steadyshop/core";
import { type ChainTask, fitStepsFor, improvePlantWindows, stepCost } from "@steadyshop/engine";
import { weightsAt } from "../../evaluator.js";
import { bestOf, type Method, PLANT_MODEL, rulesOf } from "../../method.js";
import { loopWork, PLANT_WINDOWS, passesFrom, restartOf } from "./parameters.js";

interface State {
  /** Passes done. */
  readonly pass: number;
  /** By scalarisation, the best first. They go on whether or not they beat the incumbent. */
  readonly current: readonly (readonly Arrangement[])[];
}

interface Chain extends ChainTask {
  readonly scalarisation: number;
  readonly from: Arrangement;
}

export const plantWindows: Method<State> = {
  name: "plant-windows",
  handles: PLANT_MODEL,
  suits: ({ operationCount, sampleable }) => sampleable && operationCount >= PLANT_WINDOWS.leastOperations,
  defaultLoops: ({ operationCount }) => (operationCount > 10_000 ? 3 : 6),

  async advance(context, { scalarisations, loop }, state) {
    const { engine, settings } = context;
    const { shop } = engine;
    // A run that has a searched plan already leaves out the shortest restart.
    const pass = state?.pass ?? (context.from || scalarisations[0].incumbent ? PLANT_WINDOWS.firstRestart : 0);
    const restart = restartOf(pass, shop, scalarisations.length, settings.searches);
    const leastFit = fitStepsFor(shop, 0) * stepCost(shop);
    const work = loopWork(loop, leastFit, restart, shop, scalarisations.length);
    const passes = passesFrom(pass, restart, work - leastFit, shop);
    const fitSteps = fitStepsFor(shop, (PLANT_WINDOWS.fitShare * work) / restart.chains);

    // A lone solution is fitted after its passes. Of many, the last loop's best is fitted meanwhile, so that none waits.
    const fitsAside = restart.chains > 1 && loop > 0;
    // The fit takes the worst one's place, as one chain more than there are threads would hold up the whole loop.
    const length = fitsAside && restart.chains >= PLANT_WINDOWS.manyChains ? restart.chains - 1 : restart.chains;
    const chains = scalarisations.flatMap((each, scalarisation) => {
      const current = state?.current[scalarisation] ?? [bestOf(each)];
      const chain = (at: number, task: Pick<ChainTask, "takesPasses" | "fitSteps">): Chain => ({
        ...task,
        scalarisation,
        from: (pass > restart.from && current[at]) || current[0],
        weights: weightsAt(context, each.makespanWeight),
        stream: [settings.seed, "plant windows", pass, scalarisation, at],
      });
      const searched = Array.from({ length }, (_, at) =>
        chain(at, { takesPasses: true, ...(!fitsAside && { fitSteps }) }),
      );
      return fitsAside ? [chain(0, { takesPasses: false, fitSteps }), ...searched] : searched;
    });
    const starts = chains.map(({ from }) => from);
    const tasks = chains.map(({ from, ...task }) => task);
    const results = await improvePlantWindows(engine, starts, { ...rulesOf(context), tasks, passes });

    const current = scalarisations.map((_, index) =>
      results
        .filter((_, at) => chains[at].scalarisation === index && chains[at].takesPasses)
        .sort((a, b) => (a.rating ?? 0) - (b.rating ?? 0))
        .map(({ solution }) => solution),
    );
    const candidates = results.flatMap(({ plan }) => (plan ? { schedule: plan } : []));
    const chainWork = passes.reduce((sum, { windows, budget }) => sum + windows.length * budget, 0);
    return {
      state: { pass: pass + passes.length, current },
      candidates,
      work: scalarisations.length * length * chainWork + candidates.length * fitSteps * stepCost(shop),
    };
  },
};
