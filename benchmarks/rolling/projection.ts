// The projected efficiency of the search for a policy on a large server, with no flag set, in the tenth second's loop.
import { prepareSearch } from "@steadyshop/cli/library/search-problem";
import type { MethodRun, SolverState } from "@steadyshop/cli/solver/loop";
import { effortAfter } from "@steadyshop/cli/solver/methods/policy/parameters";
import { robustAt } from "@steadyshop/cli/solver/robust";
import { firstPolicy, policyLayout, type Shop } from "@steadyshop/core";
import { floorCost } from "@steadyshop/engine";
import { projectedTime } from "../projection/model.js";
import { measureOverheads } from "../projection/overheads.js";
import { type JobTrace, quieterOf, TracingEngine } from "../projection/trace.js";
import { instanceNamed, startTable } from "../support.js";

const THREADS = 64;
const SECONDS = 10;
/** The loops before are not run. They are taken to be this many times as slow as their trials alone would be. */
const SLOWNESS = 2;
const WARM_UP_LOOPS = 3;

const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;

/** The trials that are done when the loop begins that is under way at that second. A loop's effort follows from them. */
function trialsBefore(shop: Shop, seconds: number): number {
  const cost = floorCost(shop);
  for (let [trials, elapsed] = [0, 0]; ; ) {
    const { tasks, cooling } = effortAfter(trials, cost, policyLayout(shop).length);
    elapsed += (SLOWNESS * cooling.length * Math.ceil(tasks / THREADS) * 2 * cost) / 1e9;
    if (elapsed >= seconds) return trials;
    trials += tasks * cooling.length;
  }
}

function afterTrials(state: SolverState, trials: number): SolverState {
  const run = state.runs.policy as MethodRun;
  return { ...state, runs: { policy: { ...run, state: { ...(run.state as object), trials } } } };
}

export async function projection(): Promise<void> {
  const overheads = await measureOverheads();
  const {
    shop,
    settings,
    profile,
    firmUntil = 0,
  } = await prepareSearch(instanceNamed("plant-600"), { firm: "8h" }, {});
  const engine = new TracingEngine(shop);
  const scenarios = { key: 1n, count: settings.scenarios, makespanWeight: settings.makespanWeight };
  const rolling = { firmUntil, policy: firstPolicy(shop) };
  const search = robustAt({ engine, settings, scenarios, profile, rolling }, [settings.makespanWeight]);
  let state = await search.start();
  for (let loop = 0; loop < WARM_UP_LOOPS; loop++) state = await search.advance(state, loop);

  const trials = trialsBefore(shop, SECONDS);
  async function trace(): Promise<JobTrace[]> {
    engine.restart();
    await search.advance(afterTrials(state, trials), WARM_UP_LOOPS);
    return engine.jobs.splice(0);
  }
  const jobs = await trace();
  const quieter = quieterOf(jobs, await trace());
  const header = ["Trials before", "Jobs", "Seconds on one thread", "Main thread's share"];
  const row = startTable("Projected, plant-600", ...header, `Efficiency, ${THREADS} threads`);
  for (const [label, traced] of [
    ["One trace", jobs],
    ["The quieter of two", quieter],
  ] as const) {
    const alone = projectedTime(traced, 1, overheads);
    const serial = traced.reduce((sum, { before }) => sum + before, 0) / alone;
    const efficiency = alone / THREADS / projectedTime(traced, THREADS, overheads);
    row(label, trials, traced.length, (alone / 1000).toFixed(1), percent(serial, 2), percent(efficiency));
  }
}
