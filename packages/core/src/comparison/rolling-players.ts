// The ways to run a shop by a rolling plan.
import { Floor, type FloorLuck, type FloorRun } from "../rolling/floor.js";
import { PaperDispatcher } from "../rolling/paper-dispatcher.js";
import type { RollingPolicy } from "../rolling/policy.js";
import { PolicyDispatcher } from "../rolling/policy-dispatcher.js";
import { firmTasks } from "../rolling/tasks.js";
import type { Schedule } from "../schedule/schedule.js";
import type { Shop } from "../shop/shop.js";

/** Beyond the firm part: the live dispatcher, and the printed queues. */
export const ROLLING_POLICY_NAMES = ["plan", "paper"] as const;
export type RollingPolicyName = (typeof ROLLING_POLICY_NAMES)[number];

/** What a rolling plan has besides its schedule. */
export interface RollingPart {
  readonly firmUntil: number;
  readonly policy: RollingPolicy;
}

export function rollingPlayer(
  shop: Shop,
  name: RollingPolicyName,
  schedule: Schedule,
  { firmUntil, policy }: RollingPart,
): (luck: FloorLuck) => FloorRun {
  const firm = firmTasks(shop, schedule, firmUntil);
  return (luck) => {
    const dispatcher =
      name === "paper" ? new PaperDispatcher(shop, schedule, firm) : new PolicyDispatcher(shop, policy, firm);
    return new Floor(shop, firm, dispatcher, luck).play();
  };
}
