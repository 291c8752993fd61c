// From a schedule to what a plan file says of it.
import {
  type BarePlan,
  formatVersionFor,
  type Plan,
  type PlanSettings,
  plannedOperations,
  type RollingPolicy,
  roundedStarts,
  type Schedule,
  storedPolicy,
  weightsIn,
} from "@steadyshop/core";
import type { Problem } from "./problem.js";

export function decisionsOf(
  { instance, shop, warnings, firmUntil }: Problem,
  settings: PlanSettings,
  schedule: Schedule,
  policy?: RollingPolicy,
): Pick<Plan, "formatVersion" | keyof BarePlan> {
  const formatVersion = formatVersionFor(instance, settings, policy !== undefined);
  return {
    formatVersion,
    ...(warnings?.length ? { warnings } : {}),
    instance,
    settings: formatVersion === 1 ? settings : { ...settings, ...weightsIn(settings) },
    ...(policy && { firmUntil }),
    operations: plannedOperations(instance, shop, schedule),
    ...(policy && { policy: storedPolicy(shop, policy) }),
  };
}

/** Where the unit is known, `robust` starts operations on whole minutes. The thesis's plans keep the thesis's times. */
export function onTheClock({ instance, shop, settings }: Problem, schedule: Schedule): Schedule {
  return instance.timeUnit && settings.algorithm === "robust"
    ? roundedStarts(shop, schedule, instance.timeUnit)
    : schedule;
}
