// Common random numbers for policies that differ in their machines, their order and their PMs.
//
// An operation's duration factor belongs to its job and step, wherever and whenever it runs. Breakdowns belong to the
// machine: they are a Poisson process of rate 1 along its cumulative hazard, each with its own repair time. An operation
// uses up λ of that axis, so under any policy that cannot look ahead its failures are Poisson with mean λ, as in the model.

import type { ExtraTime } from "../dispatching/dispatcher.js";
import { cos, exp, log, pow } from "../portable-math/index.js";
import { randomStream, type StreamName } from "../random.js";
import type { Fate, FloorLuck } from "../rolling/floor.js";
import { drawPoisson } from "../schedule/poisson.js";
import { failureRate } from "../schedule/schedule.js";
import { drawRepairFactors, logDeviation } from "../schedule/simulation.js";
import type { Instance } from "../shop/instance.js";
import type { Shop } from "../shop/shop.js";

/** What ties luck to names, so that a changed shop meets the same luck where it is the same. */
export interface LuckKeys {
  readonly jobs: Int32Array;
  readonly machines: Int32Array;
  /** By job: the steps that a replan has taken off its route. */
  readonly stepsDone: Int32Array;
}

export function luckKeys({ jobs, machines }: Instance): LuckKeys {
  const keysOf = (named: readonly { readonly name: string }[], kind: string): Int32Array =>
    Int32Array.from(named, ({ name }) => randomStream([kind, name]).int32());
  const stepsDone = Int32Array.from(jobs, (job) => job.stepsDone ?? 0);
  return { jobs: keysOf(jobs, "job"), machines: keysOf(machines, "machine"), stepsDone };
}

/** From this λ on, an operation's failures are drawn at once, and not met one by one. */
const MANY_FAILURES = 200;

/** Scrambles one word into another, with the finaliser of MurmurHash3. A stream for each draw would cost far more. */
function mix(key: number, word: number): number {
  let bits = (key + Math.imul(word + 1, 0x9e3779b9)) | 0;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Uniform on (0, 1): the draw of this number that belongs to a key. */
const uniform = (key: number, draw: number): number => ((mix(mix(0, draw), key) >>> 0) + 0.5) / 2 ** 32;

/** Lognormal with mean 1, from two draws. */
function factor(key: number, draw: number, deviation: number): number {
  if (deviation === 0) return 1;
  const normal = Math.sqrt(-2 * log(uniform(key, draw))) * cos(2 * Math.PI * uniform(key, draw + 1));
  return exp(deviation * (normal - deviation / 2));
}

/** A dry run, in which each operation takes its duration and its expected repairs. */
export function expectedFates(shop: Shop): FloorLuck {
  return (_operation, choice, age) => {
    const [machine, duration] = [shop.choices.machine[choice], shop.choices.duration[choice]];
    return { length: duration + failureRate(shop, machine, age, duration) * shop.repairTime[machine], failures: [] };
  };
}

/** Hears of a failure: how much of the operation's λ came before it, and its repair as a multiple of the usual one. */
type OnFailure = (hazard: number, factor: number) => void;

export class CommonLuck {
  private readonly key: number;
  private readonly durationDeviation: Float64Array;
  private readonly repairDeviation: Float64Array;

  constructor(
    private readonly shop: Shop,
    private readonly keys: LuckKeys,
    stream: StreamName,
  ) {
    this.key = randomStream(stream).int32();
    this.durationDeviation = shop.durationVariation.map(logDeviation);
    this.repairDeviation = shop.repairVariation.map(logDeviation);
  }

  /** One run through a scenario. It must be asked once for each operation, in each machine's order. */
  scenario(index: number): ExtraTime {
    return this.draws(index);
  }

  /** The same run for a floor that sees each failure, which falls where the machine's age reaches it. */
  fates(index: number): FloorLuck {
    const { shop } = this;
    const met: (readonly [hazard: number, factor: number])[] = [];
    const extraTime = this.draws(index, (...failure) => met.push(failure));
    return (operation, choice, age): Fate => {
      const [machine, duration] = [shop.choices.machine[choice], shop.choices.duration[choice]];
      const [scale, shape, repairTime] = [shop.scale[machine], shop.shape[machine], shop.repairTime[machine]];
      const extra = extraTime(operation, choice, failureRate(shop, machine, age, duration));
      const length = Math.max(0, duration + extra - met.reduce((sum, [, factor]) => sum + factor * repairTime, 0));
      const failures = met.splice(0).map(([hazard, factor]) => {
        const failingAge = scale * pow(pow(age / scale, shape) + hazard, 1 / shape);
        return { after: length * Math.min(1, Math.max(0, (failingAge - age) / duration)), repair: factor * repairTime };
      });
      return { length, failures };
    };
  }

  private draws(index: number, onFailure?: OnFailure): ExtraTime {
    const { shop, keys, durationDeviation, repairDeviation } = this;
    const scenarioKey = mix(this.key, index);
    const machineKeys = keys.machines.map((key) => mix(scenarioKey, key));
    // By machine: its failures so far, each of which takes three draws, and the hazard left until the next.
    const failures = new Int32Array(shop.machineCount);
    const hazardLeft = new Float64Array(shop.machineCount);
    for (let at = 0; at < shop.machineCount; at++) hazardLeft[at] = -log(uniform(machineKeys[at], 0));

    function repairFactors(machine: number, rate: number): number {
      const key = machineKeys[machine];
      let sum = 0;
      hazardLeft[machine] -= rate;
      while (hazardLeft[machine] < 0) {
        const draw = 3 * failures[machine]++;
        const repair = factor(key, draw + 1, repairDeviation[machine]);
        sum += repair;
        onFailure?.(rate + hazardLeft[machine], repair);
        hazardLeft[machine] -= log(uniform(key, draw + 3));
      }
      return sum;
    }
    function manyRepairFactors(machine: number, rate: number, key: number): number {
      const random = randomStream([key]);
      const sum = drawRepairFactors(random, drawPoisson(random, rate), shop.repairVariation[machine]);
      onFailure?.(1, sum);
      return sum;
    }

    return (operation, choice, rate) => {
      const machine = shop.choices.machine[choice];
      const job = shop.job[operation];
      const key = mix(mix(scenarioKey, keys.jobs[job]), keys.stepsDone[job] + operation - shop.firstOperation[job]);
      const repairs = rate < MANY_FAILURES ? repairFactors(machine, rate) : manyRepairFactors(machine, rate, key);
      const change = factor(key, 0, durationDeviation[machine]) - 1;
      return repairs * shop.repairTime[machine] + change * shop.choices.duration[choice];
    };
  }
}
