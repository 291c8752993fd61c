import {
  type BarePlan,
  compileShop,
  dispatchOrder,
  InputError,
  latestMaintenance,
  missedFixedStart,
  openChoices,
  partsFirst,
  type Schedule,
  scheduleOf,
  sequenceOf,
  withStarts,
} from "@steadyshop/core";
import type { NoticeOptions, Problem } from "./problem.js";

/**
 * An earlier plan, carried over to today's shop. Operations that it knows, by job name and step, keep their order,
 * their machines, their PMs and, where those are still feasible, their starts. New ones go last. Undefined where that
 * misses a fixed start.
 */
export function startingSchedule(
  plan: BarePlan,
  { instance, shop, firmUntil }: Problem,
  onNotice: NoticeOptions["onNotice"],
): Schedule | undefined {
  if (plan.policy && firmUntil === undefined)
    onNotice?.("the earlier plan rolls, and its forecast is a poor start for a fixed plan; give --firm to roll on");
  const old = scheduleOf(plan, compileShop(plan.instance));
  const jobIndex = new Map(instance.jobs.map(({ name }, index) => [name, index]));
  const doneBefore = new Map(plan.instance.jobs.map(({ name, stepsDone }) => [name, stepsDone]));
  const known = new Set<number>();
  const early = new Uint8Array(shop.operationCount);
  const notBefore = new Float64Array(shop.operationCount);
  const isFlexible = shop.choiceCount > shop.operationCount;
  const choice = isFlexible ? shop.job.map((_, operation) => openChoices(shop, operation)[0]) : undefined;
  plan.operations.forEach(({ job: name, step: oldStep, machine, maintenanceBefore }, position) => {
    const job = jobIndex.get(name);
    if (job === undefined) return;
    const step = oldStep + (doneBefore.get(name) ?? 0) - (instance.jobs[job].stepsDone ?? 0);
    if (step < 0 || step >= instance.jobs[job].operations.length) return;
    const operation = shop.firstOperation[job] + step;
    known.add(operation);
    const isSameMachine = (taken: number): boolean => instance.machines[shop.choices.machine[taken]].name === machine;
    if (choice) choice[operation] = openChoices(shop, operation).find(isSameMachine) ?? choice[operation];
    early[operation] = Number(maintenanceBefore);
    notBefore[operation] = old.start[old.order[position]];
  });
  if (known.size === 0) throw new InputError("the earlier plan has none of this shop's jobs");

  const [added, dropped] = [shop.operationCount - known.size, plan.operations.length - known.size];
  if (added + dropped > 0) onNotice?.(`since the earlier plan, ${added} operations are new and ${dropped} are gone`);
  for (let operation = 0; operation < shop.operationCount; operation++) known.add(operation);
  // Through a sequence, so that a flow shop's order is job by job.
  const order = dispatchOrder(shop, sequenceOf(shop, partsFirst(shop, Int32Array.from(known))));
  const schedule = withStarts(shop, latestMaintenance(shop, order, early, choice), notBefore);
  if (missedFixedStart(shop, schedule) === undefined) return schedule;
  onNotice?.("the earlier plan's order misses a fixed start, so the search starts afresh");
}
