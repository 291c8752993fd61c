import { InputError, quoted } from "../errors.js";
import {
  choicesOf,
  type Instance,
  type InstanceDraft,
  MAX_TIME,
  type Machine,
  type MachineConditions,
  type MachineInput,
} from "./instance.js";

/** Machine data in proportion to each machine's mean duration (thesis, section 5.2.1). */
export interface MachineFactors {
  readonly maintenanceFactor: number;
  readonly repairFactor: number;
  readonly scaleFactor: number;
  readonly shape: number;
}

export const DEFAULT_FACTORS: MachineFactors = {
  maintenanceFactor: 0.8,
  repairFactor: 0.4,
  scaleFactor: 6,
  shape: 2.5,
};

export function lacksData({ scale, shape, maintenanceTime, repairTime }: MachineInput): boolean {
  return [scale, shape, maintenanceTime, repairTime].includes(undefined);
}

/** Fills in missing machine data from the factors. Data that the shop has is kept. */
export function completeInstance(draft: InstanceDraft, factors: MachineFactors = DEFAULT_FACTORS): Instance {
  const loads = new Map(draft.machines.map(({ name }) => [name, { time: 0, count: 0 }]));
  for (const { operations } of draft.jobs) {
    for (const operation of operations) {
      for (const { machine, duration } of choicesOf(operation)) {
        const load = loads.get(machine) as { time: number; count: number };
        load.time += duration;
        load.count++;
      }
    }
  }
  const machines = [...loads.values()].map(({ time, count }, index): Machine => {
    const { name, scale, shape, maintenanceTime, repairTime, maintenanceInterval, ...conditions } =
      draft.machines[index];
    // Rounded so that files show 257.6, not 257.59999999999997.
    const share = (factor: Exclude<keyof MachineFactors, "shape">, what: string, most: number): number => {
      const value = Number(((factors[factor] * time) / Math.max(count, 1)).toPrecision(12));
      if (value <= most) return value;
      throw new InputError(
        `the ${factor.replace("F", " f")} ${factors[factor]} gives machine ${quoted(name)} ${what} of ${value}, which is over the limit of ${most.toExponential()}`,
      );
    };
    return {
      name,
      // A machine with no work never ages, so any valid scale serves.
      scale: scale ?? (share("scaleFactor", "a scale", Number.MAX_VALUE) || 1),
      shape: shape ?? factors.shape,
      maintenanceTime: maintenanceTime ?? share("maintenanceFactor", "a PM time", MAX_TIME),
      repairTime: repairTime ?? share("repairFactor", "a repair time", MAX_TIME),
      ...(maintenanceInterval !== undefined && { maintenanceInterval }),
      ...conditions,
    };
  });
  return { ...draft, machines };
}

export type Variation = Pick<MachineConditions, "repairVariation" | "durationVariation">;

/** Typical of real shops. A plan that assumes fixed times also shows how it holds under these. */
export const USUAL_VARIATION: Required<Variation> = { repairVariation: 1, durationVariation: 0.2 };

/** Gives this variation to the machines that have none of their own. */
export function withVariation(instance: Instance, { repairVariation, durationVariation }: Variation): Instance {
  const machines = instance.machines.map((machine) => ({
    ...machine,
    ...(repairVariation && { repairVariation: machine.repairVariation ?? repairVariation }),
    ...(durationVariation && { durationVariation: machine.durationVariation ?? durationVariation }),
  }));
  return { ...instance, machines };
}

/** A breakdown costs nothing, so no PM is ever due, and no time varies. */
export function withIdealMachines(instance: Instance): Instance {
  const machines = instance.machines.map(
    ({ maintenanceInterval, age, repairVariation, durationVariation, ...machine }) => ({
      ...machine,
      repairTime: 0,
    }),
  );
  return { ...instance, machines };
}
