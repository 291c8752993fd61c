// Dry runs of a policy: the first as it is, and the others with its numbers moved at random.
import { policyLayout, pricesOf, type RollingPolicy, type Schedule } from "@steadyshop/core";
import type { Engine } from "../engine.js";
import type { JobKind } from "../job.js";
import { FloorSimulator, floorCost, type Spread } from "../rolling/floor-simulator.js";
import { subKey } from "../rolling/policy-evolution.js";
import { ScheduleRows } from "../schedule-rows.js";
import { REALS } from "../workspace.js";

export interface Variants {
  readonly count: number;
  readonly key: bigint;
  readonly spread?: Spread;
}

interface Arrays {
  readonly numbers: Float64Array;
  /** The dry runs, and then any frozen part. */
  readonly schedules: ScheduleRows;
}

export const forecastJob: JobKind<Variants & { readonly timeScale: number; readonly hasFrozen: boolean }, Arrays> = {
  name: "forecasts",
  layout: (cut, shop, { count, hasFrozen }) => ({
    numbers: cut(REALS, policyLayout(shop).length),
    schedules: new ScheduleRows(cut, shop, count + Number(hasFrozen)),
  }),
  outline: (shop, { count }) => ({ tracks: 1, pieces: count, cost: count * floorCost(shop) }),
  open(kernel, shop, { timeScale, key, spread, count, hasFrozen }, { numbers, schedules }) {
    const simulator = new FloorSimulator(kernel, shop, timeScale, pricesOf({ makespanWeight: 1 }));
    simulator.numbers.set(numbers);
    return {
      piece(_track, _round, index) {
        simulator.takePolicy(Math.min(1, index), subKey(key, index), spread);
        schedules.set(index, simulator.forecast(hasFrozen ? schedules.at(count) : undefined));
      },
    };
  },
};

export function forecastsOf(
  engine: Engine,
  { timeScale, numbers }: RollingPolicy,
  variants: Variants = { count: 1, key: 0n },
  frozen?: Schedule,
): Promise<Schedule[]> {
  return engine.run(
    forecastJob,
    { ...variants, timeScale, hasFrozen: frozen !== undefined },
    {
      write(arrays) {
        arrays.numbers.set(numbers);
        if (frozen) arrays.schedules.set(variants.count, frozen);
      },
      read: ({ schedules }) => Array.from({ length: variants.count }, (_, index) => schedules.copyAt(index)),
    },
  );
}
