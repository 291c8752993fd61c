// A search for real shops whose moves cost the same at any size.
// Each round prices every operation on a new sample and screens moves by those prices.
// Only the promising ones are timed in full, on the next round's sample, where their luck does not count twice.
import { hasDueDates, isUncertain, log2, meanOf, pow, type Shop, type Terms } from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { GIVE_UP, parametersAt, type ScreeningParameters, TRIES } from "./screening-parameters.js";

/** In operations. In a smaller shop, timing every move in full costs little enough to be worth most searches. */
export const LEAST_SCREENED = 500;
/** In nanoseconds for each operation. In a restart the searches go from hot to cold, and the next is twice as long. */
const FIRST_RESTART = 12e6;
/** The shares of a restart between which its searches cool. */
const COOLING = [0.18, 0.5] as const;
/** The share of the way from hot to cold that one search goes. */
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
export function progressAfter(pastWork: number, { operationCount }: Shop): number {
  const restarts = 1 + pastWork / operationCount / FIRST_RESTART;
  const share = restarts / pow(2, Math.floor(log2(restarts))) - 1;
  return Math.min(1, Math.max(0, (share - COOLING[0]) / (COOLING[1] - COOLING[0])));
}

export interface Screening {
  readonly key: bigint;
  /** In nanoseconds. */
  readonly budget: number;
  /** Of the cooling, from 0 for the hottest search to 1. */
  readonly progress?: number;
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
  improve({ key, budget, progress = 0 }: Screening): void {
    const { kernel, shop } = this;
    const first = (1 - SPAN) * progress;
    kernel.call.openScreening(meanOf(shop.choices.duration) || 1, this.space);
    for (let spent = 0, round = 0n; spent < budget; round++) {
      const parameters = parametersAt(first + (SPAN * spent) / budget, this.mostScenarios);
      spent += this.round(parameters, key + round);
    }
  }

  /** Returns its counted work. */
  private round(
    { scenarios, curvatureWeights, margin, tolerance, allowedLoss }: ScreeningParameters,
    key: bigint,
  ): number {
    const { call } = this.kernel;
    call.resample(scenarios, key);
    call.giveUpAtLoss(this.unit * GIVE_UP);
    const confirming = call.confirmMoves(this.unit * allowedLoss, tolerance);
    this.unit = call.priceOperations(...curvatureWeights);
    const screening = call.screenMoves(TRIES, margin, this.earlyMaintenance);
    return confirming + screening + this.shop.operationCount * (140 + 0.6 * scenarios);
  }
}
