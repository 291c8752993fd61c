import {
  compileShop,
  estimateFrom,
  firstPolicy,
  randomPlant as generatedPlant,
  MEASURES,
  meanOf,
  momentsOf,
  RULE_NUMBERS,
  randomStream,
} from "@steadyshop/core";
import { Engine, evolvePolicy, forecastsOf, playFloor, scoreSchedules } from "@steadyshop/engine";
import { expect, test } from "vitest";
import { randomPlant, randomSchedule } from "../../core/test/plants.js";

test("with all firm, the floor's luck gives the figures of a fixed plan", async () => {
  const count = 4096;
  for (let seed = 0; seed < 25; seed++) {
    const shop = compileShop(randomPlant(seed));
    const engine = new Engine(shop);
    const schedule = randomSchedule(shop, randomStream([seed]));
    const [fixed] = await scoreSchedules(engine, [schedule], {
      key: 1n,
      count,
      makespanWeight: 0.5,
      flowTimeWeight: 1,
    });
    const { samples } = await playFloor(engine, [{ schedule, policy: firstPolicy(shop) }], {
      firmUntil: 1e12,
      key: 2n,
      count,
    });
    for (const measure of MEASURES.filter((name) => fixed[name])) {
      const own = estimateFrom(momentsOf(samples[0][measure]));
      const allowed = 4.5 * Math.hypot(own.standardError, fixed[measure].standardError) + 1e-4 * (1 + own.mean);
      expect(Math.abs(own.mean - fixed[measure].mean), `seed ${seed}, ${measure}`).toBeLessThan(allowed);
    }
  }
});

test("the offsets alone take a tenth off the tardiness, on scenarios that the search has not seen", async () => {
  const shop = compileShop(generatedPlant({ jobs: 60, machines: 13, seed: 2 }));
  const engine = new Engine(shop);
  const first = firstPolicy(shop);
  const { numbers, timeScale } = first;
  const { mean } = await evolvePolicy(
    engine,
    { numbers, mean: numbers, power: new Float64Array(numbers.length + 1) },
    {
      ...{ timeScale, firmUntil: 480, weights: { makespanWeight: 0.5 }, stream: [1], tasks: 16, firstStep: 0 },
      cooling: Array(80).fill(0.7),
      spread: { rule: 0, machine: 0, job: 0.4, operation: 0.4, wear: 0.1, choice: 0.4 },
      rates: { rule: 1, machine: 0, operation: 0.028, wear: 0.007, choice: 0.028 },
      held: [...RULE_NUMBERS.keys()],
    },
  );
  async function tardinessOf(policy) {
    const [schedule] = await forecastsOf(engine, policy);
    const { samples } = await playFloor(engine, [{ schedule, policy }], { firmUntil: 480, key: 9n, count: 400 });
    return meanOf(samples[0].tardiness);
  }
  for (const at of RULE_NUMBERS.keys()) expect(mean[at]).toBe(numbers[at]);
  expect(await tardinessOf({ timeScale, numbers: mean })).toBeLessThan(0.9 * (await tardinessOf(first)));
});
