import {
  Construction,
  compileShop,
  drawLuck,
  failureRates,
  missedFixedStart,
  movedOperations,
  objectiveOf,
  plannedOperations,
  pricesOf,
  randomBelow,
  randomStream,
  scheduleOf,
  searchPrices,
  stepNumber,
  timeOperations,
  validateBarePlan,
} from "@steadyshop/core";
import { actualsAsPlanned } from "@steadyshop/core/replanning/as-planned";
import { remainingWork, replanned } from "@steadyshop/core/replanning/remaining-work";
import { replanHere } from "@steadyshop/engine";
import { expect, test } from "vitest";
import { checkedSteps } from "../../cli/test/referee.mjs";
import { randomPlant as generatedPlant } from "../../core/src/shop/random-plant.js";
import { randomPlant, randomSchedule } from "../../core/test/plants.js";
import { Kernel } from "../src/kernel.js";
import { AnchoredWindows } from "../src/replanning/anchored-windows.js";
import { Replanner } from "../src/replanning/replanner.js";
import { canScreen } from "../src/robust/plant-screening.js";

const weights = { makespanWeight: 0.5 };
const SEEDS = [...Array(25).keys()];

/** A random plan, some of whose starts are fixed. */
function firstPlan(seed, random) {
  const instance = randomPlant(seed);
  const shop = compileShop(instance);
  const operations = plannedOperations(instance, shop, randomSchedule(shop, random));
  for (const { job, step, machine, start } of operations) {
    const operation = instance.jobs.find(({ name }) => name === job).operations[step];
    if (operation.machine === machine && start > 0 && random() < 0.1) operation.fixedStart = start;
  }
  return { instance, operations };
}

const nameOf = ({ job, step }) => `${job}/${step}`;
const stepsIn = (jobs) =>
  jobs.flatMap((job) => job.operations.map((_, at) => nameOf({ job: job.name, step: stepNumber(job, at) })));
const lastEnd = ({ operations }) => Math.max(...operations.map(({ end }) => end));

function luckyActuals(plan, now, random) {
  const shop = compileShop(plan.instance);
  const schedule = scheduleOf(plan, shop);
  return actualsAsPlanned(plan, now, drawLuck(shop, schedule, failureRates(shop, schedule), random).extra);
}

function expectFreezeKept({ shop, anchor }, { order, choice }) {
  const isOpen = new Set();
  const lastRank = new Map();
  for (const operation of order) {
    const taken = choice?.[operation] ?? operation;
    const machine = shop.choices.machine[taken];
    if (!anchor.frozen[operation]) isOpen.add(machine);
    else {
      expect([taken, isOpen.has(machine)]).toEqual([anchor.choice[operation], false]);
      expect(anchor.rank[operation]).toBeGreaterThan(lastRank.get(machine) ?? -1);
      lastRank.set(machine, anchor.rank[operation]);
    }
  }
}

function expectOneOrder({ operations }) {
  const sequence = [...new Set(operations.map(({ job }) => job))];
  for (const machine of new Set(operations.map((each) => each.machine))) {
    const jobs = operations.filter((each) => each.machine === machine).map(({ job }) => job);
    expect(jobs).toEqual(sequence.filter((job) => jobs.includes(job)));
  }
}

test("through a random week of replans, no operation is lost, done twice or planned in the past", () => {
  for (const seed of SEEDS) {
    const random = randomStream([seed, "week"]);
    const pick = (list) => list[randomBelow(random, list.length)];
    let plan = firstPlan(seed, random);
    const { machines, jobs, kind } = plan.instance;
    const shift = lastEnd(plan) / 8 || 1;
    const due = new Set(stepsIn(jobs));
    const history = [];
    for (let turn = 1, now = 0; plan && turn <= 14; turn++) {
      now += pick([0, 0.3, 1, 1, 2]) * shift;
      const news = { now, freeze: pick([0, shift]) };
      const actuals = luckyActuals(plan, now, random);
      // A floor may send all that it has, or only what is new.
      news.actuals = { ...actuals, operations: [...(seed % 2 ? history : []), ...actuals.operations] };
      if (random() < 0.2) news.down = [{ machine: pick(machines).name, until: now + 2 * shift * random() }];
      if (random() < 0.15) {
        const operations = pick(jobs).operations.map(({ fixedStart: _, ...operation }) => operation);
        news.orders = [{ name: `rush ${turn}`, due: now + shift, operations }];
        for (const step of stepsIn(news.orders)) due.add(step);
      }
      for (const row of actuals.operations.filter(({ end }) => end !== undefined)) {
        expect(due.delete(nameOf(row)), `seed ${seed}: ${nameOf(row)} is done twice`).toBe(true);
        history.push(row);
      }
      if (random() < 0.1) {
        news.cancelled = [pick(plan.instance.jobs).name];
        for (const step of due) if (step.startsWith(`${news.cancelled[0]}/`)) due.delete(step);
      }

      const work = remainingWork(plan, news);
      expect(stepsIn(work?.instance.jobs ?? []).sort(), `seed ${seed}`).toEqual([...due].sort());
      if (!work) break;
      const schedule = replanHere(work, {
        weights,
        stream: [seed, turn],
        budget: 2e5,
        movePrice: pick([0, undefined]),
      });
      expectFreezeKept(work, schedule);
      plan = validateBarePlan(JSON.parse(JSON.stringify({ ...replanned(work, schedule), settings: weights })));
      for (const { start, preparation } of checkedSteps(plan)) expect(start - preparation).toBeGreaterThan(now - 1e-6);
      if (kind === "flow") expectOneOrder(plan);
      for (const { job, machine } of actuals.operations.filter((row) => due.has(nameOf(row)))) {
        expect(plan.operations.find((each) => each.job === job).machine).toBe(machine);
      }
    }
  }
});

