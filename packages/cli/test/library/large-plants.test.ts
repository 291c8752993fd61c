import { generate, solve } from "@steadyshop/cli";
import { finalScenarioCount, pickingScenarios } from "@steadyshop/cli/solver/evaluator";
import { expect, test } from "vitest";
import { disputed, score } from "../referee.mjs";

const windowed = generate("plant", { jobs: 540, seed: 4 });
const QUICK = { scenarios: 256, evaluationScenarios: 1024 };
const maintenances = ({ operations }) => operations.filter(({ maintenanceBefore }) => maintenanceBefore).length;

test("windows keep fixed starts, and the latest PMs where those are asked for", async () => {
  const instance = structuredClone(windowed);
  const free = instance.jobs.filter(({ release, after }) => !release && !after);
  const byMachine = new Map(free.map(({ operations: [first] }) => [first.machine, first]));
  const fixed = [...byMachine.values()].filter(({ unbroken }) => !unbroken).slice(0, 4);
  // A week apart, so that they lie in different windows.
  for (const [week, operation] of fixed.entries()) operation.fixedStart = 1560 + 10_080 * (week % 3);
  expect(fixed.length).toBeGreaterThan(2);
  const plans = [];
  for (const maintenance of ["latest", "early"])
    plans.push(await solve(instance, { ...QUICK, maxLoops: 1, maintenance }));
  for (const plan of plans) {
    expect(disputed(plan, score(plan, 200))).toEqual([]);
    expect(plan.search.improvement).toBeGreaterThan(30);
  }
  expect(maintenances(plans[1])).toBeGreaterThan(1.5 * maintenances(plans[0]));
});

test.each([
  [false, 100_000, 1024, 1024, 4096],
  [false, 400_000, 1024, 256, 1024],
  [false, 1e6, 1024, 256, 512],
  [false, 1e6, 10, 10, 40],
  [true, 1e6, 1024, 1024, 1024],
])(
  "a shop (classic: %s) of %d operations, asked for %d scenarios, picks on %d and races on %d",
  (classic, operationCount, count, picking, final) => {
    const context = { engine: { shop: { classic, operationCount } }, scenarios: { count } };
    expect([pickingScenarios(context).count, finalScenarioCount(context)]).toEqual([picking, final]);
  },
);
