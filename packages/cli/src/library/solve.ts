import type { Plan } from "@steadyshop/core";
import { now } from "@steadyshop/engine";
import { createSearch } from "../algorithms/catalogue.js";
import type { Search, SearchContext } from "../algorithms/search.js";
import { isMeasuredByRule, type Rival } from "../comparison/rival.js";
import { findRival } from "../comparison/rival-trials.js";
import type { InputOptions } from "../files/load-options.js";
import type { GivenSettings } from "../settings/table.js";
import type { InstanceSource } from "./problem.js";
import { type RunOptions, runSearch, settingsAmong } from "./run.js";
import { prepareSearch } from "./search-problem.js";
import { withPool } from "./threads.js";

export interface SolveOptions extends GivenSettings, InputOptions, RunOptions {}

/** Plans a shop. It prints nothing, and writes no file but the checkpoint that it is asked for. */
export function solve(source: InstanceSource, options: SolveOptions = {}): Promise<Plan> {
  return solveSince(0, source, options);
}

/**
 * `solve`, for a caller that has spent some seconds of the time limit already, as on reading a large file.
 * With `onRival`, dispatching rules and a rolling plan are tried first, so that they too fall within the limit.
 */
export async function solveSince(
  secondsSpent: number,
  source: InstanceSource,
  options: SolveOptions,
  onRival?: (rival: Rival) => void,
): Promise<Plan> {
  const startedAt = now() - 1000 * secondsSpent;
  const problem = await prepareSearch(source, settingsAmong(options), options);
  const create = (context: SearchContext): Search => createSearch({ ...context, profile: problem.profile });
  const request = { problem, startedAt, weights: [problem.settings.makespanWeight], create };
  const [plan] = await withPool(options, async (pool) => {
    if (onRival && isMeasuredByRule(problem.settings))
      onRival(await findRival(problem, { pool, signal: options.signal }));
    return runSearch(request, pool, options);
  });
  return plan;
}
