import { exp, log, pow } from "../portable-math/index.js";
import type { MachineData } from "./instance.js";

/** The most processing time between two PMs: the plant's own interval, or T* (thesis, equation 3.2). */
export function maintenanceInterval(machine: MachineData): number {
  const { scale, shape, maintenanceTime, repairTime } = machine;
  if (machine.maintenanceInterval !== undefined) return machine.maintenanceInterval;
  if (shape <= 1 || repairTime === 0) return Infinity;
  return scale * pow(maintenanceTime / (repairTime * (shape - 1)), 1 / shape);
}

/** Thesis, equation 3.5. */
export function meanTimeToFailure({ scale, shape }: Pick<MachineData, "scale" | "shape">): number {
  return scale * gamma(1 + 1 / shape);
}

/** The expected number of failures from new up to `age`, under minimal repair. */
export function cumulativeHazard(age: number, scale: number, shape: number): number {
  return pow(age / scale, shape);
}

/** Γ(x) for x > 0. Exact at whole numbers, where Z3 would otherwise miss an age that just reaches the MTTF. */
export function gamma(x: number): number {
  if (x > 171) return Infinity;
  if (Number.isInteger(x)) return x <= 2 ? 1 : (x - 1) * gamma(x - 1);
  // Stirling's series reaches double precision from here up.
  if (x < 20) return gamma(x + 1) / x;
  const series = 1 / (12 * x) - 1 / (360 * pow(x, 3)) + 1 / (1260 * pow(x, 5)) - 1 / (1680 * pow(x, 7));
  return Math.sqrt((2 * Math.PI) / x) * exp(x * (log(x) - 1) + series);
}
