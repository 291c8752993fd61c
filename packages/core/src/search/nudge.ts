import { pow } from "../portable-math/index.js";
import { type Random, randomBelow } from "../random.js";
import { type Arrangement, latestMaintenance } from "../schedule/schedule.js";
import { dispatchOrder, sequenceOf } from "../schedule/sequence.js";
import type { Shop } from "../shop/shop.js";

/** An early PM pays by sparing repairs, or by sparing a PM that would be due at a worse time. */
export function maintenanceCanPay(shop: Shop, operation: number): boolean {
  const machine = shop.machine[operation];
  return shop.interval[machine] < Infinity;
}

/** One small random change: a job moves in the sequence, or a PM comes or goes. */
export function nudge(
  shop: Shop,
  { order, maintained }: Arrangement,
  earlyMaintenance: boolean,
  random: Random,
): Arrangement {
  if (earlyMaintenance && random() < 0.5) {
    const early = maintained.slice();
    const operation = randomBelow(random, shop.operationCount);
    early[operation] = Number(!early[operation] && maintenanceCanPay(shop, operation));
    return latestMaintenance(shop, order, early);
  }
  const sequence = sequenceOf(shop, order);
  const from = randomBelow(random, sequence.length);
  const distance = Math.floor(pow(sequence.length, random()));
  const to = Math.min(sequence.length - 1, Math.max(0, from + (random() < 0.5 ? distance : -distance)));
  const job = sequence[from];
  if (from < to) sequence.copyWithin(from, from + 1, to + 1);
  else sequence.copyWithin(to + 1, to, from);
  sequence[to] = job;
  return latestMaintenance(shop, dispatchOrder(shop, sequence), earlyMaintenance ? maintained : undefined);
}
