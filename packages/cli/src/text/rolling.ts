// How a rolling plan's figures and words differ from a fixed plan's.
import { type BarePlan, maintenanceCount, type Plan } from "@steadyshop/core";
import { formatTime } from "./clock.js";
import { counted, formatNumber } from "./numbers.js";

export const isRolling = ({ firmUntil }: Pick<BarePlan, "firmUntil">): boolean => firmUntil !== undefined;

/** The operations that start delay counts. In a fixed plan, all. */
export function firmCount({ operations, firmUntil = Infinity }: BarePlan): number {
  return operations.reduce((count, { start }) => count + Number(start < firmUntil), 0);
}

/** Whether some of the plan's times are only a forecast. */
export const hasForecast = (plan: BarePlan): boolean => firmCount(plan) < plan.operations.length;

/** The heading of such times. */
export const plannedOrForecast = (plan: BarePlan): string => (hasForecast(plan) ? "Forecast" : "Planned");

export function expectedMaintenances(plan: Plan): number {
  return plan.evaluation.maintenances?.mean ?? maintenanceCount(plan);
}

/** None for a fixed plan. */
export function rollingSentences(plan: BarePlan): string[] {
  if (plan.firmUntil === undefined) return [];
  const [firm, all] = [firmCount(plan), plan.operations.length];
  const until = formatTime(plan.instance, plan.firmUntil, { isEnd: true });
  if (firm === all) return [`A rolling plan, firm until ${until}. All its operations start before that.`];
  if (firm === 0) return ["A rolling plan with nothing firm. A policy runs the shop, and all times are a forecast."];
  return [
    `A rolling plan, firm until ${until}: ${formatNumber(firm)} of ${counted(all, "operation")}.`,
    "After that a policy runs the shop, and times are a forecast.",
  ];
}
