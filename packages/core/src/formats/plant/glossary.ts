import type { Glossary } from "../../shop/glossary.js";
import type { MachineInput } from "../../shop/instance.js";
import type { MachinePark } from "./machine-park.js";
import type { PlantContext } from "./plant-context.js";

/** The shop's field, where its tables have terms to remember. It speaks only of the shop's `machines`. */
export function glossaryOf(
  { priorities, efficiencies: shares }: PlantContext,
  park: MachinePark,
  machines: readonly MachineInput[],
  earlier: Glossary | undefined,
): { glossary?: Glossary } {
  const present = new Set(machines.map(({ name }) => name));
  const workCentres = park.groupNames
    .map((name) => ({ name, machines: park.resolve(name).filter((machine) => present.has(machine)) }))
    .filter(({ name, machines }) => machines.some((machine) => machine !== name));
  const efficiencies = [...(shares ?? [])].flatMap(([machine, share]) =>
    present.has(machine) ? { machine, share } : [],
  );
  const glossary = {
    ...earlier,
    ...(priorities && { priorities }),
    ...(workCentres.length > 0 && { workCentres }),
    ...(efficiencies.length > 0 && { efficiencies }),
  };
  return Object.keys(glossary).length > 0 ? { glossary } : {};
}
