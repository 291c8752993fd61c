// The search of a large shop, where timing one move to the end of the plan would take milliseconds. It improves one
// window after another from now on, as far as its work goes: the news bears on those, and they are carried out first.
import { type Anchor, type Arrangement, type Shop, type StreamName, streamKey, type Terms } from "@steadyshop/core";
import type { Kernel } from "../kernel.js";
import { PlantWindows } from "../windows/plant-window.js";

/** Operations of each machine in a window. */
const DEPTH = 18;
/** Nanoseconds for each operation: in its own window, and in the survey of the whole shop that comes before each window. */
const WORK = { screening: 40e3, survey: 2e3 };
/** At its coldest the screening moves least, and only what pays. */
const PROGRESS = 1;

interface Aim {
  readonly prices: Terms;
  readonly budget: number;
  readonly movePrice?: number;
}

export class AnchoredWindows {
  private readonly windows: PlantWindows;
  private readonly length: number;

  constructor(
    kernel: Kernel,
    private readonly shop: Shop,
    anchor: Anchor,
    earlyMaintenance: boolean,
  ) {
    this.length = DEPTH * shop.machineCount;
    this.windows = new PlantWindows(kernel, shop, earlyMaintenance, this.length, anchor);
  }

  improve(start: Arrangement, { prices, budget, movePrice }: Aim, stream: StreamName): Arrangement {
    const { shop, windows, length } = this;
    const screening = Math.min(budget, WORK.screening * length);
    const count = Math.max(1, Math.round(budget / (screening + WORK.survey * shop.operationCount)));
    let solution = start;
    for (let index = 0, from = 0; index < count; index++) {
      const to = Math.min(shop.operationCount, from + length);
      windows.survey(solution, prices, PROGRESS, streamKey([...stream, "survey", index]), movePrice);
      windows.improve({ from, to }, screening, streamKey([...stream, index]));
      solution = windows.kept();
      from = to % shop.operationCount;
    }
    return solution;
  }
}
