import type { Glossary, PriorityScale } from "../../shop/glossary.js";
import type { MachineInput } from "../../shop/instance.js";
import type { MachinePark } from "./machine-park.js";

/** The shop's field, where its tables have terms to remember. Work centres keep only the shop's `machines`. */
export function glossaryOf(
  priorities: PriorityScale | undefined,
  park: MachinePark,
  machines: readonly MachineInput[],
): { glossary?: Glossary } {
  const present = new Set(machines.map(({ name }) => name));
  const workCentres = park.groupNames
    .map((name) => ({ name, machines: park.resolve(name).filter((machine) => present.has(machine)) }))
    .filter(({ name, machines }) => machines.some((machine) => machine !== name));
  if (!priorities && workCentres.length === 0) return {};
  return { glossary: { ...(priorities && { priorities }), ...(workCentres.length > 0 && { workCentres }) } };
}
