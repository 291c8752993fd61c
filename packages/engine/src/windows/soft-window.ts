// A window in the kernel, as a soft graph with the rest of the solution at its edges.
import { dispatchOrder, exp, log, type Shop, sequenceOf } from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { loadVariation } from "../simulation/simulator.js";
import { BYTES, REALS } from "../workspace.js";
import { type Boundary, type Excerpt, NONE, type Window } from "./window.js";
import type { WindowTask } from "./window-search.js";

/** The makespan's weight over the delay's stays within these, so that slack is shared out even where one of them is 0. */
const ODDS = [1e-3, 2e3] as const;
/** At this share of the true price, the buffers come to about what the fitted starts leave. */
const BUFFER_PRICE = 0.7;

/** The arrays that the kernel's `setEdges` takes first, in units of the softness. */
function edgesOf(whole: Shop, { solution, entry, exit }: Window, excerpt: Excerpt, softness: number): Float64Array[] {
  const { head, start, maintained, horizon } = solution;
  const usual = softness * log(whole.machineCount);
  const freeBy = (after: number): number =>
    start[after] - maintained[after] * whole.maintenanceTime[whole.machine[after]];
  // Both sides may use slack across a boundary at once, so each gets half of what is beyond the usual.
  const spare = (slack: number): number => Math.max(0, slack - usual) / 2;
  const onMachine = ({ before, after }: Boundary, machine: number): number =>
    before[machine] === NONE || after[machine] === NONE ? 0 : spare(freeBy(after[machine]) - head[before[machine]]);
  const edge = (neighbours: Int32Array, time: (neighbour: number, at: number) => number, none: number): Float64Array =>
    new Float64Array(neighbours).map((neighbour, at) => (neighbour === NONE ? none : time(neighbour, at)) / softness);
  return [
    edge(excerpt.jobBefore, (before) => head[before] + spare(start[before + 1] - head[before]), 0),
    edge(excerpt.jobAfter, (after) => spare(start[after] - head[after - 1]) - start[after], -horizon),
    edge(entry.before, (before, machine) => head[before] + onMachine(entry, machine), 0),
    edge(exit.after, (after, machine) => onMachine(exit, machine) - freeBy(after), -horizon),
  ];
}

/** By machine: the price of its time in units of delay, where most of its weight rests. */
function pricesOn({ solution }: Window, { shop, operations }: Excerpt, odds: number): Float64Array {
  const [weights, sums] = [new Float64Array(shop.machineCount), new Float64Array(shop.machineCount)];
  for (let own = 0; own < operations.length; own++) {
    const logShare = solution.logShare[operations[own]];
    const share = exp(logShare);
    weights[shop.machine[own]] += share;
    sums[shop.machine[own]] += share * logShare;
  }
  return sums.map((sum, machine) => odds * Math.max(1e-5, exp(sum / weights[machine] || 0)));
}

/** The operations of the busiest machine and of the longest job: about the most on one path. */
function longestPath({ machine, machineCount, firstOperation }: Shop): number {
  const counts = new Int32Array(machineCount);
  for (let operation = 0; operation < machine.length; operation++) counts[machine[operation]]++;
  const inJob = firstOperation.reduce((most, first, job) => Math.max(most, first - (firstOperation[job - 1] ?? 0)), 0);
  return counts.reduce((most, count) => Math.max(most, count), 0) + inJob;
}

export class SoftWindow {
  readonly order: Int32Array;
  /** By operation: 1 where a PM is wanted. */
  readonly requests: Uint8Array;
  readonly pathLength: number;
  private readonly starts: Float64Array;
  private readonly nodes: number;
  private readonly sums: number;
  private columns: { sequence: Int32Array; requests: Uint8Array; space: number; saved: number } | undefined;

