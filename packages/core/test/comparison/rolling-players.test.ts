import { expect, test } from "vitest";
import {
  CommonLuck,
  compileShop,
  completeInstance,
  firstPolicy,
  luckKeys,
  MEASURES,
  Players,
  randomStream,
  rollingPlayer,
  TERMS,
  validateInstance,
} from "../../src/index.js";
import { randomPlant, randomSchedule } from "../plants.js";

const sound = { scale: 1, shape: 1, maintenanceTime: 2, repairTime: 0 };
const instanceOf = (jobs, A = {}) =>
  completeInstance(
    validateInstance({
      kind: "job",
      machines: [
        { name: "A", ...sound, ...A },
        { name: "B", ...sound },
      ],
      jobs,
    }),
  );
const on = (machine, duration, more = {}) => ({ machine, duration, ...more });

test("a fixed plan on the floor is the plan's row, scenario by scenario; and any forecast can be followed on paper", () => {
  for (let seed = 0; seed < 60; seed++) {
    const instance = randomPlant(seed);
    const shop = compileShop(instance);
    const schedule = randomSchedule(shop, randomStream([seed]));
    const luck = new CommonLuck(shop, luckKeys(instance), [seed]);
    const play = (name, firmUntil) =>
      rollingPlayer(shop, name, schedule, { firmUntil, policy: firstPolicy(shop) })(luck.fates(seed));
    const fixed = new Players(shop, { earlySetups: true }).of({ name: "plan" }, schedule)(luck.scenario(seed));
    const [live, paper] = [play("plan", Infinity), play("paper", Infinity)];
    // A policy may give a machine a PM after its last operation.
    for (const term of MEASURES) expect(live[term], `${seed}: ${term}`).toBeCloseTo(fixed[term], 4);
    for (const term of TERMS) expect(paper[term], `${seed}: ${term}`).toBeCloseTo(fixed[term], 4);
    const { choice } = play("paper", (seed % 3) * 0.2 * fixed.makespan);
    expect([...choice]).toEqual([...(schedule.choice ?? shop.job.keys())]);
  }
});

test("failures fall where the hazard is", () => {
  // With shape 2 and from new, the first half of the work has a quarter of them.
  const instance = instanceOf([{ operations: [on("A", 20)] }], { scale: 10, shape: 2, repairTime: 3 });
  const luck = new CommonLuck(compileShop(instance), luckKeys(instance), [1]);
  const failures = Array.from({ length: 1000 }, (_, scenario) => luck.fates(scenario)(0, 0, 0).failures).flat();
  expect(failures.length / 4000).toBeCloseTo(1, 1);
  expect(Math.abs(failures.filter(({ after }) => after < 10).length / failures.length - 0.25)).toBeLessThan(0.02);
});

function onPaper(jobs, start, { maintained = start.map(() => 0), A = {}, firstTakes = 1 } = {}) {
  const shop = compileShop(instanceOf(jobs, A));
  const order = Int32Array.from(start.keys()).sort((a, b) => start[a] - start[b]);
  const forecast = { order, start: Float64Array.from(start), maintained: Uint8Array.from(maintained) };
  const luck = (at) => ({ length: shop.duration[at] * (at === 0 ? firstTakes : 1), failures: [] });
  return [...rollingPlayer(shop, "paper", forecast, { firmUntil: 0, policy: firstPolicy(shop) })(luck).start];
}

test("on paper, a machine takes the first job that is there, with the listed PM or one that is due", () => {
  const jobs = [
    { operations: [on("B", 4), on("A", 3)] },
    { operations: [on("A", 6)] },
    { operations: [on("A", 5, { setup: 1 })] },
  ];
  const start = [0, 10, 0, 20];
  expect(onPaper(jobs, start)).toEqual([0, 6, 0, 10]);
  expect(onPaper(jobs, start, { firstTakes: 2 })).toEqual([0, 12, 0, 7]);
  expect(onPaper(jobs, start, { maintained: [0, 1, 0, 0] })).toEqual([0, 8, 0, 12]);
  expect(onPaper(jobs, start, { A: { maintenanceInterval: 10 } })).toEqual([0, 6, 0, 12]);
});

test("on paper, only work that fits goes before a fixed start", () => {
  const jobs = [on("A", 5, { fixedStart: 10 }), on("A", 8), on("A", 8)].map((each) => ({ operations: [each] }));
  expect(onPaper(jobs, [10, 15, 23])).toEqual([10, 0, 15]);
});
