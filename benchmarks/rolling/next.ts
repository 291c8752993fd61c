// How long the library's dispatcher takes to answer, at every call of one scenario in a large plant.
import {
  CommonLuck,
  compileShop,
  Floor,
  type FloorDispatcher,
  type FloorTask,
  firmTasks,
  luckKeys,
  openChoices,
  type Plan,
  scheduleOf,
  type Task,
} from "@steadyshop/core";
import { startTable, steadyshop } from "../support.js";

const ORDERS = 20_000;

/** In milliseconds, in the order of the calls. */
async function timesOfNext(plan: Plan): Promise<Float64Array> {
  const { instance } = plan;
  const shop = compileShop(instance);
  const [machines, jobs] = [instance.machines, instance.jobs].map(
    (named) => new Map(named.map(({ name }, index) => [name, index])),
  );
  function numbered({ machine: name, job, step = 0, maintenanceBefore = true }: FloorTask): Task {
    const machine = machines.get(name) as number;
    if (job === undefined) return { machine, maintenance: true };
    const operation = shop.firstOperation[jobs.get(job) as number] + step;
    const choice = openChoices(shop, operation).find((each) => shop.choices.machine[each] === machine) as number;
    return { machine, maintenance: maintenanceBefore, work: { operation, choice } };
  }
  const firm = firmTasks(shop, scheduleOf(plan, shop), plan.firmUntil ?? Infinity);
  const live = await steadyshop.dispatcher(plan);
  const times: number[] = [];
  const timed: FloorDispatcher = {
    report: (type, machine, time) => live.report({ type, machine: instance.machines[machine].name, time }),
    next(now) {
      const startedAt = performance.now();
      const orders = live.next(now);
      times.push(performance.now() - startedAt);
      return { ...orders, tasks: orders.tasks.map(numbered) };
    },
  };
  new Floor(shop, firm, timed, new CommonLuck(shop, luckKeys(instance), ["next"]).fates(0)).play();
  return Float64Array.from(times);
}

export async function nextTimes(): Promise<void> {
  const instance = steadyshop.generate("plant", { jobs: ORDERS });
  const plan = await steadyshop.solve(instance, { firm: "8h", maxLoops: 1, evaluationScenarios: 10 });
  const first = await timesOfNext(plan);
  const again = await timesOfNext(plan);
  const row = startTable("`next`, in ms", "Calls", "The first", "Median", "99.9%", "Largest after it", "Above 1 ms");
  // Both runs make the same calls. A pause for the compiler, for garbage or of the host seldom hits one in both.
  for (const [label, times] of [
    [`${ORDERS} orders`, first],
    ["The lesser of two runs", first.map((time, call) => Math.min(time, again[call]))],
  ] as const) {
    const sorted = times.slice(1).sort();
    const quantiles = [0.5, 0.999, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1]);
    const slow = times.filter((time) => time > 1).length;
    row(label, times.length, ...[times[0], ...quantiles].map((time) => time.toFixed(3)), slow);
  }
}
