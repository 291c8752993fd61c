import type { Plan } from "@steadyshop/core";
import { now } from "@steadyshop/engine";
import { createSearch } from "../algorithms/catalogue.js";
import type { Search, SearchContext } from "../algorithms/search.js";
import { findRival, isMeasuredByRule, type Rival } from "../comparison/rival.js";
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
 * With `onRival`, the best dispatching rule is tried first, so that it too falls within the limit.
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
    const { settings } = problem;
    if (onRival && isMeasuredByRule(settings)) {
      // However slow the machine, the search keeps half of the time that is left.
      const deadline = (now() + startedAt + 1000 * (settings.timeLimit ?? Infinity)) / 2;
      onRival(await findRival(problem, settings, { pool, signal: options.signal, deadline }));
    }
    return runSearch(request, pool, options);
  });
  return plan;
}
