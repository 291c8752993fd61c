import { quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import type { Names } from "../tables/names.js";
import type { Routing } from "../tables/route.js";
import type { ChangeoverTable } from "./changeover-table.js";
import type { PlantContext } from "./plant-context.js";
import { OWN_CHANGEOVER } from "./routing-vocabulary.js";
import { FAMILY } from "./vocabulary.js";

/** A changeover time in an operation's own row is a setup, unless it is needed only after another family. */
export function changeoversBesideOperations(
  { table, long }: Routing,
  families: Names,
  context: PlantContext,
): ChangeoverTable | undefined {
  if (!table || !long?.machine) return undefined;
  const [[family], [column]] = [table.candidates(FAMILY), table.candidates(OWN_CHANGEOVER)];
  if (!family || !column || context.ignored.has("family")) return undefined;
  const text = `it may be needed before every operation, or only where the ${quoted(family.title)} changes`;
  const choices = { always: "it counts before every operation", family: "it counts only after another family" };
  if (ask(table, { id: "changeover", text, choices, assumed: "always", column }, context.notify) === "always")
    return undefined;
  const times = context.values("changeovers", table, column, (row) => context.timeline.length(table, row, column));
  const entries = [...(times ?? [])].map(([row, time]) => ({
    row,
    from: "*",
    to: families.of(table.name(row, family, "family")),
    time,
  }));
  return { table, machine: long.machine, entries };
}
