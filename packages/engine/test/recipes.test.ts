import {
  agesBefore,
  arrangementFrom,
  assignmentOf,
  Construction,
  compileShop,
  firstRecipe,
  latestMaintenance,
  maintenanceInterval,
  missedFixedStart,
  randomStream,
  timeOperations,
  variedRecipe,
  withIdealMachines,
} from "@steadyshop/core";
import { Engine, recipePlan, scoreSchedules } from "@steadyshop/engine";
import { expect, test } from "vitest";
import { randomPlant } from "../../core/src/shop/random-plant.js";
import { Kernel } from "../src/kernel.js";
import { PlantStarts } from "../src/robust/plant-starts.js";

const weights = { makespanWeight: 0.5 };
const recipe = firstRecipe(0.5);
const small = randomPlant({ jobs: 80, machines: 10, seed: 3 });
const long = randomPlant({ jobs: 1200, machines: 24, seed: 3 });

async function objectives(shop, ...schedules) {
  const scores = await scoreSchedules(new Engine(shop), schedules, { ...weights, key: 3n, count: 1024 });
  return scores.map(({ objective }) => objective.mean);
}

test("where nothing is uncertain, a forecast changes no pick", () => {
  const shop = compileShop(withIdealMachines(small));
  const [plain, foreseen] = [false, true].map((forecasts) =>
    arrangementFrom(shop, recipe, { earlyMaintenance: true, forecasts }),
  );
  expect(foreseen).toEqual(plain);
});

test("a long order that is kept fixed holds far better for a forecast", async () => {
  const shop = compileShop(long);
  const byMeans = new Construction(shop).build(0, randomStream([]));
  const foreseen = arrangementFrom(shop, recipe, { earlyMaintenance: false, forecasts: true });
  const [before, after] = await objectives(shop, timeOperations(shop, byMeans), timeOperations(shop, foreseen));
  expect(after).toBeLessThan(0.5 * before);
});

test("any recipe keeps fixed starts and its share of T*, or the latest PMs where those are asked for", () => {
  const instance = structuredClone(small);
  instance.jobs[0].operations[0].fixedStart = 1560;
  const shop = compileShop(instance);
  const random = randomStream(["recipes"]);
  for (let trial = 0, varied = recipe; trial < 20; trial++, varied = variedRecipe(varied, random)) {
    const [early, latest] = [true, false].map((earlyMaintenance) =>
      recipePlan(shop, varied, weights, { earlyMaintenance, buffers: true }),
    );
    expect(missedFixedStart(shop, early)).toBeUndefined();
    const { machine, duration } = assignmentOf(shop, early);
    const limits = instance.machines.map((data) => Math.min(1, varied.intervalShare) * maintenanceInterval(data));
    const passes = (age, at) => at > 0 && age > 0 && age + duration[at] > limits[machine[at]] + 1e-9;
    expect(agesBefore(shop, early).some(passes)).toBe(false);
    expect(latest.maintained).toEqual(latestMaintenance(shop, latest.order, undefined, latest.choice).maintained);
  }
});

test("the fit improves the padded starts of a plan that runs through months of shifts", async () => {
  const shop = compileShop({ ...long, jobs: long.jobs.map(({ due: _, ...job }) => job) });
  const padded = recipePlan(shop, recipe, weights, { earlyMaintenance: true, buffers: true });
  const task = { weights, stream: [1], caution: recipe.caution };
  const fitted = new PlantStarts(new Kernel().begin(shop), shop, true).plan(padded, task, 60);
  const [before, after] = await objectives(shop, padded, fitted);
  expect(after).toBeLessThan(before);
});
