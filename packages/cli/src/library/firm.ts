// The setting that makes a plan roll.
import { InputError, type InstanceDraft, requireOvertaking, type Shop, within } from "@steadyshop/core";
import { floorCost, scenarioCost } from "@steadyshop/engine";
import type { GivenSettings } from "../settings/table.js";

/** With `firm` as a number in the shop's unit. Throws where the shop or the other settings allow no rolling plan. */
export async function withFirmLength(
  { firm, ...others }: GivenSettings,
  instance: InstanceDraft,
): Promise<GivenSettings & { readonly firm?: number }> {
  if (firm === undefined) return others;
  const { algorithm = "robust", maxStretch } = others;
  if (algorithm !== "robust")
    throw new InputError(`${algorithm} cannot make a rolling plan, which firm asks for; use robust`);
  if (maxStretch !== undefined) throw new InputError("maxStretch is for fixed plans, and firm asks for a rolling one");
  requireOvertaking(instance);
  // The readers of times are heavy.
  const { givenLength } = await import("@steadyshop/core/formats/time/given-time");
  return { ...others, firm: within("firm", () => givenLength(firm, instance)) };
}

/** Nanoseconds to simulate the plan that these settings ask for through one scenario, roughly. */
export function runCostOf(shop: Shop, { firm }: Pick<GivenSettings, "firm">): number {
  return firm === undefined ? scenarioCost(shop) : floorCost(shop);
}
