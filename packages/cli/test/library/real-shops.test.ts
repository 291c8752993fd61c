import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluate, frontier, generate, InputError, solve } from "@steadyshop/cli";
import { compileShop, plannedOperations, randomStream, scheduleOf, timeOperations } from "@steadyshop/core";
import { describe, expect, test } from "vitest";
import { randomPlant, randomSchedule } from "../../../core/test/plants.js";
import { variedFinish } from "../../src/library/varied-finish.js";
import { disputed, score } from "../referee.mjs";
import { scratchFolder } from "../support.js";

const plant = JSON.parse(readFileSync("benchmarks/instances/plant-60.json", "utf8"));
const quick = { maxLoops: 2, searches: 2, scenarios: 256, pool: null };
const ideal = { ...quick, idealMachines: true };
const expectAccepted = (plan, scenarios = 1500) => expect(disputed(plan, score(plan, scenarios))).toEqual([]);
const job = (name, fields, ...operations) => ({ name, ...fields, operations });
const on = (machine, duration, fields) => ({ machine, duration, ...fields });

test.each(Array.from({ length: 40 }, (_, seed) => seed))(
  "the referee accepts the plan of random plant %i",
  async (seed) => {
    const weights =
      seed % 2 ? { lateJobsWeight: 5, maxTardinessWeight: 1, flowTimeWeight: 0.2, maintenanceWeight: 1 } : {};
    expectAccepted(await solve(randomPlant(seed), { ...quick, ...weights }));
  },
);

test.each(Array.from({ length: 30 }, (_, seed) => seed))(
  "the starts that some plan meets can be fixed, in plant %i",
  async (seed) => {
    const instance = structuredClone(randomPlant(seed));
    const shop = compileShop(instance);
    const operations = plannedOperations(instance, shop, randomSchedule(shop, randomStream([seed])));
    const early = operations.toSorted((a, b) => a.start - b.start).slice(0, 1 + (seed % 4));
    for (const { job: name, step, machine, start } of early) {
      const operation = instance.jobs.find((each) => each.name === name).operations[step];
      if (operation.machine === machine) operation.fixedStart = start;
    }
    expectAccepted(await solve(instance, quick));
  },
);

describe("plant-60", () => {
  test("gets one plan on any number of threads, on whole minutes, with an outlook for each job", async () => {
    const plans = [];
    for (const threads of [1, 3]) plans.push(await solve(plant, { maxLoops: 2, searches: 3, threads }));
    const [{ run: _, ...plan }, { run: __, ...other }] = plans;
    expect(other).toEqual(plan);
    expectAccepted(plan, 600);
    expect(plan).toMatchObject({ formatVersion: 2, settings: { tardinessWeight: 10, lateJobsWeight: 0 } });
    expect(plan.operations.every(({ start }) => Number.isInteger(start))).toBe(true);
    expect(plan.evaluation.jobs).toHaveLength(60);
    expect(plan.evaluation.objective.mean).toBeLessThan(0.7 * plan.search.firstObjective);
    expect((await evaluate(plan, { pool: null })).evaluation).toEqual(plan.evaluation);
    expect((await solve(plant, { ...quick, from: plan, maxLoops: 0 })).operations).toEqual(plan.operations);
  });

  test("has a frontier that shows the tardiness", async () => {
    const plans = await frontier(plant, { ...quick, maxLoops: 1, weights: [1, 0.2] });
    for (const plan of plans) expectAccepted(plan, 300);
    expect(plans[0].frontier.map(({ tardiness }) => tardiness)).toEqual(
      plans.map((plan) => plan.evaluation.tardiness.mean),
    );
  });

  test("keeps within a stretch", async () => {
    const plan = await solve(plant, { ...quick, maxLoops: 1, maxStretch: 3 });
    expectAccepted(plan, 300);
    expect(plan.evaluation.makespan.mean).toBeLessThan(1.035 * plan.search.fastestMakespan);
  });

  test("is refused by the thesis's algorithms, which name what they cannot plan", async () => {
    await expect(solve(plant, { algorithm: "alg12" })).rejects.toThrow(
      /genetic-anneal cannot plan due dates, .*shifts/,
    );
  });
});

