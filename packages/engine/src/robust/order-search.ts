import { dispatchOrder, meanOf, type Random, randomScale, type Shop, sequenceOf } from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { FLOATS, INTS } from "../workspace.js";

const MAX_TOTAL = 2 ** 30;
const MAX_BEAM_BYTES = 48e6;
const BEAMS = 3;
/** A beam that follows the queues weighs one end of each node, and so can be wider for the same work. */
const QUEUE_WIDENING = 1.5;
/** With fewer machines, one bottleneck nearly sets the makespan, and the bound is the better guide. */
const LONG_ROUTE = 30;

/** The kernels count in whole numbers. This scales times to fit; those that are whole already stay exact. */
export function wholeScale(times: Float64Array, ifWhole: number): number {
  const total = meanOf(times) * times.length;
  return total * ifWhole < MAX_TOTAL && times.every(Number.isInteger) ? ifWhole : MAX_TOTAL / total;
}

/** The classic searches for a short makespan, on lengths that do not depend on the order. Budgets are in nanoseconds. */
export class OrderSearch {
  private readonly order: Int32Array;
  private readonly lengths: Int32Array;
  private readonly floatLengths: Float32Array;
  private readonly scratch: number;
  private readonly graph: number;
  private readonly widestBeam: number;
  private meanLength = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly shop: Shop,
  ) {
    const { operationCount, kind } = shop;
    this.order = kernel.array(INTS, operationCount);
    this.lengths = kernel.array(INTS, operationCount + 1);
    this.floatLengths = kernel.array(FLOATS, operationCount);
    const { graphBytes, tabuBytes, greedyBytes, beamBytes } = kernel.call;
    this.graph = kernel.reserve(graphBytes());
    this.widestBeam = Math.ceil(MAX_BEAM_BYTES / (beamBytes(1) - beamBytes(0)));
    this.scratch = kernel.reserve(kind === "job" ? tabuBytes() : Math.max(greedyBytes(), beamBytes(this.widestBeam)));
  }

  setLengths(lengths: Float64Array): void {
    const scale = wholeScale(lengths, 1);
    this.lengths.set(lengths.map((length) => Math.round(length * scale)));
    this.floatLengths.set(this.lengths.subarray(0, lengths.length));
    this.meanLength = meanOf(lengths) * scale;
  }

  /** Tabu search in a job shop, iterated greedy in a flow shop. */
  improve(order: Int32Array, budget: number, random: Random): Int32Array {
    const { shop, kernel, scratch } = this;
    if (shop.kind === "flow") {
      this.order.set(sequenceOf(shop, order));
      this.iterateGreedy(budget, random);
      return dispatchOrder(shop, this.order.subarray(0, shop.jobCount));
    }
    this.order.set(order);
    kernel.call.openGraph(this.order.byteOffset, this.graph);
    kernel.call.tabuSearch(this.lengths.byteOffset, budget, Math.round(randomScale(random, 4, 10)), scratch);
    return this.order.slice();
  }

  /**
   * A flow shop order built anew by beam search. A beam tends to end just below the makespan that it is told to beat, or
   * far above it, so each of a few aims a random way below the best so far, starting from that of `parent`. Where beams
   * must be narrow and routes are long, the first follows the queues, and the last whichever guide did better.
   */
  rebuild(parent: Int32Array, budget: number, random: Random, mayTryQueues = true): Int32Array {
    const { shop, kernel } = this;
    const sequence = this.order.subarray(0, shop.jobCount);
    const nodeCost = shop.jobCount * (0.7 * shop.operationCount + 14 * shop.machineCount + 200);
    const width = Math.ceil(Math.min(budget / BEAMS / nodeCost, this.widestBeam));
    const triesQueues = mayTryQueues && width < shop.jobCount && shop.machineCount >= LONG_ROUTE;
    sequence.set(sequenceOf(shop, parent));
    let toBeat = this.iterateGreedy(0, random);
    let best = { sequence: sequence.slice(), makespan: Infinity, byQueues: false };
    for (let beam = 0; beam < BEAMS; beam++) {
      const byQueues: boolean = triesQueues && (beam === 0 || (beam > 1 && best.byQueues));
      const aim = toBeat * (1 - randomScale(random, 2e-4, 2e-2));
      const idleWeight = randomScale(random, 0.02, 0.5);
      const softness = byQueues ? randomScale(random, 0.6, 1.1) : 0;
      const nodes = byQueues ? Math.min(Math.ceil(QUEUE_WIDENING * width), this.widestBeam) : width;
      kernel.call.beamSearch(
        sequence.byteOffset,
        this.floatLengths.byteOffset,
        nodes,
        aim,
        idleWeight,
        softness,
        this.scratch,
      );
      const makespan = this.iterateGreedy(0, random);
      if (makespan < best.makespan) best = { sequence: sequence.slice(), makespan, byQueues };
      toBeat = Math.min(toBeat, makespan);
    }
    return dispatchOrder(shop, best.sequence);
  }

  private iterateGreedy(budget: number, random: Random): number {
    // Around Ruiz and Stützle's 0.04 of the mean length.
    const temperature = this.meanLength * randomScale(random, 0.02, 0.08);
    return this.kernel.call.iteratedGreedy(
      this.order.byteOffset,
      this.lengths.byteOffset,
      budget,
      temperature,
      this.scratch,
    );
  }
}
