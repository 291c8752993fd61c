// One search of `robust`: from one or two parents to a new schedule.
import {
  type Arrangement,
  blend,
  type DispatchRecipe,
  mixJobs,
  type Random,
  type Schedule,
  type Shop,
  type StreamName,
  splice,
  type Weights,
} from "@steadyshop/core";
import type { Simulator } from "../simulation/simulator.js";

/**
 * How a search comes by its schedule:
 * - `construct`: anew, by a dispatching rule or a beam search that aims to beat the parent;
 * - `relink`, `crossover`, `mixJobs`: between two parents;
 * - `reheat`: one parent, searched on;
 * - `mutate`: one parent with one random change, which finds what the soft makespan misjudges;
 * - `climb`: one parent, improved on its simulated z without buffers, for shops in which few buffers pay;
 * - `refit`: one parent as it is, with its starts fitted at length.
 */
export type Operator = "construct" | "relink" | "crossover" | "mixJobs" | "reheat" | "mutate" | "climb" | "refit";

/** Parameters that a schedule passes on to its offspring, so that they settle on what suits the shop. */
export interface Style {
  /** See core's `padding`. */
  readonly caution: number;
  /** As a multiple of the shop's usual: how much slack leaves a path nearly critical, or how hot a plant's annealing is. */
  readonly softness: number;
}

export interface Task extends Style {
  readonly operator: Operator;
  /** Places in the job's list of parents. */
  readonly parents: readonly [number, number];
  readonly weights: Weights;
  readonly stream: StreamName;
  /** In a real shop, `construct` makes this one's plan and searches no further. */
  readonly recipe?: DispatchRecipe;
}

export interface Rules {
  readonly earlyMaintenance: boolean;
  readonly buffers: boolean;
  /** For each task, in nanoseconds of counted work. */
  readonly budget: number;
  /** The sum of the earlier loops' budgets. */
  readonly pastWork?: number;
  /** Stages to leave out, which is how the benchmarks measure what each earns. */
  readonly without?: readonly string[];
}

export interface Improver {
  readonly simulator: Simulator;
  improve(task: Task, first: Schedule, second: Schedule): Schedule;
}

export function uses({ without }: Pick<Rules, "without">, part: string): boolean {
  return !without?.includes(part);
}

/** A point between the parents, or the first of them where the operator takes only one. */
export function recombine(
  shop: Shop,
  operator: Operator,
  first: Arrangement,
  second: Arrangement,
  random: Random,
): Arrangement {
  const share = 0.25 + 0.5 * random();
  if (operator === "relink") return blend(shop, first, second, share, random);
  if (operator === "mixJobs") return mixJobs(shop, first, second, share, random);
  return operator === "crossover" ? splice(shop, first, second, share) : first;
}
