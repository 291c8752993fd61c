import {
  type Arrangement,
  dispatchOrder,
  latestMaintenance,
  maintenanceCanPay,
  meanOf,
  momentsOf,
  pow,
  type Shop,
  sequenceOf,
  usualSpread,
} from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { BYTES, INTS } from "../workspace.js";
import type { Style } from "./improver.js";

export interface Annealing extends Style {
  /** From 0, which only tidies up, to 1, which nearly starts afresh. */
  readonly heat: number;
  readonly earlyMaintenance: boolean;
  /** Whether the PMs given are only the latest ones, and a flow shop should look for a rhythm of early ones first. */
  readonly findRhythm: boolean;
  /** In nanoseconds. */
  readonly budget: number;
}

/** A PM that gains less than this share of the mean duration gains nothing. */
export const LEAST_GAIN = 1e-4;
const LONGEST_RHYTHM = 12;

/** Anneals the order and the PMs together. */
export class SoftSearch {
  private readonly order: Int32Array;
  private readonly requests: Uint8Array;
  private readonly sequence: Int32Array;
  private readonly columnRequests: Uint8Array;
  private readonly spaces: Readonly<Record<"graph" | "padding" | "nodes" | "columns" | "saved", number>>;
  private readonly usualSoftness: number;
  private readonly leastSoftness: number;
  /** Heads and tails cost more to renew in a large shop, and more moves there are far apart. */
  private readonly drift: number;

  constructor(
    private readonly kernel: Kernel,
    private readonly shop: Shop,
  ) {
    const { operationCount, jobCount, kind } = shop;
    this.order = kernel.array(INTS, operationCount);
    this.requests = kernel.array(BYTES, operationCount);
    this.sequence = kernel.array(INTS, jobCount);
    this.columnRequests = kernel.array(BYTES, operationCount);
    this.spaces = {
      graph: kernel.reserve(kernel.call.graphBytes()),
      padding: kernel.reserve(kernel.call.paddingBytes()),
      nodes: kernel.reserve(kernel.call.softGraphBytes()),
      columns: kernel.reserve(kind === "flow" ? kernel.call.softFlowBytes() : 0),
      saved: kernel.reserve(kernel.call.flowAnnealingBytes()),
    };
    this.drift = 1 + operationCount / 150;
    this.usualSoftness = 1.7 * usualSpread(shop);
    // Below this the annealing freezes, and a flow shop's sums over paths leave the range of a double.
    const { mean, squares } = momentsOf(shop.duration);
    this.leastSoftness = Math.max(0.05 * mean, kind === "flow" ? Math.sqrt(squares) / 400 : 0) || 1;
  }

  anneal(from: Arrangement, annealing: Annealing): Arrangement {
    const { shop, kernel, order, requests, spaces } = this;
    const { budget, earlyMaintenance } = annealing;
    const softness = Math.max(this.leastSoftness, this.usualSoftness * annealing.softness);
    order.set(from.order);
    requests.set(from.maintained);
    if (!earlyMaintenance) requests.fill(0);
    kernel.call.clearEdges();
    kernel.call.padOperations(annealing.caution, softness, spaces.padding);
    if (kernel.cancelled()) return from;
    kernel.call.openGraph(order.byteOffset, spaces.graph);

    if (shop.kind === "job") this.annealGraph(budget, 0.015 * pow(16, annealing.heat), 5e-4, earlyMaintenance);
    else this.annealFlowShop(annealing);
    if (kernel.cancelled()) return from;
    if (earlyMaintenance) kernel.call.dropIdleMaintenance((LEAST_GAIN * meanOf(shop.duration)) / softness, this.drift);
    const early = requests.map((requested, operation) => Number(requested && maintenanceCanPay(shop, operation)));
    return latestMaintenance(shop, order.slice(), early);
  }

  private annealGraph(budget: number, hot: number, cold: number, earlyMaintenance: boolean): void {
    this.kernel.call.loadSoftGraph(this.requests.byteOffset, this.spaces.nodes);
    this.kernel.call.annealGraph(budget, hot, cold, this.drift, this.shop.kind === "job", earlyMaintenance);
  }

  /** The sequence moves whole columns, and single PMs move on the graph. They take turns: coarse, then fine. */
  private annealFlowShop({ budget, heat, earlyMaintenance, findRhythm }: Annealing): void {
    const { shop, kernel, order, requests, sequence, columnRequests, spaces } = this;
    sequence.set(sequenceOf(shop, order));
    kernel.call.openSoftFlow(sequence.byteOffset, columnRequests.byteOffset, spaces.columns);
    const hot = 0.03 * pow(15, heat);
    for (const [share, temperature] of [
      [0.7, hot],
      [0.3, Math.min(hot, 0.05)],
    ]) {
      if (kernel.cancelled()) return;
      for (let position = 0; position < order.length; position++) columnRequests[position] = requests[order[position]];
      if (findRhythm && earlyMaintenance && share > 0.5) this.adoptBestRhythm();
      const forSequence = share * budget * (earlyMaintenance ? 0.8 : 1);
      kernel.call.annealFlow(forSequence, temperature, 0.015, earlyMaintenance, spaces.saved);
      order.set(dispatchOrder(shop, sequence));
      for (let position = 0; position < order.length; position++) requests[order[position]] = columnRequests[position];
      if (earlyMaintenance) this.annealGraph(share * budget - forSequence, 2 / order.length, 0.1 / order.length, true);
    }
  }

  /** PMs in step on all machines cost each path one PM a batch; out of step, some path collects many more. */
  private adoptBestRhythm(): void {
    const { requestInRhythm, loadSoftFlow } = this.kernel.call;
    const makespans = Array.from({ length: LONGEST_RHYTHM + 1 }, (_, period) => {
      requestInRhythm(period);
      return loadSoftFlow();
    });
    requestInRhythm(Math.max(0, makespans.indexOf(Math.min(...makespans))));
  }
}
