import { Construction, compileShop, pricesOf, randomStream, timeOperations } from "@steadyshop/core";
import { expect, test } from "vitest";
import { randomPlant } from "../../core/src/shop/random-plant.js";
import { Kernel } from "../src/kernel.js";
import { untilCancelled } from "../src/pool/cancellation.js";
import { PlantAnnealing } from "../src/robust/plant-annealing.js";
import { PlantSimulator } from "../src/simulation/plant-simulator.js";

const shop = compileShop(randomPlant({ jobs: 60, machines: 12, seed: 3 }));
const schedule = timeOperations(shop, new Construction(shop).build(0, randomStream([])));
const prices = pricesOf({ makespanWeight: 0.5 });

function search(kernel, budget, screens = false) {
  kernel.begin(shop).loadPlant();
  kernel.call.seedSearch(1n);
  const cooling = { prices, caution: 0, hot: 0.1, cold: 0.01, key: 1n, budget, screens };
  return new PlantAnnealing(kernel, shop, true).anneal(schedule, cooling);
}

const simulate = (kernel, count) => {
  const simulator = new PlantSimulator(kernel.begin(shop), shop);
  simulator.load(schedule);
  return [...simulator.run({ key: 1n, count, makespanWeight: 0.5 })];
};

const results = (kernel) => [search(kernel, 3e6), search(kernel, 3e6, true), simulate(kernel, 256)];

test.each([
  ["an annealing", (kernel) => search(kernel, 1e18)],
  ["a screening", (kernel) => search(kernel, 1e18, true)],
  ["a simulation", (kernel) => simulate(kernel, 1e15)],
])("%s without end stops at the first poll after it is cancelled, and leaves no trace in the kernel", (_, endless) => {
  const kernel = new Kernel();
  const fresh = results(new Kernel());
  for (const last of [1, 7, 90]) {
    let polls = 0;
    untilCancelled(
      () => ++polls >= last,
      () => endless(kernel),
    );
    expect(polls).toBe(last);
    expect(results(kernel)).toEqual(fresh);
  }
});
