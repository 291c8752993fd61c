import {
  Construction,
  compileShop,
  latestMaintenance,
  randomStream,
  searchPrices,
  timeOperations,
} from "@steadyshop/core";
import { Engine, scoreSchedules } from "@steadyshop/engine";
import { expect, test } from "vitest";
import { passesFrom, restartOf } from "../../cli/src/solver/methods/plant-windows/parameters.js";
import { randomPlant } from "../../core/src/shop/random-plant.js";
import { Kernel } from "../src/kernel.js";
import { PlantWindows } from "../src/windows/plant-window.js";

const shop = compileShop(randomPlant({ jobs: 150, machines: 12, seed: 2 }));
const prices = searchPrices(shop, { makespanWeight: 0.5 });
const dispatched = new Construction(shop).build(0, randomStream([]));
const [EARLY, LATE] = [50, 400].map((from) => ({ from, to: from + 150 }));

function surveyed() {
  const windows = new PlantWindows(new Kernel().begin(shop), shop, true, 150);
  windows.survey(dispatched, prices, 0.5, 1n);
  return (span, budget) => {
    const { order, maintained, choice } = windows.improve(span, budget, 7n);
    return latestMaintenance(shop, order.slice(), maintained, choice.slice());
  };
}

test("a window's result does not depend on the windows that its thread did before", () => {
  const improve = surveyed();
  improve(LATE, 5e6);
  expect(improve(EARLY, 5e6)).toEqual(surveyed()(EARLY, 5e6));
});

test("a window changes only its own operations, and lowers the tardiness of the whole shop", async () => {
  const improve = surveyed();
  const [early, late] = [EARLY, LATE].map((span) => improve(span, 2e7));
  const between = ({ order }) => order.slice(EARLY.to, LATE.from);
  expect(between(early)).toEqual(between(late));
  for (const operation of between(early)) expect(early.choice[operation]).toBe(dispatched.choice[operation]);
  expect(early.order.slice(0, EARLY.to).sort()).toEqual(late.order.slice(0, EARLY.to).sort());

  const schedules = [dispatched, early, late].map((each) => timeOperations(shop, each));
  const scores = await scoreSchedules(new Engine(shop), schedules, { key: 3n, count: 1024, makespanWeight: 0.5 });
  const [before, ...after] = scores.map(({ tardiness }) => tardiness.mean);
  for (const tardiness of after) expect(tardiness).toBeLessThan(0.95 * before);
});

test("two passes cover every position once, and no two windows of one pass touch", () => {
  for (const size of [
    shop,
    { operationCount: 100_000, machineCount: 240 },
    { operationCount: 600, machineCount: 90 },
  ]) {
    const passes = passesFrom(6, restartOf(6, size, 1, 2), Infinity, size);
    const windows = passes.slice(0, 2).flatMap((pass) => pass.windows);
    const sorted = windows.toSorted((a, b) => a.from - b.from);
    expect([0, ...sorted.map(({ to }) => to)]).toEqual([...sorted.map(({ from }) => from), size.operationCount]);
    for (const pass of passes)
      for (const [at, { from }] of pass.windows.entries()) expect(from).toBeGreaterThan(pass.windows[at - 1]?.to ?? -1);
  }
});