test("known optima: Smith's rule, a choice of machines, and families kept together", async () => {
  const weighted = [
    job("A", { weight: 1 }, on("M", 6)),
    job("B", { weight: 4 }, on("M", 4)),
    job("C", { weight: 1 }, on("M", 2)),
  ];
  const smith = await solve({ jobs: weighted }, { ...ideal, makespanWeight: 0, flowTimeWeight: 1 });
  expect(smith.evaluation.flowTime.mean).toBe(4 * 4 + 6 + 12);

  const either = [5, 4, 3, 3, 3].map((time, at) => job(`J${at}`, {}, on("L", time, { alternatives: [on("R", time)] })));
  expect((await solve({ jobs: either }, ideal)).evaluation.makespan.mean).toBe(9);

  const colours = ["red", "blue", "red", "blue"].map((family, at) => job(`J${at}`, { family }, on("M", 2), on("N", 1)));
  const machines = [{ name: "M", family: "blue", changeovers: { "*": { red: 5, blue: 5 } } }, { name: "N" }];
  for (const kind of ["flow", "job"]) {
    expect((await solve({ kind, machines, jobs: colours }, ideal)).evaluation.makespan.mean).toBe(14);
  }
});

test("a PM goes where it costs least: into the wait for a late release", async () => {
  const machine = { name: "M", scale: 100, shape: 2, maintenanceTime: 10, repairTime: 0, maintenanceInterval: 25 };
  const jobs = [
    job("A", { due: 10 }, on("M", 10)),
    job("B", { release: 30, due: 40 }, on("M", 10)),
    job("C", { release: 40, due: 50 }, on("M", 10)),
  ];
  const plan = await solve({ machines: [machine], jobs }, quick);
  expect(plan.operations.map(({ maintenanceBefore }) => maintenanceBefore)).toEqual([false, true, false]);
  expect(plan.evaluation.tardiness.mean).toBe(0);
});

test("variation fills in only where a machine has none, and a plan without any shows what it would do", async () => {
  const fixed = await solve("ta01", quick);
  expect(fixed.formatVersion).toBe(1);
  expect(await variedFinish(fixed)).toBeGreaterThan(fixed.evaluation.makespan.p95);
  const machines = fixed.instance.machines.map((machine, at) =>
    at === 0 ? { ...machine, repairVariation: 0.3 } : machine,
  );
  for (const algorithm of ["robust", "alg11"]) {
    const options = algorithm === "robust" ? quick : { maxLoops: 1, generations: 3, pool: null };
    const plan = await solve(
      { ...fixed.instance, machines },
      { ...options, algorithm, repairVariation: 1, durationVariation: 0.2 },
    );
    expect(plan.instance.machines.slice(0, 2).map(({ repairVariation }) => repairVariation)).toEqual([0.3, 1]);
    expect(await variedFinish(plan)).toBeUndefined();
    expectAccepted(plan);
  }
});

test("what the buffers cost, measured on a sample, is near what all scenarios give", async () => {
  const solved = await solve(generate("plant", { jobs: 20 }), { maxLoops: 1, searches: 2, pool: null });
  const shop = compileShop(solved.instance);
  const operations = plannedOperations(solved.instance, shop, timeOperations(shop, scheduleOf(solved, shop)));
  const [buffered, bare] = await Promise.all(
    [solved, { ...solved, operations }].map(async (plan) => (await evaluate(plan, { pool: null })).evaluation),
  );
  const cost = buffered.tardiness.mean - bare.tardiness.mean;
  expect(cost).toBeGreaterThan(0);
  expect(Math.abs(buffered.unbufferedTardiness - bare.tardiness.mean)).toBeLessThan(0.2 * cost);
  expect(buffered.unbufferedMakespan / bare.makespan.mean).toBeCloseTo(1, 2);
});

test("a due date that cannot be met is named, and is no error", async () => {
  const notices = [];
  const jobs = [job("Rush", { due: 4 }, on("M", 3, { wait: 2 })), job("Calm", { due: 50 }, on("M", 3))];
  const plan = await solve({ jobs }, { ...ideal, onNotice: (notice) => notices.push(notice) });
  expect(notices.join()).toMatch(/no plan can meet the due date of "Rush", /);
  expect(plan.evaluation.jobs.map(({ onTime }) => onTime)).toEqual([0, 1]);
});

const withShifts = (...open) => ({ machines: [{ name: "M", shifts: { period: 24, open } }] });
const one = (fields) => [job("A", {}, on("M", 5, fields))];

