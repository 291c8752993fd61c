// How a round of screening is set, from a bold one, which changes the plan's structure, to a careful one, which settles it.
import { log2, pow } from "@steadyshop/core";

type Range = readonly [bold: number, careful: number];

const SCENARIOS: Range = [40, 512];
const DELAY_HEED: Range = [0.3, 0.8];
const GAIN_HEED: Range = [0.1, 0.5];
const DOUBT: Range = [0.5, 1];
const BENEFIT: Range = [1, -0.5];
const ALLOWED_LOSS: Range = [0.2, 0.004];

/** Moves that are screened at each operation in a round. */
export const TRIES = 10;
/** The loss at which timing a move is given up, in prices of a mean operation. */
export const GIVE_UP = 2.5;

export interface Care {
  readonly scenarios: number;
  /** The shares of the curvatures that the screening heeds: for a delay, and for a gain. */
  readonly heed: readonly [number, number];
  /** The standard errors that a move must gain by in the screening, and that it may lose by when it is timed in full. */
  readonly doubt: number;
  readonly benefit: number;
  /** What a move may lose beyond that, in prices of a mean operation. */
  readonly allowedLoss: number;
}

/** `share` goes from 0, the boldest, to 1. */
export function careAt(share: number, mostScenarios: number): Care {
  const between = ([bold, careful]: Range): number => bold * pow(careful / bold, share);
  return {
    scenarios: Math.min(mostScenarios, pow(2, Math.floor(log2(between(SCENARIOS))))),
    heed: [between(DELAY_HEED), between(GAIN_HEED)],
    doubt: between(DOUBT),
    benefit: BENEFIT[0] + (BENEFIT[1] - BENEFIT[0]) * share,
    allowedLoss: between(ALLOWED_LOSS),
  };
}
