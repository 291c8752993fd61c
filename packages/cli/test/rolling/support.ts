import { dispatcher, evaluate, solve } from "@steadyshop/cli";
import { expect } from "vitest";
import { scoreOnFloor } from "../floor.mjs";
import { checkedSteps, disputed } from "../referee.mjs";

export const QUICK = { pool: null, maxLoops: 1, scenarios: 64, evaluationScenarios: 1000 };

export async function expectFloorToAccept(plan, scenarios = 100) {
  checkedSteps(plan);
  expect(disputed(plan, await scoreOnFloor(plan, scenarios, dispatcher))).toEqual([]);
}

const sound = { scale: 1000, shape: 2, maintenanceTime: 30, repairTime: 0, maintenanceInterval: 5000 };
const order = (name, due) => ({
  name,
  due,
  operations: [
    { machine: "Saw", duration: 60 },
    { machine: "Mill", duration: 100 },
  ],
});

/** From Monday 06:00. Nothing in it is random. */
export const SHOP = {
  name: "small",
  kind: "job",
  timeUnit: "min",
  start: "2027-01-11T06:00",
  machines: ["Saw", "Mill"].map((name) => ({ name, ...sound })),
  jobs: [order("A", 170), order("B", 270), order("C", 370)],
};

const OPERATIONS = [
  ["A", 0, "Saw", 0, 60, false],
  ["B", 0, "Saw", 60, 120, false],
  ["A", 1, "Mill", 60, 160, false],
  ["C", 0, "Saw", 150, 210, true],
  ["B", 1, "Mill", 160, 260, false],
  ["C", 1, "Mill", 260, 360, false],
].map(([job, step, machine, start, end, maintenanceBefore]) => ({ job, step, machine, start, end, maintenanceBefore }));

/** The first three operations are firm. */
export async function smallRollingPlan(instance = SHOP) {
  const first = await solve(instance, { ...QUICK, firm: 90, maxLoops: 0, evaluationScenarios: 2 });
  return evaluate({ ...first, operations: OPERATIONS }, { pool: null, scenarios: 2000 });
}

/** The mill fails about once in the three orders. */
export const FAILING_SHOP = {
  ...SHOP,
  machines: [SHOP.machines[0], { ...SHOP.machines[1], scale: 300, shape: 1, repairTime: 40 }],
};