test.each([
  [
    { jobs: [job("A", { after: ["B"] }, on("M", 1)), job("B", { after: ["A"] }, on("M", 1))] },
    /cycle: "A" waits for "B" waits for "A"/,
  ],
  [{ jobs: [job("A", { after: ["Z"] }, on("M", 1))] }, /jobs\[0\].after: unknown job "Z"/],
  [{ ...withShifts([0, 8], [7, 12]), jobs: one() }, /"M".*\[0, 8\] and \[7, 12\] overlap/],
  [{ ...withShifts(), jobs: one() }, /"M".*never open/],
  [{ ...withShifts([8, 8]), jobs: one() }, /\[8, 8\] is empty/],
  [{ ...withShifts([20, 28]), jobs: one() }, /runs past the period/],
  [
    { ...withShifts([0, 4], [6, 10]), jobs: one({ unbroken: true }) },
    /unbroken and fits no window: it takes 5.*at most 4/,
  ],
  [{ ...withShifts([8, 16]), jobs: one({ fixedStart: 2 }) }, /fixed start 2, when "M" is closed/],
  [
    { jobs: [...one({ fixedStart: 0 }), job("B", {}, on("M", 1, { fixedStart: 4 }))] },
    /"B".*clashes with.*"A".*until 5/,
  ],
  [{ jobs: [job("A", {}, on("M", 5), on("N", 1, { fixedStart: 3 }))] }, /cannot get there before 5/],
  [
    { jobs: ["X", "Y"].map((name) => job(name, {}, on("M", 5), on(name, 1, { fixedStart: 6 }))) },
    /fixed start 6, which clashes/,
  ],
  [{ kind: "flow", jobs: one({ alternatives: [on("N", 1)] }) }, /"flow", but job "A" has a choice of machines/],
  [{ jobs: one({ alternatives: [on("M", 1)] }) }, /names "M" twice/],
  [{ jobs: one({ setup: -1 }) }, /setup must be 0 or more/],
])("bad input %# is refused with its cause", async (instance, cause) => {
  const error = await solve(instance, quick).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

function* permutations(items) {
  if (items.length < 2) yield items;
  else
    for (const [at, first] of items.entries())
      for (const rest of permutations(items.toSpliced(at, 1))) yield [first, ...rest];
}

test.each([1, 2, 3])("the dedicated searches find the optimum of all sequences, in case %i", async (seed) => {
  const random = randomStream([seed]);
  const upTo = (most) => 1 + Math.floor(most * random());
  const names = ["A", "B", "C", "D", "E", "F"];
  const table = () =>
    Object.fromEntries(names.map((from) => [from, Object.fromEntries(names.map((to) => [to, upTo(30)]))]));
  const machines = ["M", "N"].map((name) => ({ name, changeovers: table() }));
  const jobs = names.map((name) => job(name, { family: name }, on("M", upTo(40)), on("N", upTo(40))));
  const makespanOf = (order) =>
    order.reduce(
      ([first, second], { name, operations }, at) => {
        const [onM, onN] = machines.map(({ changeovers }) => (at > 0 ? changeovers[order[at - 1].name][name] : 0));
        const leaves = first + onM + operations[0].duration;
        return [leaves, Math.max(leaves, second + onN) + operations[1].duration];
      },
      [0, 0],
    )[1];
  const flow = await solve({ machines, jobs }, ideal);
  expect(flow.evaluation.makespan.mean).toBe(Math.min(...[...permutations(jobs)].map(makespanOf)));

  const orders = names.map((name) =>
    job(name, { release: upTo(40), due: upTo(80), weight: upTo(4) }, on("M", upTo(30))),
  );
  const tardinessOf = (order) =>
    order.reduce(
      ([free, sum], { release, due, weight, operations }) => {
        const end = Math.max(free, release) + operations[0].duration;
        return [end, sum + weight * Math.max(0, end - due)];
      },
      [0, 0],
    )[1];
  const single = await solve({ kind: "job", jobs: orders }, { ...ideal, makespanWeight: 0 });
  expect(single.evaluation.tardiness.mean).toBe(Math.min(...[...permutations(orders)].map(tardinessOf)));
});

test("a file's reading can be set in solve, and the thesis's algorithms pass over a table's ages", async () => {
  const table = join(scratchFolder(), "machines.csv");
  writeFileSync(table, "Machine,Scale,Shape,PM time,Repair time,Age\nM0,90,2,5,8,40\n");
  const notices = [];
  const options = { machines: table, maxLoops: 0, pool: null, onNotice: (notice) => notices.push(notice) };
  expect((await solve("ta001", options)).instance.machines[0].age).toBe(40);
  expect((await solve("ta001", { ...options, algorithm: "neh" })).instance.machines[0].age).toBeUndefined();
  expect(notices.join()).toMatch(/the ages are not used, as neh/);
});
