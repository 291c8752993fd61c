import {
  agesBefore,
  compileShop,
  completeInstance,
  dispatchOrder,
  jobsInTurn,
  latestMaintenance,
  paddedSchedule,
  randomFlowShop,
  randomJobShop,
  timeOperations,
  usualSpread,
} from "@steadyshop/core";
import { currentSolutionOf, Engine, improveWindows, scoreSchedules } from "@steadyshop/engine";
import { expect, test } from "vitest";
import { Kernel } from "../src/kernel.js";
import { StartTimes } from "../src/robust/start-times.js";
import { ClassicSimulator } from "../src/simulation/classic-simulator.js";
import { BoundaryRows } from "../src/windows/boundaries.js";

const weights = { makespanWeight: 0.5 };
const SIZE = { jobs: 90, machines: 5, seed: 1 };
const SHOPS = [
  ["job", compileShop(completeInstance(randomJobShop(SIZE)))],
  ["flow", compileShop(randomFlowShop(SIZE))],
];
const CUTS = [0, 150, 300, 450];

const paddedPlan = (shop) => paddedSchedule(shop, latestMaintenance(shop, dispatchOrder(shop, jobsInTurn(shop))), 2);

function passOf(shop, search, cuts, task, replicates = 1) {
  const tasks = [{ weights, earlyMaintenance: true, softness: 1.6 * usualSpread(shop), ...task }];
  return { search, cuts, replicates, tasks, stream: [search, ...cuts] };
}

const afterPasses = async (shop, solution, passes) => (await improveWindows(new Engine(shop), [solution], passes))[0];
const pass = (shop, solution, ...rest) => afterPasses(shop, solution, [passOf(shop, ...rest)]);

const balanced = (shop, solution) =>
  pass(shop, solution, "anneal", [0, shop.operationCount], { budget: 1e7, hot: 0, cold: 0 });

async function z(shop, { order, maintained, start }) {
  const schedule = timeOperations(shop, { order, maintained }, { notBefore: start });
  const [score] = await scoreSchedules(new Engine(shop), [schedule], { key: 7n, count: 20_000, ...weights });
  return score.objective.mean;
}

/** By machine: its age after so many operations of the dispatch order. */
function agesAt(shop, solution, position) {
  const before = agesBefore(shop, solution);
  const ages = new Array(shop.machineCount).fill(0);
  for (const operation of solution.order.subarray(0, position))
    ages[shop.machine[operation]] = before[operation] + shop.duration[operation];
  return ages;
}

test.each(SHOPS)("windows of a %s shop all gain, and leave each boundary's operations and ages", async (_, shop) => {
  const before = await balanced(shop, currentSolutionOf(shop, paddedPlan(shop)));
  const after = await pass(shop, before, "anneal", CUTS, { budget: 3e7, hot: 0.2, cold: 0.01 }, 2);
  for (const [window, to] of CUTS.slice(1).entries()) {
    const [old, now] = [before, after].map(({ order }) => order.slice(CUTS[window], to));
    expect(now).not.toEqual(old);
    expect(now.toSorted()).toEqual(old.toSorted());
    if (to < shop.operationCount) expect(agesAt(shop, after, to)).toEqual(agesAt(shop, before, to));
  }
  expect(latestMaintenance(shop, after.order, after.maintained).maintained).toEqual(after.maintained);
  expect(await z(shop, after)).toBeLessThan(0.98 * (await z(shop, before)));
});

test.each(SHOPS)("passes over a %s shop in one job give what they give one by one", async (_, shop) => {
  const passes = [
    passOf(shop, "anneal", [0, 450], { budget: 1e6, hot: 0, cold: 0 }),
    passOf(shop, "anneal", CUTS, { budget: 1e6, hot: 0.2, cold: 0.01 }, 3),
    passOf(shop, "fit", [0, 75, 225, 375, 450], { budget: 1e6, hot: 0.1, cold: 0.01 }, 2),
  ];
  const first = currentSolutionOf(shop, paddedPlan(shop));
  let solution = first;
  for (const each of passes) solution = await afterPasses(shop, solution, [each]);
  expect(await afterPasses(shop, first, passes)).toEqual(solution);
  expect(solution.horizon).not.toBe(first.horizon);
});

test("joined scans give each machine's neighbours and age at a boundary, across spans in which it has no work", () => {
  const [[, shop]] = SHOPS;
  const plan = paddedPlan(shop);
  const positions = [0, 2, 3, 4, 30, 31, 200, 448, 450];
  const boundaries = new BoundaryRows(
    (type, length) => new type(new ArrayBuffer(8 * length), 0, length).fill(7),
    shop,
    9,
  );
  for (const [boundary, to] of positions.slice(1).entries())
    boundaries.scan(boundary, plan, { from: positions[boundary], to });
  boundaries.join(positions.length);
  const nearest = (operations) =>
    Array.from(shop.scale, (_, machine) => operations.find((at) => shop.machine[at] === machine) ?? -1);
  for (const [boundary, position] of positions.entries()) {
    const { before, after, age } = boundaries.at(boundary);
    expect([...before]).toEqual(nearest(plan.order.slice(0, position).reverse()));
    expect([...after]).toEqual(nearest(plan.order.slice(position)));
    expect([...age]).toEqual(agesAt(shop, plan, position));
  }
});

test("balancing gives two like machines half the weight each, and a lighter one less but some", async () => {
  const sharesWith = async (secondDuration) => {
    const jobs = Array.from({ length: 80 }, (_, job) => ({
      name: String(job),
      operations: [job % 2 ? { machine: "B", duration: secondDuration } : { machine: "A", duration: 50 }],
    }));
    const machines = ["A", "B"].map((name) => ({ name, scale: 300, shape: 1, maintenanceTime: 40, repairTime: 20 }));
    const shop = compileShop({ name: "two", kind: "job", machines, jobs });
    const { logShare } = await balanced(shop, currentSolutionOf(shop, paddedPlan(shop)));
    return [Math.exp(logShare[40]), Math.exp(logShare[41])];
  };
  for (const share of await sharesWith(50)) expect(share).toBeCloseTo(0.5, 2);
  // The paths alone would leave the lighter machine e^−16 of the weight.
  const [heavier, lighter] = await sharesWith(45);
  expect(heavier + lighter).toBeCloseTo(1, 2);
  expect(lighter).toBeGreaterThan(0.1);
  expect(lighter).toBeLessThan(0.4);
});

test.each(SHOPS)("starts fitted by windows in a %s shop come close to those fitted as a whole", async (_, shop) => {
  const plan = paddedPlan(shop);
  const kernel = new Kernel().begin(shop);
  const fitting = { ...weights, key: 1n, steps: 1500, firstRate: 0.15, lastRate: 0.005 };
  const whole = new StartTimes(kernel, shop, new ClassicSimulator(kernel, shop)).fit(plan, fitting);
  let solution = await balanced(shop, currentSolutionOf(shop, plan));
  solution = await pass(shop, solution, "fit", CUTS, { budget: 1e7, hot: 0.12, cold: 0.04 });
  solution = await pass(shop, solution, "fit", [0, 75, 225, 375, 450], { budget: 1e7, hot: 0.04, cold: 0.01 }, 2);
  expect((await z(shop, solution)) / (await z(shop, whole))).toBeLessThan(1.005);
});
