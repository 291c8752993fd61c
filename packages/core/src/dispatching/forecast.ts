// An order that is dispatched by mean times and then kept fixed falls ever further behind: each late job holds up its next
// machine, and no early one makes up for it. A forecast plays each pick in some scenarios, so the next picks know of that.
import type { Random } from "../random.js";
import { drawPoisson } from "../schedule/poisson.js";
import { drawFactor, drawRepairFactors } from "../schedule/simulation.js";
import { ShopFloor } from "../schedule/timing.js";
import type { Shop } from "../shop/shop.js";

/** The shares of scenarios in which a machine, and a job, may be later than the dispatcher takes them to be. */
export interface Risks {
  readonly machineRisk: number;
  readonly jobRisk: number;
}

const SCENARIOS = { least: 8, most: 32, operations: 3.2e6 };

export function forecastScenarios({ operationCount }: Shop): number {
  return Math.min(SCENARIOS.most, Math.max(SCENARIOS.least, Math.floor(SCENARIOS.operations / operationCount)));
}

export class Forecast {
  private readonly floors: ShopFloor[];
  private readonly ends: Float64Array;

  constructor(
    private readonly shop: Shop,
    private readonly risks: Risks,
    private readonly random: Random,
  ) {
    this.floors = Array.from({ length: forecastScenarios(shop) }, () => new ShopFloor(shop));
    this.ends = new Float64Array(this.floors.length);
  }

  /** Does the operation in every scenario, at this λ. */
  run(operation: number, choice: number, maintained: number, rate: number): [machineFree: number, jobFree: number] {
    const { shop, floors, ends, random, risks } = this;
    const machine = shop.choices.machine[choice];
    for (let at = 0; at < floors.length; at++) {
      const repairs = drawRepairFactors(random, drawPoisson(random, rate), shop.repairVariation[machine]);
      const change = drawFactor(random, shop.durationVariation[machine]) - 1;
      const extra = repairs * shop.repairTime[machine] + change * shop.choices.duration[choice];
      ends[at] = floors[at].run(operation, choice, floors[at].earliestStart(operation, choice, maintained, 0), extra);
    }
    ends.sort();
    const endAt = (risk: number): number => ends[Math.max(0, ends.length - 1 - Math.floor(risk * ends.length))];
    return [endAt(risks.machineRisk), endAt(risks.jobRisk) + shop.wait[operation]];
  }
}
