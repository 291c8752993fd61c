// Anneals a real shop's machines, order and PMs on z itself, less the start delay, for which padding stands in.
import {
  type Anchor,
  type Arrangement,
  hasFixedStarts,
  latestMaintenance,
  log,
  log2,
  MAX_TIME,
  meanOf,
  pow,
  priceList,
  priceOfTime,
  type Shop,
  type Terms,
  timesOf,
} from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { BYTES, INTS, REALS } from "../workspace.js";
import { loadAnchor } from "./anchor.js";
import { factorTable } from "./factor-table.js";
import { keepsOneOrder, moveChances } from "./move-chances.js";
import { PlantScreening, type Screening } from "./plant-screening.js";
import { canSample, mostScenariosFor } from "./sampling-limits.js";

export interface Cooling extends Screening {
  readonly prices: Terms;
  readonly caution: number;
  /** The first and the last temperature, as shares of what a typical move costs. */
  readonly hot: number;
  readonly cold: number;
  /** What it costs to move one operation from its place in the anchor. */
  readonly movePrice?: number;
  /** Whether moves are screened by shadow prices, which has no use for the temperatures. */
  readonly screens?: boolean;
}

/** Moves that show what a typical one costs. In a huge shop each takes long, and so fewer must do. */
const PROBES = { most: 200, least: 12, operations: 2e6 };
const USUAL_OPERATIONS = 300;
/** A stage does this many times the work of timing its new scenarios. */
const RENEWALS_PER_STAGE = 25;
/** Nanoseconds of a stage without scenarios. It makes at least one move, which may time every operation. */
const EXACT_STAGE = { least: 2e6, byOperation: 100 };
/** A move is given up halfway once it has lost this share of a typical move's cost. */
const GIVE_UP = 0.35;

export class PlantAnnealing {
  readonly mostScenarios: number;
  private readonly order: Int32Array;
  private readonly choice: Int32Array;
  private readonly maintained: Uint8Array;
  private readonly changes: Float64Array;
  private readonly tables: Int32Array;
  private readonly variances: Float64Array;
  private readonly moveChances: Float64Array;
  private readonly space: number;
  private readonly meanDuration: number;
  private readonly setAnchor: (movePrice?: number) => void;
  private screening: PlantScreening | undefined;

  constructor(
    private readonly kernel: Kernel,
    private readonly shop: Shop,
    private readonly earlyMaintenance: boolean,
    private readonly anchor?: Anchor,
    furtherRows = 0,
  ) {
    const { operationCount, machineCount } = shop;
    [this.order, this.choice] = [0, 1].map(() => kernel.array(INTS, operationCount));
    this.maintained = kernel.array(BYTES, operationCount);
    this.changes = kernel.array(
      REALS,
      Math.min(PROBES.most, Math.max(PROBES.least, Math.ceil(PROBES.operations / operationCount))),
    );
    const variations = [...shop.durationVariation].flatMap((own, machine) => [own, shop.repairVariation[machine]]);
    const addresses = new Map(
      [...new Set(variations)].map((each) => [each, kernel.copyOf(factorTable(each)).byteOffset]),
    );
    this.tables = kernel.array(INTS, 2 * machineCount);
    this.tables.set(variations.map((each) => addresses.get(each) as number));
    this.variances = kernel.copyOf(Float64Array.from(variations, (each) => each ** 2));
    this.moveChances = kernel.copyOf(moveChances(shop, earlyMaintenance, anchor));
    this.setAnchor = loadAnchor(kernel, shop, anchor);
    this.mostScenarios = mostScenariosFor(shop);
    this.space = kernel.reserve(kernel.call.annealingBytes(this.mostScenarios, furtherRows));
    this.meanDuration = meanOf(shop.choices.duration) || 1;
  }

  anneal(from: Arrangement, cooling: Cooling): Arrangement {
    const { kernel, shop, earlyMaintenance } = this;
    const isSampled = this.load(from, cooling);
    if (isSampled && cooling.screens) {
      this.screening ??= new PlantScreening(kernel, shop, earlyMaintenance, this.mostScenarios);
      this.screening.improve(cooling);
      kernel.call.keepArrangement();
    } else this.cool(isSampled, cooling);
    return this.kept();
  }

