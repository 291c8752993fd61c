// What befalls an operation. Its draws belong to it alone, so two policies meet much the same luck however long the shop
// runs and however they differ. It fails where its first exponential draw is below λ, and so on for the next.
import { tabulatedFactor } from "../quantile-table";
import { mix, STRIDE, unit } from "../random";
import { buffer } from "./policy";
import { failureRate, hazardAt, Machine, Operation, Option } from "./records";

/** From this λ on, the repairs' sum is drawn from its normal limit. */
const MANY_FAILURES: f64 = 1000;

let scenarioKey: u64 = 0;
let counter: u64 = 0;
/** In a dry run, an operation takes its duration and a buffer for the expected repairs. */
export let isDry = false;

export function beginScenario(key: u64): void {
  scenarioKey = key;
  isDry = false;
}

export function beginDryRun(): void {
  isDry = true;
}

function nextUniform(): f64 {
  counter += STRIDE;
  return 1 - unit(mix(counter));
}

function nextExponential(): f64 {
  return -Math.log(nextUniform());
}

function nextNormal(): f64 {
  return Math.sqrt(2 * nextExponential()) * Math.cos(2 * Math.PI * nextUniform());
}

/** Sets the operation's start, end and first failure. The machine has the age at which it starts. */
export function carryOut(operation: Operation, option: Option, machine: Machine, start: f64): void {
  let length = option.duration;
  operation.start = start;
  operation.failsAt = Infinity;
  if (isDry) {
    // A buffer must not push a fixed start.
    const isBuffered = machine.fixedAt === Infinity && !operation.feedsFixed;
    if (isBuffered) length += buffer * machine.repairTime * failureRate(machine, machine.age, length);
    operation.end = start + length;
    return;
  }
  const bits = mix(scenarioKey + <u64>operation.index * STRIDE);
  if (machine.quantiles) length *= tabulatedFactor(machine.quantiles, machine.durationDeviation, bits);
  operation.end = start + length;
  // The exponential draw is no less than the uniform one that it comes from, so most operations need no logarithm.
  counter = bits;
  const chance = unit(mix(bits));
  if (chance < option.mostRate) addRepairs(operation, option, machine, -Math.log1p(-chance), length);
}

function addRepairs(operation: Operation, option: Option, machine: Machine, first: f64, length: f64): void {
  const before = hazardAt(machine, machine.age);
  const rate = hazardAt(machine, machine.age + option.duration) - before;
  if (first >= rate) return;
  const failingAge = machine.scale * (before + first) ** (1 / machine.shape);
  operation.failsAt = operation.start + (length * max(0, failingAge - machine.age)) / option.duration;
  const deviation = machine.repairDeviation;
  let factors: f64 = 0;
  if (rate >= MANY_FAILURES) factors = max(0, rate + Math.sqrt(rate * Math.exp(deviation * deviation)) * nextNormal());
  else {
    for (let hazard = first; hazard < rate; hazard += nextExponential()) {
      factors += deviation > 0 ? Math.exp(deviation * (nextNormal() - deviation / 2)) : 1;
    }
  }
  operation.end += factors * machine.repairTime;
}
