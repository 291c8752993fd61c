import {
  dispatchOrder,
  estimateFrom,
  jobsInTurn,
  latestMaintenance,
  momentsOf,
  randomSequence,
  simulate,
  streamKey,
  thesisSchedule,
  timeOperations,
} from "@steadyshop/core";
import { Engine, scoreSchedules, scoreSequences, scoreWithPercentiles } from "@steadyshop/engine";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  anyRandom,
  eitherShop,
  errorsApart,
  KNOWN_VALUES,
  oneMachine,
  SEEDED,
  shopNamed,
  shopOf,
} from "../../core/test/shops.js";

const scenarios = (count, seed = 1) => ({ key: streamKey([seed]), count, makespanWeight: 0.5 });

async function scoreInTurn(shop, count, sequence = jobsInTurn(shop)) {
  return (await scoreWithPercentiles(new Engine(shop), [thesisSchedule(shop, sequence)], scenarios(count)))[0];
}

/** Operations whose failures are Poisson with this mean each. */
const withRate = (rate, repairTime, count, duration = 100) =>
  shopOf(oneMachine({ scale: duration / rate, shape: 1, maintenanceTime: 0, repairTime }, Array(count).fill(duration)));

test.each(KNOWN_VALUES)("Z4 is the known value on $name $sequence", async (known) => {
  const shop = shopNamed(known.name);
  const score = await scoreInTurn(shop, Math.min(4e6, Math.ceil(3e8 / shop.operationCount)), known.sequence);
  expect(errorsApart(score.objective, { mean: known.z4, standardError: known.z4Error })).toBeLessThan(4);
  expect(score.makespan.mean / known.makespan).toBeCloseTo(1, 3);
  expect(score.startDelay.mean / known.startDelay).toBeCloseTo(1, 2);
});

test("the kernel agrees with the plain simulation on plans with buffers and early PMs", async () => {
  await fc.assert(
    fc.asyncProperty(eitherShop, anyRandom, async (shop, random) => {
      const early = new Uint8Array(shop.operationCount).map(() => random() < 0.3);
      const arrangement = latestMaintenance(shop, dispatchOrder(shop, randomSequence(shop, random)), early);
      const schedule = timeOperations(shop, arrangement, { extra: shop.duration.map(() => 6 * random() ** 2) });
      const plain = simulate(shop, schedule, { scenarios: 3000, makespanWeight: 0.5, random });
      const [tuned] = await scoreSchedules(new Engine(shop), [schedule], scenarios(30_000, random()));
      for (const figure of ["objective", "makespan", "startDelay"]) {
        // The kernel's spread stands for both, as the smaller sample may have missed a rare event altogether.
        const standardError = tuned[figure].standardError * Math.sqrt(10);
        expect(errorsApart(tuned[figure], { mean: plain[figure].mean, standardError })).toBeLessThan(5);
      }
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

test.each([
  [0.000001, 2000, 1e6],
  [0.2, 5, 1e6],
  [2.5, 5, 2e5],
  [30, 5, 2e5],
  [33, 5, 2e5],
  [1e5, 5, 2e4],
])("at λ = %d the repairs have Poisson's mean and variance", async (rate, operations, count) => {
  const { makespan, startDelay } = await scoreInTurn(withRate(rate, 7, operations), count);
  const failures = { mean: (makespan.mean - 100 * operations) / 7, standardError: makespan.standardError / 7 };
  expect(errorsApart(failures, rate * operations)).toBeLessThan(4);
  expect((failures.standardError ** 2 * count) / (rate * operations)).toBeCloseTo(1, 0.7);
  expect(errorsApart(startDelay, (7 * rate * operations * (operations - 1)) / 2)).toBeLessThan(4);
});

test("delays under 1 survive a horizon of 10⁸", async () => {
  const { makespan, startDelay } = await scoreInTurn(withRate(0.1, 0.03, 10, 1e7), 1e6);
  expect(errorsApart({ ...makespan, mean: makespan.mean - 1e8 }, 0.03)).toBeLessThan(4);
  expect(errorsApart(startDelay, 0.135)).toBeLessThan(4);
});

test("percentiles are those of the Poisson distribution", async () => {
  // P(X ≤ 3, 4, 6, 7, 8) at mean 4: 0.43, 0.63, 0.889, 0.949, 0.979.
  expect((await scoreInTurn(withRate(4, 1, 1), 1e6)).makespan).toMatchObject({ p50: 104, p90: 107, p95: 108 });
});

test("the standard error is the spread of repeated runs", async () => {
  const shop = shopNamed("ta01");
  const [engine, schedule] = [new Engine(shop), thesisSchedule(shop, jobsInTurn(shop))];
  const runs = [];
  for (let seed = 0; seed < 600; seed++)
    runs.push((await scoreSchedules(engine, [schedule], scenarios(300, seed)))[0].objective);
  const spread = estimateFrom(momentsOf(runs.map(({ mean }) => mean))).standardError * Math.sqrt(runs.length);
  expect(spread / momentsOf(runs.map(({ standardError }) => standardError)).mean).toBeCloseTo(1, 0.7);
});

test("common scenarios make the difference between two schedules steadier than either", async () => {
  const shop = shopNamed("thesis-5x3");
  const schedules = [
    [0, 2, 4, 1, 3],
    [0, 2, 4, 3, 1],
  ].map((jobs) => thesisSchedule(shop, Int32Array.from(jobs)));
  const runs = [];
  for (let seed = 0; seed < 200; seed++)
    runs.push(await scoreSchedules(new Engine(shop), schedules, scenarios(256, seed)));
  const squares = (pick) => momentsOf(runs.map(pick)).squares;
  expect(squares(([a, b]) => a.objective.mean - b.objective.mean)).toBeLessThan(
    0.3 * squares(([a]) => a.objective.mean),
  );
});

test("sequences score exactly as their thesis schedules do", async () => {
  await fc.assert(
    fc.asyncProperty(eitherShop, anyRandom, async (shop, random) => {
      const sequences = [1, 2, 3].map(() => randomSequence(shop, random));
      const schedules = sequences.map((sequence) => thesisSchedule(shop, sequence));
      const engine = new Engine(shop);
      expect(await scoreSequences(engine, sequences, scenarios(300))).toEqual(
        await scoreSchedules(engine, schedules, scenarios(300)),
      );
    }),
    { ...SEEDED, numRuns: 30 },
  );
});
