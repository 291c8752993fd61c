// From a schedule to what a plan file says of it.
import {
  formatVersionFor,
  type Plan,
  type PlanSettings,
  plannedOperations,
  roundedStarts,
  type Schedule,
  weightsIn,
} from "@steadyshop/core";
import type { Problem } from "./problem.js";

export function decisionsOf(
  { instance, shop, warnings }: Problem,
  settings: PlanSettings,
  schedule: Schedule,
): Pick<Plan, "formatVersion" | "warnings" | "instance" | "settings" | "operations"> {
  const formatVersion = formatVersionFor(instance, settings);
  return {
    formatVersion,
    ...(warnings?.length ? { warnings } : {}),
    instance,
    settings: formatVersion === 1 ? settings : { ...settings, ...weightsIn(settings) },
    operations: plannedOperations(instance, shop, schedule),
  };
}

/** Where the unit is known, `robust` starts operations on whole minutes. The thesis's plans keep the thesis's times. */
export function onTheClock({ instance, shop, settings }: Problem, schedule: Schedule): Schedule {
  return instance.timeUnit && settings.algorithm === "robust"
    ? roundedStarts(shop, schedule, instance.timeUnit)
    : schedule;
}
