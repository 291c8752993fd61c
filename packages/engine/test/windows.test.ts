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
import { draftOf, Engine, improveWindows, scoreSchedules } from "@steadyshop/engine";
import { expect, test } from "vitest";
import { Kernel } from "../src/kernel.js";
import { StartTimes } from "../src/robust/start-times.js";
import { ClassicSimulator } from "../src/simulation/classic-simulator.js";
import { SeamRows } from "../src/windows/seams.js";

const weights = { makespanWeight: 0.5 };
const SIZE = { jobs: 90, machines: 5, seed: 1 };
const SHOPS = [
  ["job", compileShop(completeInstance(randomJobShop(SIZE)))],
  ["flow", compileShop(randomFlowShop(SIZE))],
];
const CUTS = [0, 150, 300, 450];

const paddedPlan = (shop) => paddedSchedule(shop, latestMaintenance(shop, dispatchOrder(shop, jobsInTurn(shop))), 2);

function passOf(shop, search, cuts, task, rivals = 1) {
  const tasks = [{ weights, earlyMaintenance: true, softness: 1.6 * usualSpread(shop), ...task }];
  return { search, cuts, rivals, tasks, stream: [search, ...cuts] };
}

const afterPasses = async (shop, draft, passes) => (await improveWindows(new Engine(shop), [draft], passes))[0];
const pass = (shop, draft, ...rest) => afterPasses(shop, draft, [passOf(shop, ...rest)]);

const balanced = (shop, draft) =>
  pass(shop, draft, "anneal", [0, shop.operationCount], { budget: 1e7, hot: 0, cold: 0 });

async function z(shop, { order, maintained, start }) {
  const schedule = timeOperations(shop, { order, maintained }, { notBefore: start });
  const [score] = await scoreSchedules(new Engine(shop), [schedule], { key: 7n, count: 20_000, ...weights });
  return score.objective.mean;
}

/** By machine: its age after so many operations of the dispatch order. */
function agesAt(shop, draft, position) {
  const before = agesBefore(shop, draft);
  const ages = new Array(shop.machineCount).fill(0);
  for (const operation of draft.order.subarray(0, position))
    ages[shop.machine[operation]] = before[operation] + shop.duration[operation];
  return ages;
}

test.each(SHOPS)("windows of a %s shop all gain, and leave each seam's operations and ages", async (_, shop) => {
  const before = await balanced(shop, draftOf(shop, paddedPlan(shop)));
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
  const first = draftOf(shop, paddedPlan(shop));
  let draft = first;
  for (const each of passes) draft = await afterPasses(shop, draft, [each]);
  expect(await afterPasses(shop, first, passes)).toEqual(draft);
  expect(draft.horizon).not.toBe(first.horizon);
});

test("joined scans give each machine's neighbours and age at a seam, across spans in which it has no work", () => {
  const [[, shop]] = SHOPS;
  const plan = paddedPlan(shop);
  const positions = [0, 2, 3, 4, 30, 31, 200, 448, 450];
  const seams = new SeamRows((type, length) => new type(new ArrayBuffer(8 * length), 0, length).fill(7), shop, 9);
  for (const [seam, to] of positions.slice(1).entries()) seams.scan(seam, plan, { from: positions[seam], to });
  seams.join(positions.length);
  const nearest = (operations) =>
    Array.from(shop.scale, (_, machine) => operations.find((at) => shop.machine[at] === machine) ?? -1);
  for (const [seam, position] of positions.entries()) {
    const { before, after, age } = seams.at(seam);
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
    const { logShare } = await balanced(shop, draftOf(shop, paddedPlan(shop)));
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
  let draft = await balanced(shop, draftOf(shop, plan));
  draft = await pass(shop, draft, "fit", CUTS, { budget: 1e7, hot: 0.12, cold: 0.04 });
  draft = await pass(shop, draft, "fit", [0, 75, 225, 375, 450], { budget: 1e7, hot: 0.04, cold: 0.01 }, 2);
  expect((await z(shop, draft)) / (await z(shop, whole))).toBeLessThan(1.005);
});
