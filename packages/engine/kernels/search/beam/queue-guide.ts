// A guide for long sequences, where a beam must be narrow and the bound says little until the end. The ends grow in turn.
//
// A node's rank adds up, over both ends and all machines:
// - idle time, weighed by how nearly the machine sets the beam's bound. While many jobs are free, it is dearer on the
//   machines that an end's jobs reach first, and work on those that they reach last earns a little, as in Palmer's rule;
// - the square of the amount by which a machine's queue, its lead over the machine before it, is short. Short queues
//   are the idle time to come.
//
// The constants were fitted on random shops of 200 to 700 jobs and 20 to 60 machines.
import { intAt } from "../../arrays";
import { jobCount, machineCount } from "../../shop";
import { offer } from "./children";
import { addTo, floatAt, group, jobsOf, loadGroup, nodeBytes, rowBytes } from "./nodes";

const IDLE_SLOPE: f32 = 2.4;
const WORK_SLOPE: f32 = 0.5;
/** In mean lengths. */
const AMPLE_QUEUE: f32 = 3.7;

/** Rows by step: the price of idle time at the front and at the back, and the reward for work at either. */
let prices: usize = 0;
let ampleQueue: f32 = 0;
let shortagePrice: f32 = 0;
const ranks = memory.data(16, 16);

function boundOn(node: usize, machine: i32): f32 {
  const back = floatAt(node + rowBytes, machineCount - 1 - machine);
  return floatAt(node, machine) + floatAt(node + 4 * rowBytes, machine) + back;
}

/** Sets the prices for the children of these nodes. A lower `softness` counts fewer machines beside the bottleneck. */
export function priceLevel(nodes: usize, count: i32, depth: i32, meanLength: f32, softness: f32, space: usize): void {
  prices = space;
  const weights = space + 3 * rowBytes;
  memory.fill(weights, 0, rowBytes);
  let highest: f32 = 0;
  for (let machine = 0; machine < machineCount; machine++) {
    for (let index = 0; index < count; index++)
      addTo(weights, machine, boundOn(nodes + <usize>index * nodeBytes, machine) / <f32>count);
    highest = max(highest, floatAt(weights, machine));
  }
  const spread = softness * meanLength * <f32>(<f64>(jobCount - depth) ** 0.4);
  let total: f32 = 0;
  for (let machine = 0; machine < machineCount; machine++) {
    store<f32>(weights + 4 * <usize>machine, <f32>Math.exp((floatAt(weights, machine) - highest) / spread));
    total += floatAt(weights, machine);
  }
  const free = <f32>(jobCount - depth) / <f32>jobCount;
  for (let step = 0; step < machineCount; step++) {
    const lateness = free * ((<f32>(step + step + 1) - <f32>machineCount) / <f32>machineCount);
    const tilt = <f32>Math.exp(-IDLE_SLOPE * lateness) / total;
    const price = prices + 4 * <usize>step;
    store<f32>(price, tilt * floatAt(weights, step));
    store<f32>(price + rowBytes, tilt * floatAt(weights, machineCount - 1 - step));
    store<f32>(price + 2 * rowBytes, (softness * WORK_SLOPE * lateness) / <f32>machineCount);
  }
  ampleQueue = AMPLE_QUEUE * meanLength;
  shortagePrice = (softness * <f32>Math.cbrt(free)) / <f32>machineCount / ampleQueue;
}

/** The rank of one end as it stands. That of the end which grows leaves out the queues, which its children replace. */
function rankOfEnd(node: usize, end: usize, grows: bool): f32 {
  const times = node + end * rowBytes;
  let rank: f32 = 0;
  for (let step = 0; step < machineCount; step++) {
    const idle = floatAt(times + 2 * rowBytes, step);
    rank += idle * floatAt(prices + end * rowBytes, step);
    rank -= (floatAt(times, step) - idle) * floatAt(prices + 2 * rowBytes, step);
    if (grows || step === 0) continue;
    const shortage = max(0, ampleQueue - floatAt(times, step) + floatAt(times, step - 1));
    rank += shortagePrice * shortage * shortage;
  }
  return rank;
}

/** What each of the four jobs in `group` adds to the rank. */
function weighGroup(node: usize, end: usize): v128 {
  const times = node + end * rowBytes;
  const idlePrices = prices + end * rowBytes;
  const rewards = prices + 2 * rowBytes;
  const stride: isize = end ? -16 : 16;
  const ample = f32x4.splat(ampleQueue);
  const zero = f32x4.splat(0);
  let lengths = group + end * (4 * rowBytes - 16);
  let time = f32x4.add(v128.load_splat<f32>(times), v128.load(lengths));
  let cost = f32x4.neg(f32x4.mul(v128.load(lengths), v128.load_splat<f32>(rewards)));
  let shortages = zero;
  for (let at: usize = 4, last = rowBytes; at < last; at += 4) {
    lengths += stride;
    const free = v128.load_splat<f32>(times + at);
    const length = v128.load(lengths);
    const start = f32x4.pmax(time, free);
    const idleCost = f32x4.mul(f32x4.sub(start, free), v128.load_splat<f32>(idlePrices + at));
    cost = f32x4.add(cost, f32x4.sub(idleCost, f32x4.mul(length, v128.load_splat<f32>(rewards + at))));
    const ampleUntil = f32x4.add(time, ample);
    time = f32x4.add(start, length);
    const shortage = f32x4.pmax(f32x4.sub(ampleUntil, time), zero);
    shortages = f32x4.add(shortages, f32x4.mul(shortage, shortage));
  }
  return f32x4.add(cost, f32x4.mul(shortages, f32x4.splat(shortagePrice)));
}

export function expandByQueues(node: usize, index: i32, depth: i32): void {
  const end = <usize>(depth & 1);
  const front = intAt(jobsOf(node), jobCount);
  const last = front + jobCount - depth - 1;
  const rank = f32x4.splat(rankOfEnd(node, end, true) + rankOfEnd(node, 1 - end, false));
  for (let first = front; first <= last; first += 4) {
    loadGroup(node, first, last);
    v128.store(ranks, f32x4.add(rank, weighGroup(node, end)));
    for (let place = first; place <= min(first + 3, last); place++)
      offer(floatAt(ranks, place - first), index, 2 * place + <i32>end);
  }
}
