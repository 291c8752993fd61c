import {
  carriedPolicy,
  compileShop,
  completeInstance,
  Floor,
  firstPolicy,
  PolicyDispatcher,
  policyOf,
  randomStream,
  storedPolicy,
  validateInstance,
  validatePolicy,
} from "@steadyshop/core";
import { expect, test } from "vitest";
import { randomPlant } from "../plants.js";

const machine = (name, fields) => ({ name, scale: 1e9, shape: 1, maintenanceTime: 10, repairTime: 0, ...fields });
const job = (name, steps, fields) => ({
  name,
  due: 0,
  operations: steps.map(([on, duration, more]) => ({ machine: on, duration, ...more })),
  ...fields,
});

/** Under the rule alone, with nothing firm. `failures` are by operation. */
function play(machines, jobs, failures = {}) {
  const shop = compileShop(completeInstance(validateInstance({ kind: "job", machines, jobs })));
  const firm = machines.map(() => []);
  const luck = (operation, choice) => ({ length: shop.choices.duration[choice], failures: failures[operation] ?? [] });
  const run = new Floor(shop, firm, new PolicyDispatcher(shop, firstPolicy(shop), firm), luck).play();
  return {
    ...run,
    start: [...run.start],
    machines: Array.from(run.choice, (at) => machines[shop.choices.machine[at]].name),
  };
}

test("the weightier of two late jobs goes first", () => {
  const run = play([machine("M")], [job("A", [["M", 10]]), job("B", [["M", 10]], { weight: 3 })]);
  expect(run).toMatchObject({ start: [10, 0], tardiness: 50 });
});

test("a machine sets up while the job is still at the step before", () => {
  const run = play(
    [machine("M"), machine("N")],
    [
      job("A", [
        ["M", 30],
        ["N", 10, { setup: 8 }],
      ]),
    ],
  );
  expect(run).toMatchObject({ start: [0, 30], makespan: 40 });
});

test("a slow machine leaves work to a fast one that is free", () => {
  const run = play(
    [machine("Slow"), machine("Fast")],
    [job("A", [["Slow", 50, { alternatives: [{ machine: "Fast", duration: 5 }] }]])],
  );
  expect(run).toMatchObject({ machines: ["Fast"], makespan: 5 });
});

test("a worn machine has its PM while it waits", () => {
  const machines = [machine("M"), machine("N", { age: 60, maintenanceInterval: 100 })];
  expect(
    play(machines, [
      job("A", [
        ["M", 30],
        ["N", 50],
      ]),
    ]),
  ).toMatchObject({ start: [0, 30], maintenances: 1 });
});

test("a machine waits for an urgent job, until it hears that the step before has failed", () => {
  const machines = [machine("M", { repairTime: 500 }), machine("N")];
  const jobs = [
    job(
      "Rush",
      [
        ["M", 4],
        ["N", 40],
      ],
      { weight: 100 },
    ),
    job("Other", [["N", 40]], { due: 200 }),
  ];
  expect(play(machines, jobs).start).toEqual([0, 4, 44]);
  expect(play(machines, jobs, { 0: [{ after: 1, repair: 500 }] }).start).toEqual([0, 504, 1]);
});

test("work that would hold up a fixed start waits", () => {
  const run = play(
    [machine("M")],
    [job("Long", [["M", 30]]), job("Short", [["M", 15]], { due: 99 }), job("Fixed", [["M", 5, { fixedStart: 20 }]])],
  );
  expect(run.start).toEqual([25, 0, 20]);
});

function variedPolicy(shop) {
  const random = randomStream(["policy"]);
  const policy = firstPolicy(shop);
  return { ...policy, numbers: policy.numbers.map((value) => value + random()) };
}

test("a policy reads back from its stored form", () => {
  for (let seed = 0; seed < 20; seed++) {
    const shop = compileShop(randomPlant(seed));
    const policy = variedPolicy(shop);
    expect(policyOf(validatePolicy(JSON.parse(JSON.stringify(storedPolicy(shop, policy))), shop), shop)).toEqual(
      policy,
    );
  }
});

test("a carried policy follows names and whole-route steps, and new work gets the rule alone", () => {
  const either = (first, second) => [first, 5, { alternatives: [{ machine: second, duration: 6 }] }];
  const shopOf = (machines, jobs) => {
    const instance = completeInstance(
      validateInstance({ kind: "job", machines: machines.map((name) => machine(name)), jobs }),
    );
    return [instance, compileShop(instance)];
  };
  const [earlier, before] = shopOf(["M", "N"], [job("Gone", [["M", 1]]), job("A", [["M", 2], either("M", "N")])]);
  const [today, shop] = shopOf(["N", "M"], [job("A", [either("N", "M")], { stepsDone: 1 }), job("New", [["M", 3]])]);
  const stored = storedPolicy(before, variedPolicy(before));
  const [rise, shift, wear, onM, onN] = stored.operations[2];
  expect(storedPolicy(shop, carriedPolicy(stored, earlier, today, shop))).toEqual({
    ...stored,
    machines: stored.machines.toReversed(),
    operations: [
      [rise, shift, wear, onN, onM],
      [0, 0, 0, 0],
    ],
  });
});
