// A search for real shops whose moves cost the same at any size.
// Each round prices every operation on a new sample and screens moves by those prices.
// Only the promising ones are timed in full, on the next round's sample, where their luck does not count twice.
import { hasDueDates, isUncertain, log2, meanOf, pow, type Shop, type Terms } from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { type Care, careAt, GIVE_UP, TRIES } from "./screening-care.js";

/** In operations. In a smaller shop, timing every move in full costs little enough to be worth most searches. */
export const LEAST_SCREENED = 500;
/** In nanoseconds for each operation. In an era the searches go from bold to careful, and the next era is twice as long. */
const FIRST_ERA = 12e6;
/** The shares of an era between which its searches grow careful. */
const RIPENING = [0.18, 0.5] as const;
/** The share of the way from bold to careful that one search goes. */
const SPAN = 0.5;

/** Prices tell most where many jobs cost something, and little about a makespan alone. */
export function pricesJobs(shop: Shop, prices: Terms): boolean {
  return shop.kind === "job" && (hasDueDates(shop) || prices.flowTime > 0);
}

export function canScreen(shop: Shop, prices: Terms): boolean {
  return isUncertain(shop) && pricesJobs(shop, prices);
}

export function alwaysScreens(shop: Shop, prices: Terms): boolean {
  return shop.operationCount >= LEAST_SCREENED && canScreen(shop, prices);
}

/** `pastWork` is that of the searches that led to this one's start, in nanoseconds. */
export function ripenessAfter(pastWork: number, { operationCount }: Shop): number {
  const eras = 1 + pastWork / operationCount / FIRST_ERA;
  const share = eras / pow(2, Math.floor(log2(eras))) - 1;
  return Math.min(1, Math.max(0, (share - RIPENING[0]) / (RIPENING[1] - RIPENING[0])));
}

export interface Screening {
  readonly key: bigint;
  /** In nanoseconds. */
  readonly budget: number;
  /** From 0 for the boldest search to 1 for the most careful. */
  readonly ripeness?: number;
}

export class PlantScreening {
  private readonly space: number;
  /** The price of a mean operation, in the last round. */
  private unit = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly shop: Shop,
    private readonly earlyMaintenance: boolean,
    private readonly mostScenarios: number,
  ) {
    this.space = kernel.reserve(kernel.call.screeningBytes());
  }

  /** Improves the graph that the annealing has loaded. */
  improve({ key, budget, ripeness = 0 }: Screening): void {
    const { kernel, shop } = this;
    const firstCare = (1 - SPAN) * ripeness;
    kernel.call.openScreening(meanOf(shop.choices.duration) || 1, this.space);
    for (let spent = 0, round = 0n; spent < budget && !kernel.cancelled(); round++) {
      spent += this.round(careAt(firstCare + (SPAN * spent) / budget, this.mostScenarios), key + round);
    }
  }

  /** Returns its counted work. */
  private round({ scenarios, heed, doubt, benefit, allowedLoss }: Care, key: bigint): number {
    const { call } = this.kernel;
    call.resample(scenarios, key);
    call.giveUpAtLoss(this.unit * GIVE_UP);
    const confirming = call.confirmMoves(this.unit * allowedLoss, benefit);
    this.unit = call.priceOperations(...heed);
    const screening = call.screenMoves(TRIES, doubt, this.earlyMaintenance);
    return confirming + screening + this.shop.operationCount * (140 + 0.6 * scenarios);
  }
}
