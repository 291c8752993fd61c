import { compare, generate, solve } from "@steadyshop/cli";
import { compileShop } from "@steadyshop/core";
import { expect, test } from "vitest";
import { findBestRule } from "../../src/comparison/rival.js";
import { solveSince } from "../../src/library/solve.js";
import { rivalRows } from "../../src/terminal/rival-rows.js";
import { HERE, planInTurn, policy } from "./plans.js";

test("the summary's rule is compare's, or there is none", async () => {
  const machine = { name: "M", scale: 30, shape: 1, maintenanceTime: 0, repairTime: 4 };
  const jobs = [9, 3, 7, 2, 8, 4].map((duration, at) => ({
    ...{ name: `j${at}`, due: 5 * ((5 * at) % 6) + 4, weight: 1 + (at % 4) },
    operations: [{ machine: "M", duration }],
  }));
  const plan = await planInTurn(jobs, [machine]);
  const problem = { ...plan, shop: compileShop(plan.instance) };
  expect(await findBestRule(problem, 1e6)).toBeUndefined();
  expect(rivalRows(plan, {})).toEqual([["Best rule", "", "", expect.stringContaining("steadyshop compare")]]);
  const { name, figure, scenarios } = await findBestRule(problem, Infinity);
  const comparison = await compare(plan, { ...HERE, scenarios });
  expect(name).toBe(comparison.bestRule);
  expect(figure).toEqual(policy(comparison, name).tardiness);
});

test("a fixed plan's summary names --firm where that is clearly better, and the plan stays as it is", async () => {
  const [plant, options] = [generate("plant", { jobs: 40 }), { ...HERE, maxLoops: 0, evaluationScenarios: 256 }];
  const rivals = [];
  const fixed = await solveSince(0, plant, options, (rival) => rivals.push(rival));
  expect(fixed.operations).toEqual((await solve(plant, options)).operations);
  const [, percent] = rivalRows(fixed, rivals[0])[1][3].match(/at least (\d+)% less .* --firm 8h/);
  const rolling = await solveSince(0, plant, { ...options, firm: "8h" }, (rival) => rivals.push(rival));
  expect(rolling.evaluation.tardiness.mean).toBeLessThan((1 - percent / 100) * fixed.evaluation.tardiness.mean);
  expect(rivals[1].rolling).toBeUndefined();
  // Against a plan that is as good, nothing is said.
  expect(rivalRows(rolling, rivals[0])).toHaveLength(1);
});
