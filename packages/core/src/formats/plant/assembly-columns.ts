// Which orders wait for which: a part names its parent, or an assembly lists what it comes after.
import { InputError, quoted } from "../../errors.js";
import { assemblyOrder } from "../../shop/assemblies.js";
import { listed } from "../reading.js";
import { spellingKey } from "../tables/names.js";
import type { JobFacts, JobTable } from "./job-columns.js";
import { finderAmong, type Order } from "./orders.js";
import type { PlantContext } from "./plant-context.js";
import { atCell } from "./timeline.js";
import { AFTER, PARENT } from "./vocabulary.js";

export function addAssemblies(
  facts: readonly JobFacts[],
  orders: readonly Order[],
  { table, rows }: JobTable,
  context: PlantContext,
): void {
  if (table.candidates(AFTER).length === 0 && !table.has(PARENT)) return;
  const jobNamed = finderAmong(orders.map(({ name }, job) => ({ name, job })));
  const split = new Set(orders.flatMap(({ name, number }) => (number && number !== name ? spellingKey(number) : [])));
  const strangers = new Set<string>();
  const parts = context.attempt("after", () => {
    const parts = facts.map(({ after = [] }) => new Set(after));
    const [after, parent] = [table.find(AFTER, "jobs to wait for"), table.find(PARENT, "parent order")];
    rows.forEach((own, job) => {
      for (const column of [after, parent]) {
        const row = own.find((row) => table.entry(row, column) !== "");
        if (!row || !column) continue;
        const text = table.entry(row, column);
        // Beside operations, "Predecessor" may as well name the step before.
        if (row !== own[0] || own.some((other) => ![text, ""].includes(table.entry(other, column)))) {
          table.refuse(
            "it differs between the rows of one job, but only whole jobs can wait for each other",
            row,
            column,
          );
        }
        for (const name of jobNamed(text) ? [text] : text.split(/ ?[,;|+&] ?/).filter(Boolean)) {
          const other = jobNamed(name);
          if (!other && split.has(spellingKey(name)))
            table.refuse(`order ${quoted(name)} has several rows; name one, as the jobs are named`, row, column);
          if (column === after)
            parts[job].add(other?.name ?? table.refuse(`there is no job ${quoted(name)}`, row, column));
          else if (!other) strangers.add(name);
          // The top order of a tree may name itself.
          else if (other.job !== job) parts[other.job].add(orders[job].name);
        }
      }
    });
    const jobs = orders.map(({ name }, job) => ({ name, operations: [], after: [...parts[job]] }));
    atCell(table, undefined, after ?? parent, () => {
      try {
        assemblyOrder(jobs);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(error.message.replace(/^jobs\[\d+\]\.after makes/, "it makes"))
          : error;
      }
    });
    if (parts.some(({ size }) => size > 0))
      for (const column of [after, parent]) if (column) context.count("after", quoted(column.title));
    return parts;
  });
  if (strangers.size > 0)
    context.notify(
      `warning: ${table.grid.place}: parent orders that are not in the plan wait for nothing: ${listed([...strangers])}`,
    );
  parts?.forEach((own, job) => {
    if (own.size > 0) facts[job].after = [...own];
  });
}
