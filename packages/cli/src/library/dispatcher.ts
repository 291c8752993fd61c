import {
  type BarePlan,
  compileShop,
  firmTasks,
  firstPolicy,
  type LiveDispatcher,
  NamedDispatcher,
  PolicyDispatcher,
  policyOf,
  scheduleOf,
  validateBarePlan,
} from "@steadyshop/core";

/** Runs a plan for a live shop, from time 0: its firm operations, and then its policy. In a fixed plan, all is firm. */
export async function dispatcher(given: BarePlan): Promise<LiveDispatcher> {
  const plan = validateBarePlan(given);
  const shop = compileShop(plan.instance);
  const firm = firmTasks(shop, scheduleOf(plan, shop), plan.firmUntil ?? Infinity);
  const policy = plan.policy ? policyOf(plan.policy, shop) : firstPolicy(shop);
  return new NamedDispatcher(plan.instance, shop, new PolicyDispatcher(shop, policy, firm));
}
