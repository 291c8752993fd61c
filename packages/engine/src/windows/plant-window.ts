// The machines, the order and the PMs in one window of a real shop, by rounds of screening as in robust/plant-screening.ts.
// A survey times and prices the whole solution. Its scenarios lead into the window, and its prices stand for all beyond.
import { type Anchor, type Arrangement, hasFixedStarts, meanOf, type Shop, type Terms } from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { PlantAnnealing } from "../robust/plant-annealing.js";
import { GIVE_UP, parametersAt, type ScreeningParameters, TRIES } from "../robust/screening-parameters.js";
import type { Span } from "./window.js";

/** In operations of each machine: how far past its window a move is timed. */
const OVERHANG = 9;
/** Rows of scenarios for each operation that is timed: its own, a move's, and its successors' beyond. */
const ROWS = { inWindow: 12, inAll: 8 };
/** Samples that rate a solution. */
const RATINGS = 2;

export class PlantWindows {
  private readonly annealing: PlantAnnealing;
  private readonly screeningSpace: number;
  private readonly surveySpace: number;
  private readonly overhang: number;
  private parameters!: ScreeningParameters;
  /** The price of a mean operation. */
  private unit = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly shop: Shop,
    private readonly earlyMaintenance: boolean,
    longestWindow: number,
    anchor?: Anchor,
  ) {
    const { operationCount } = shop;
    this.overhang = OVERHANG * shop.machineCount;
    const timed = hasFixedStarts(shop) ? operationCount : longestWindow + this.overhang;
    const rows = Math.min(ROWS.inWindow * timed, ROWS.inAll * operationCount);
    kernel.loadPlant();
    this.annealing = new PlantAnnealing(kernel, shop, earlyMaintenance, anchor, rows);
    this.screeningSpace = kernel.reserve(kernel.call.screeningBytes());
    this.surveySpace = kernel.reserve(kernel.call.surveyBytes());
  }

  /** Also sorts the solution by time, which windows' positions then go by. */
  survey(solution: Arrangement, prices: Terms, progress: number, key: bigint, movePrice?: number): void {
    const { call } = this.kernel;
    this.parameters = parametersAt(progress, this.annealing.mostScenarios);
    this.annealing.load(solution, { prices, caution: 0, movePrice });
    call.openScreening(meanOf(this.shop.choices.duration) || 1, this.screeningSpace);
    call.resample(this.parameters.scenarios, key);
    this.unit = call.priceOperations(...this.parameters.curvatureWeights);
    call.keepSurvey(this.surveySpace);
  }

  /** The surveyed solution with one window improved, as a view that the next call overwrites. `budget` is in nanoseconds. */
  improve({ from, to }: Span, budget: number, key: bigint): Arrangement {
    const { kernel, parameters, unit } = this;
    const { call } = kernel;
    call.seedSearch(key);
    call.openWindow(from, to, Math.min(this.shop.operationCount, to + this.overhang));
    // The last round tries fewer moves, so that all windows take about equally long.
    for (let spent = 0, round = 0, tries = TRIES; tries > 1; ) {
      if (round > 0) {
        call.releasePrices();
        call.priceOperations(...parameters.curvatureWeights);
      }
      spent += call.screenMoves(tries, parameters.margin, this.earlyMaintenance);
      spent += call.resampleWindow(key + BigInt(++round));
      call.giveUpAtLoss(unit * GIVE_UP);
      spent += call.confirmMoves(unit * parameters.allowedLoss, parameters.tolerance);
      tries = tries < TRIES ? 0 : Math.min(TRIES, Math.floor((TRIES * (budget - spent) * round) / spent));
    }
    call.keepArrangement();
    return this.annealing.written;
  }

  /** A copy of what `improve` gave last, with the PMs that the intervals force. */
  kept(): Arrangement {
    return this.annealing.kept();
  }

  /** z without the start delay, roughly. It ends the survey. */
  rate(solution: Arrangement, prices: Terms, key: bigint): number {
    const { annealing, kernel } = this;
    annealing.load(solution, { prices, caution: 0 });
    return meanOf(
      Float64Array.from({ length: RATINGS }, (_, at) =>
        kernel.call.resample(annealing.mostScenarios, key + BigInt(at)),
      ),
    );
  }
}
