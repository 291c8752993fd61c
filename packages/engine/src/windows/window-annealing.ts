// The order and the PMs of a classic shop's window, annealed on the soft makespan with balanced buffers.
import {
  inTimeOrder,
  latestMaintenance,
  maintenanceCanPay,
  meanOf,
  pow,
  streamKey,
  timeOperations,
} from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { LEAST_GAIN } from "../robust/soft-search.js";
import { SoftWindow } from "./soft-window.js";
import { type Excerpt, excerptOf } from "./window.js";
import type { SubSolution, WindowSearch, WindowTask } from "./window-search.js";

/** Nanoseconds for each operation: of a step of balancing, and of annealing between two such steps. */
const BALANCE_COST = 25;
const SLICE = { job: 1500, flow: 8000 };
/** In a flow shop: the share of the work that moves whole columns, and how much colder single PMs are. */
const COLUMN_SHARE = 0.8;
const SINGLE_HEAT = 0.1;

function anneal(kernel: Kernel, soft: SoftWindow, { shop }: Excerpt, task: WindowTask): void {
  const { hot, cold, earlyMaintenance, softness } = task;
  const { operationCount, machineCount, kind } = shop;
  const drift = 1 + operationCount / 150;
  const slices = Math.ceil(task.budget / operationCount / SLICE[kind]);
  const budget = task.budget / slices;
  // A move on one machine touches that machine's share of the weight.
  const onMachines = (work: number, heat: number): number =>
    kernel.call.annealGraph(work, heat / machineCount, heat / machineCount, drift, kind === "job", earlyMaintenance);

  if (kind === "job") soft.balanceMachines(10);
  else soft.balanceOperations(10);
  for (let slice = 0; slice < slices && !kernel.cancelled(); slice++) {
    const temperature = hot * pow(cold / hot, (slice + 0.5) / slices);
    if (kind === "job") {
      onMachines(budget, temperature);
      soft.balanceMachines(1);
    } else {
      soft.annealColumns(earlyMaintenance ? COLUMN_SHARE * budget : budget, temperature);
      if (earlyMaintenance) onMachines((1 - COLUMN_SHARE) * budget, SINGLE_HEAT * temperature);
      soft.balanceOperations(3);
    }
  }
  const leastGain = (LEAST_GAIN * meanOf(shop.duration)) / softness / machineCount;
  if (earlyMaintenance) kernel.call.dropIdleMaintenance(leastGain, drift);
}

function subSolutionOf(soft: SoftWindow, { shop, operations }: Excerpt, sorts: boolean): SubSolution {
  const { start, head, logShare, shift, cost } = soft.paths();
  const early = soft.requests.map((requested, operation) => Number(requested && maintenanceCanPay(shop, operation)));
  const arrangement = latestMaintenance(shop, soft.order, early);
  const { order } = sorts ? inTimeOrder(shop, timeOperations(shop, arrangement, { notBefore: start })) : arrangement;
  const inOrder = <View extends Int32Array | Uint8Array | Float64Array>(values: View): View => {
    const sorted = values.slice() as View;
    for (let position = 0; position < order.length; position++) sorted[position] = values[order[position]];
    return sorted;
  };
  const times = { start: inOrder(start), head: inOrder(head), logShare: inOrder(logShare) };
  return { order: inOrder(operations), maintained: inOrder(arrangement.maintained), ...times, shift, cost };
}

/** With no heat, all the budget goes to the buffers, and the order and the PMs stay. */
export const windowAnnealing: WindowSearch = {
  margin: () => 0,
  averages: false,
  improve(kernel, whole, window, _core, task, stream) {
    const excerpt = excerptOf(whole, window);
    const soft = new SoftWindow(kernel, whole, window, excerpt, task);
    kernel.call.seedSearch(streamKey(stream));
    if (task.hot > 0) anneal(kernel, soft, excerpt, task);
    const affordable = task.budget / excerpt.shop.operationCount / BALANCE_COST;
    soft.balanceOperations(task.hot > 0 ? Math.min(2 * soft.pathLength, affordable / 4) : affordable);
    return subSolutionOf(soft, excerpt, task.hot > 0);
  },
};
