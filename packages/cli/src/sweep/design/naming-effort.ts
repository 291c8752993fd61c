// Release 0.2.0 put the defaults of `searches` and `maxLoops` into a run's name. They are part of the folder's format,
// and stay as they were whatever the solver's defaults become, so that no finished run is done again.
import { constraintsOf, hasFurtherTerms, type InstanceDraft, operationCount } from "@steadyshop/core";
import type { DefaultEffort, GivenSettings } from "../../settings/table.js";

export function namingEffort(given: GivenSettings, instance: InstanceDraft): DefaultEffort {
  const size = operationCount(instance);
  const ideal = given.idealMachines === true;
  const classic = constraintsOf(instance).length === 0 && !hasFurtherTerms({ ...given, makespanWeight: 1 });
  const isPlant = !classic && !ideal;
  const hasPrices = Boolean(given.flowTimeWeight) || instance.jobs.some(({ due }) => due !== undefined);
  const screens = isPlant && instance.kind === "job" && hasPrices && size >= 500;
  const halvings = (isPlant ? [0, 800, 2000] : [4000, 16_000, 100_000]).filter((most) => size > most).length;
  const searches = screens ? 2 : 16 >> halvings;

  if (classic && !ideal && given.buffers !== false && size >= 1500) return { searches, loops: size > 100_000 ? 4 : 8 };
  if (screens && size >= 2500) return { searches, loops: size > 10_000 ? 3 : 6 };
  if (!classic && size >= (ideal ? 10_000 : 5000)) return { searches, loops: 4 };
  let next = searches * size * (classic ? 80e3 : ideal ? 40e3 : screens ? 550e3 : 120e3);
  let loops = 0;
  for (let work = 0; loops < 2 || (work < 10e9 && loops < 16); loops++, next *= 1.1) work += next;
  return { searches, loops };
}
