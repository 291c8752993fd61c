// How a round of screening is set, from a hot one, which changes the plan's structure, to a cold one, which settles it.
import { log2, pow } from "@steadyshop/core";

type Range = readonly [hot: number, cold: number];

const SCENARIOS: Range = [40, 512];
const DELAY_CURVATURE: Range = [0.3, 0.8];
const GAIN_CURVATURE: Range = [0.1, 0.5];
const MARGIN: Range = [0.5, 1];
const TOLERANCE: Range = [1, -0.5];
const ALLOWED_LOSS: Range = [0.2, 0.004];

/** Moves that are screened at each operation in a round. */
export const TRIES = 10;
/** The loss at which timing a move is given up, in prices of a mean operation. */
export const GIVE_UP = 2.5;

export interface ScreeningParameters {
  readonly scenarios: number;
  /** The shares of the curvatures that count: for a delay, and for a gain. */
  readonly curvatureWeights: readonly [number, number];
  /** The standard errors that a move must gain by in the screening, and that it may lose by when it is timed in full. */
  readonly margin: number;
  readonly tolerance: number;
  /** What a move may lose beyond that, in prices of a mean operation. */
  readonly allowedLoss: number;
}

/** The cooling's `progress` goes from 0 to 1. */
export function parametersAt(progress: number, mostScenarios: number): ScreeningParameters {
  const between = ([hot, cold]: Range): number => hot * pow(cold / hot, progress);
  return {
    scenarios: Math.min(mostScenarios, pow(2, Math.floor(log2(between(SCENARIOS))))),
    curvatureWeights: [between(DELAY_CURVATURE), between(GAIN_CURVATURE)],
    margin: between(MARGIN),
    tolerance: TOLERANCE[0] + (TOLERANCE[1] - TOLERANCE[0]) * progress,
    allowedLoss: between(ALLOWED_LOSS),
  };
}