test("where all went as planned, nothing moves and every operation ends when it was to", () => {
  // These have a changeover within a family: begun in the first two, and before work under way in the others.
  for (const seed of [...SEEDS, 208, 570, 659, 876]) {
    const random = randomStream([seed, "calm"]);
    const plan = firstPlan(seed, random);
    const work = remainingWork(plan, { now: lastEnd(plan) * random() });
    if (!work) continue;
    const schedule = replanHere(work, { weights, stream: [seed], budget: 2e5 });
    expect(movedOperations(work.shop, work.anchor, schedule), `seed ${seed}`).toEqual([]);
    const ends = plannedOperations(work.instance, work.shop, schedule).map(({ end }) => end);
    for (const [at, operation] of schedule.order.entries()) {
      expect(ends[at], `seed ${seed}`).toBeCloseTo(work.planned[operation].end, 5);
    }
  }
});

test("the screening keeps the freeze, and moves that do not earn their price are taken back", () => {
  const kernel = new Kernel();
  const moved = { free: 0, priced: 0 };
  for (const seed of SEEDS) {
    const plan = firstPlan(seed, randomStream([seed, "screened"]));
    const work = remainingWork(plan, { now: 0, freeze: lastEnd(plan) / 8 });
    if (!work) continue;
    const { shop, anchor, schedule } = work;
    if (!canScreen(shop, searchPrices(shop, weights))) continue;
    const rules = { buffers: false, earlyMaintenance: true, scenarios: { ...weights, key: 1n, count: 256 } };
    const polished = (from, budget, movePrice) =>
      new Replanner(kernel.begin(shop), shop, anchor, { ...rules, budget }).search(from, movePrice, [seed], true)
        .schedule;
    const free = polished(schedule, 2e6, 0);
    expectFreezeKept(work, free);
    // One round of the screening only proposes moves, so it takes none back itself.
    const priced = polished(free, 1, 1e6);
    moved.free += movedOperations(shop, anchor, free).length;
    moved.priced += movedOperations(shop, anchor, priced).length;
  }
  expect(moved.priced).toBeLessThan(moved.free / 2);
});

test("windows keep the freeze, gain, move less at a price, and with little work leave the far future alone", () => {
  const instance = generatedPlant({ jobs: 70, machines: 6, seed: 3 });
  const whole = compileShop(instance);
  const first = timeOperations(whole, new Construction(whole).build(0, randomStream([])));
  const plan = { instance, operations: plannedOperations(instance, whole, first) };
  const work = remainingWork(plan, { now: 600, freeze: 1000 });
  const { shop, anchor, schedule } = work;
  const kernel = new Kernel();
  const improved = (budget, movePrice) => {
    const aim = { prices: searchPrices(shop, weights), budget, movePrice };
    return timeOperations(
      shop,
      new AnchoredWindows(kernel.begin(shop), shop, anchor, true).improve(schedule, aim, [1]),
    );
  };
  const [brief, free, priced] = [improved(2e6, 0), improved(30e6, 0), improved(30e6, 1e9)];
  for (const found of [brief, free]) {
    expectFreezeKept(work, found);
    expect(missedFixedStart(shop, found)).toBeUndefined();
  }
  const rules = { buffers: false, earlyMaintenance: true, budget: 0, scenarios: { ...weights, key: 1n, count: 1024 } };
  const replanner = new Replanner(kernel.begin(shop), shop, anchor, rules);
  const [before, after] = [schedule, free].map((each) => objectiveOf(pricesOf(weights), replanner.rate(each)));
  expect(after).toBeLessThan(0.95 * before);
  const lastMoved = (found) => Math.max(...movedOperations(shop, anchor, found).map((at) => anchor.start[at]));
  expect(lastMoved(brief)).toBeLessThan(0.75 * lastMoved(free));
  expect(movedOperations(shop, anchor, priced)).toHaveLength(0);
});
