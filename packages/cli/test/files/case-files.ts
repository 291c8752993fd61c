// The invented files under fixtures/cases, read as a user would give them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "../../src/library/solve.js";
import { ROOT } from "../support.js";

export const casePath = (name) => join(ROOT, "packages/cli/test/fixtures/cases", name);
export const caseFile = (name) => readFileSync(casePath(name));

export const idealPlan = (shop) =>
  solve(shop, { idealMachines: true, maxLoops: 2, evaluationScenarios: 16, pool: null });
export const makespanOf = async ({ shop }) => (await idealPlan(shop)).evaluation.makespan.mean;
