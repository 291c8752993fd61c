// Common random numbers for policies that differ in their machines, their order and their PMs.
//
// An operation's duration factor belongs to its job and step, wherever and whenever it runs. Breakdowns belong to the
// machine: they are a Poisson process of rate 1 along its cumulative hazard, each with its own repair time. An operation
// uses up λ of that axis, so under any policy that cannot look ahead its failures are Poisson with mean λ, as in the model.

import type { ExtraTime } from "../dispatching/dispatcher.js";
import { cos, exp, log } from "../portable-math/index.js";
import { randomStream, type StreamName } from "../random.js";
import { drawPoisson } from "../schedule/poisson.js";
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
        sum += factor(key, draw + 1, repairDeviation[machine]);
        hazardLeft[machine] -= log(uniform(key, draw + 3));
      }
      return sum;
    }
    function manyRepairFactors(machine: number, rate: number, key: number): number {
      const random = randomStream([key]);
      return drawRepairFactors(random, drawPoisson(random, rate), shop.repairVariation[machine]);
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