  constructor(
    private readonly kernel: Kernel,
    whole: Shop,
    window: Window,
    private readonly excerpt: Excerpt,
    private readonly task: WindowTask,
  ) {
    const { shop, schedule } = excerpt;
    const { call } = kernel.begin(shop);
    const { softness, weights } = task;
    const odds = Math.min(ODDS[1], Math.max(ODDS[0], weights.makespanWeight / (1 - weights.makespanWeight)));
    const goesOn = Uint8Array.from(window.exit.after, (after) => Number(after !== NONE));
    const edges = [...edgesOf(whole, window, excerpt, softness), window.entry.age, goesOn];
    this.order = kernel.copyOf(schedule.order);
    this.requests = kernel.copyOf(schedule.maintained);
    this.starts = kernel.copyOf(schedule.start.map((time) => time / softness));
    this.pathLength = longestPath(shop);
    this.nodes = kernel.reserve(call.softGraphBytes());
    this.sums = kernel.reserve(24 * shop.machineCount);
    loadVariation(kernel, shop);
    call.setOdds(odds * BUFFER_PRICE);
    const buffers = kernel.array(REALS, shop.operationCount);
    call.setEdges(...edges.map((edge) => kernel.copyOf(edge).byteOffset), buffers.byteOffset);
    call.openGraph(this.order.byteOffset, kernel.reserve(call.graphBytes()));
    call.padAtPrices(
      kernel.copyOf(pricesOn(window, excerpt, odds)).byteOffset,
      softness,
      this.requests.byteOffset,
      task.hot > 0,
      kernel.reserve(call.paddingBytes()),
      kernel.reserve(call.pricedPaddingBytes()),
    );
    if (!task.earlyMaintenance) this.requests.fill(0);
    call.loadSoftGraph(this.requests.byteOffset, this.nodes);
    call.takeBuffers(this.starts.byteOffset);
  }

  balanceMachines(steps: number): void {
    for (let step = 0; step < steps; step++) this.kernel.call.balanceMachines(1 / this.pathLength, this.sums);
  }

  balanceOperations(steps: number): void {
    const { kernel } = this;
    for (let step = 0; step < steps && !kernel.cancelled(); step++) kernel.call.balanceOperations(1 / this.pathLength);
  }

  /** Anneals a flow shop's sequence, by whole columns. */
  annealColumns(budget: number, temperature: number): void {
    const { kernel, order, requests } = this;
    const { shop } = this.excerpt;
    this.columns ??= {
      sequence: kernel.copyOf(sequenceOf(shop, order)),
      requests: kernel.array(BYTES, shop.operationCount),
      space: kernel.reserve(kernel.call.softFlowBytes()),
      saved: kernel.reserve(kernel.call.flowAnnealingBytes()),
    };
    const { sequence, requests: byPosition, space, saved } = this.columns;
    for (let position = 0; position < order.length; position++) byPosition[position] = requests[order[position]];
    kernel.call.openSoftFlow(sequence.byteOffset, byPosition.byteOffset, space);
    kernel.call.annealFlow(budget, temperature, temperature, this.task.earlyMaintenance, saved);
    order.set(dispatchOrder(shop, sequence));
    for (let position = 0; position < order.length; position++) requests[order[position]] = byPosition[position];
    kernel.call.loadSoftGraph(requests.byteOffset, this.nodes);
  }

  /** By operation, in the shop's own time. */
  paths(): { start: Float64Array; head: Float64Array; logShare: Float64Array; shift: number; cost: number } {
    const { kernel, starts } = this;
    const { softness } = this.task;
    const [heads, logShare] = [kernel.array(REALS, starts.length), kernel.array(REALS, starts.length)];
    const shift = softness * kernel.call.readPaths(starts.byteOffset, heads.byteOffset, logShare.byteOffset);
    const [start, head] = [starts, heads].map((times) => times.map((time) => time * softness));
    return { start, head, logShare, shift, cost: shift + softness * kernel.call.costOfDelays(logShare.byteOffset) };
  }
}
