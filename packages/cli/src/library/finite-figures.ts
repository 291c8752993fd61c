import { InputError, type Instance, quoted, type Schedule } from "@steadyshop/core";

const areFinite = (value: unknown): boolean =>
  typeof value === "number"
    ? Number.isFinite(value)
    : typeof value !== "object" || Object.values(value ?? {}).every(areFinite);

/** Numbers that are each within their limits can still overflow together. No such plan leaves the library. */
export function requireFiniteFigures({ start }: Schedule, score: object, instance: Instance, settings: object): void {
  if (start.every(Number.isFinite) && areFinite(score)) return;
  let suspect = { what: "", value: 1, size: 0 };
  const consider = (record: object, owner: string): void => {
    for (const [field, value] of Object.entries(record)) {
      if (typeof value !== "number" || value === 0 || field === "seed") continue;
      const size = Math.max(Math.abs(value), 1 / Math.abs(value));
      if (size > suspect.size && Number.isFinite(value)) suspect = { what: field + owner, value, size };
    }
  };
  consider(settings, "");
  for (const machine of instance.machines)
    consider({ ...machine, ...machine.shifts }, ` of machine ${quoted(machine.name)}`);
  for (const job of instance.jobs)
    for (const own of [job, ...job.operations]) consider(own, ` of job ${quoted(job.name)}`);
  throw new InputError(
    `the plan's times overflow, as some number is far too large or too small; the most extreme is the ${suspect.what}, ${suspect.value}`,
  );
}
