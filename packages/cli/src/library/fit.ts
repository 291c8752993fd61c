import { quoted } from "@steadyshop/core/errors";
import { type Fit, fitMachines } from "@steadyshop/core/fitting/machine-fit";
import { checkFitOptions, type FitOptions } from "../files/fit-options.js";

export type { Fit, MachineFit } from "@steadyshop/core/fitting/machine-fit";
export type { FittedValue } from "@steadyshop/core/fitting/power-law";
export type { FitOptions } from "../files/fit-options.js";

/** Estimates each machine's data from a CSV or XLSX log of its failures and maintenances, or an import file that describes one. */
export async function fit(path: string, options: FitOptions = {}): Promise<Fit> {
  checkFitOptions(options);
  const { readLogFile } = await import("../files/failure-log-file.js");
  const { unit, logs } = await readLogFile(path, options);
  const machines = fitMachines(logs);
  const notices = machines.flatMap(({ name, pool, warnings }) =>
    warnings.map((warning) => `${pool === undefined ? `machine ${quoted(name)}` : `pool ${quoted(pool)}`}: ${warning}`),
  );
  if (machines.every(({ pool }) => pool === undefined) && machines.length > 1 && machines.some(({ scale }) => !scale))
    notices.push(
      "like machines can share one estimate: give --pool all, or --pool HEADING for a column of their models",
    );
  for (const notice of new Set(notices)) options.onNotice?.(notice);
  return { ...(unit && { unit }), machines };
}
