// One loop of `robust` in a large real shop: passes of windows over each draft, the starts of the best draft, and a race.
import type { Arrangement } from "@steadyshop/core";
import { type Drafted, type DraftTask, fitStepsFor, improvePlantDrafts, stepCost } from "@steadyshop/engine";
import { eraOf, firstPass, MANY_DRAFTS, passesFrom, plantLoopWork } from "../../settings/plant-effort.js";
import type { SearchContext } from "../search.js";
import { cheapest, costAt, weightsAt } from "./cost.js";
import { NO_POPULATION } from "./population.js";
import { finalistsAmong } from "./race.js";
import { bestOf, type Subproblem } from "./subproblem.js";

export interface PlantDrafts {
  /** Passes done. All subproblems keep in step. */
  readonly pass: number;
  /** The best first. They go on whether or not they beat the incumbent. */
  readonly drafts: readonly Arrangement[];
}

/** Of a draft's work in a loop, since a fit keeps other threads waiting. */
const FIT_SHARE = 0.02;

export async function nextPasses(
  context: SearchContext,
  subproblems: readonly Subproblem[],
  loop: number,
): Promise<Subproblem[]> {
  const { engine, settings } = context;
  const { shop } = engine;
  const pass = subproblems[0].plantDrafts?.pass ?? firstPass(Boolean(context.from ?? subproblems[0].incumbent));
  const era = eraOf(pass, shop, subproblems.length, settings.searches);
  const leastFit = fitStepsFor(shop, 0) * stepCost(shop);
  const work = plantLoopWork(loop, leastFit, era, shop, subproblems.length);
  const passes = passesFrom(pass, era, work - leastFit, shop);
  const fitSteps = fitStepsFor(shop, (FIT_SHARE * work) / era.drafts);

  // A lone draft is fitted after its passes. Of many, the last loop's best is fitted meanwhile, so that none waits.
  const fitsAside = era.drafts > 1 && loop > 0;
  // The fit takes the worst one's place, as one track more than there are threads would hold up the whole loop.
  const draftCount = fitsAside && era.drafts >= MANY_DRAFTS ? era.drafts - 1 : era.drafts;
  const tracks = subproblems.flatMap((each, index) => {
    const drafts = each.plantDrafts?.drafts ?? [bestOf(each)];
    const weights = weightsAt(context, each.makespanWeight);
    const track = (at: number, task: Pick<DraftTask, "takesPasses" | "fitSteps">): Track => ({
      index,
      draft: (pass > era.from && drafts[at]) || drafts[0],
      task: { ...task, weights, stream: [settings.seed, "plant windows", pass, index, at] },
    });
    const searched = Array.from({ length: draftCount }, (_, at) =>
      track(at, { takesPasses: true, ...(!fitsAside && { fitSteps }) }),
    );
    return fitsAside ? [track(0, { takesPasses: false, fitSteps }), ...searched] : searched;
  });
  const results = await improvePlantDrafts(
    engine,
    tracks.map(({ draft }) => draft),
    {
      tasks: tracks.map(({ task }) => task),
      passes,
      earlyMaintenance: settings.maintenance === "early",
      buffers: settings.buffers,
    },
  );

  const finalists = await finalistsAmong(
    context,
    subproblems,
    results.flatMap(({ plan }) => plan ?? []),
  );
  return subproblems.map((each, index) => ({
    ...each,
    population: NO_POPULATION,
    plantDrafts: {
      pass: pass + passes.length,
      drafts: ranked(results.filter((_, at) => tracks[at].index === index && tracks[at].task.takesPasses)),
    },
    incumbent: cheapest(finalists, costAt(context, each.makespanWeight)),
  }));
}

interface Track {
  /** Its subproblem's. */
  readonly index: number;
  readonly draft: Arrangement;
  readonly task: DraftTask;
}

function ranked(results: readonly Drafted[]): Arrangement[] {
  return results.toSorted((a, b) => (a.rating ?? 0) - (b.rating ?? 0)).map(({ draft }) => draft);
}