  /** The arrangement that the kernel last wrote out, as a view of its memory. */
  get written(): Arrangement {
    return { order: this.order, choice: this.choice, maintained: this.maintained };
  }

  /** A copy of that. */
  kept(): Arrangement {
    const { shop, order, choice, maintained, earlyMaintenance } = this;
    const isFlexible = shop.choiceCount > shop.operationCount;
    return latestMaintenance(
      shop,
      order.slice(),
      earlyMaintenance ? maintained : undefined,
      isFlexible ? choice.slice() : undefined,
    );
  }

  private cool(isSampled: boolean, { hot, cold, key, budget }: Cooling): void {
    const { kernel, shop } = this;
    // In a larger shop a move disturbs more, so its gain is small beside a typical move's cost and beside the noise.
    const size = isSampled ? Math.max(1, shop.operationCount / USUAL_OPERATIONS) : 1;
    const margin = isSampled ? 0.5 + 0.25 * log(size) : 0;
    const fewest = isSampled ? Math.min(this.mostScenarios, size < 3 ? 32 : 64) : 0;
    let least = kernel.call.resample(fewest, key);
    kernel.call.keepArrangement();
    const unit = this.typicalMoveCost() / size;
    const exactStage = Math.max(EXACT_STAGE.least, EXACT_STAGE.byOperation * shop.operationCount);
    // Each stage has new scenarios, so that the search cannot fit their luck, and later stages have more.
    for (let spent = 0, stage = 1; spent < budget; stage++) {
      const progress = spent / budget;
      const doublings = fewest && Math.floor(progress * (0.5 + log2(this.mostScenarios / fewest)));
      const scenarios = fewest * pow(2, doublings);
      const renewal = isSampled ? shop.operationCount * (140 + 0.6 * scenarios) : 0;
      const work = Math.min(budget / 16, isSampled ? RENEWALS_PER_STAGE * renewal : exactStage);
      const temperature = unit * hot * pow(cold / hot, progress);
      if (isSampled) kernel.call.resample(scenarios, key + BigInt(stage));
      kernel.call.giveUpAtLoss(Math.max(GIVE_UP * unit, 5 * temperature));
      least = kernel.call.annealPlant(work, temperature, margin, isSampled ? -Infinity : least);
      spent += work + renewal;
    }
    if (isSampled || kernel.call.annealedCost() <= least) kernel.call.keepArrangement();
  }

  /** Returns whether moves are judged on scenarios. */
  load(from: Arrangement, { prices, caution, movePrice }: Pick<Cooling, "prices" | "caution" | "movePrice">): boolean {
    const { kernel, shop, order, choice, maintained } = this;
    const { completion, makespan } = timesOf(shop, from);
    order.set(from.order);
    for (let at = 0; at < choice.length; at++) choice[at] = from.choice ? from.choice[at] : at;
    maintained.set(from.maintained);
    if (!this.earlyMaintenance) maintained.fill(0);
    kernel.call.setMoveChances(this.moveChances.byteOffset);
    kernel.call.setPrices(...priceList(prices));
    kernel.call.setMissPrice(
      1e3 * (priceOfTime(shop, prices, completion.fill(MAX_TIME)) + prices.lateJobs + prices.maintenances || 1),
      this.meanDuration,
    );
    kernel.call.setSampling(this.tables.byteOffset, this.variances.byteOffset, caution, hasFixedStarts(shop));
    this.setAnchor(movePrice);
    kernel.call.openAnnealing(
      order.byteOffset,
      choice.byteOffset,
      maintained.byteOffset,
      keepsOneOrder(shop, this.anchor),
      makespan,
      this.space,
    );
    return canSample(shop, makespan);
  }

  /** The median of the moves that cost anything. Those that miss a fixed start lie far above it. */
  private typicalMoveCost(): number {
    this.kernel.call.probeMoves(this.changes.length, this.changes.byteOffset);
    const uphill = this.changes.filter((change) => change > 1e-9).sort();
    return uphill[Math.floor(uphill.length * 0.5)] ?? 1e-9;
  }
}
