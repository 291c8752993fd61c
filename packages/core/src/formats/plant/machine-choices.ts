// Amends the operations' choices of machine by what the table of machines says.
import { InputError, quoted } from "../../errors.js";
import { type Alternative, choicesOf, type Job, type Operation } from "../../shop/instance.js";
import { MAX_CHOICES } from "../limits.js";
import { tidy } from "../numbers.js";
import { listed } from "../reading.js";
import type { Routing } from "../tables/route.js";
import { efficienciesIn, MOST_COPIES } from "./machine-capacity.js";
import type { MachinePark } from "./machine-park.js";
import type { OperationColumns } from "./operation-columns.js";
import type { Order } from "./orders.js";
import type { PlantContext } from "./plant-context.js";
import { ACTIVITY } from "./vocabulary.js";

function withChoices(
  jobs: readonly Job[],
  amend: (choice: Alternative, job: number) => Partial<Alternative> | undefined,
): Job[] {
  return jobs.map((job, at) => {
    const amended = <Choice extends Alternative>(choice: Choice): Choice => {
      const fields = amend(choice, at);
      return fields ? { ...choice, ...fields } : choice;
    };
    const operations = job.operations.map((operation): Operation => {
      const { alternatives } = operation;
      return amended(alternatives ? { ...operation, alternatives: alternatives.map(amended) } : operation);
    });
    return { ...job, operations };
  });
}

/** A machine with no limit on its jobs becomes one like machine for each job that may use it. */
export function withOwnCopies(jobs: Job[], park: MachinePark, { notify }: PlantContext): Job[] {
  if (park.unlimited.size === 0) return jobs;
  const turns = new Map([...park.unlimited].map((name) => [name, new Map<number, number>()]));
  jobs.forEach(({ operations }, job) => {
    for (const { machine } of operations.flatMap(choicesOf)) {
      const own = turns.get(machine);
      if (own && !own.has(job)) own.set(job, own.size);
    }
  });
  const used = [...turns].filter(([, own]) => own.size > 1);
  for (const [name, { size }] of used) {
    park.setCount(name, Math.min(size, MOST_COPIES));
    if (size <= MOST_COPIES) continue;
    notify(
      `warning: ${quoted(name)} has no limit, but its ${size} jobs share ${MOST_COPIES} like machines, and may queue; give its time as a "Wait" after the step before instead`,
    );
  }
  if (used.length > 0)
    notify(
      `a capacity with no limit is read as a like machine for each job, for ${listed(used.map(([name]) => name))}`,
    );
  const copies = new Map(used.map(([name]) => [name, park.own(name)]));
  return withChoices(jobs, ({ machine }, job) => {
    const own = copies.get(machine);
    return own && { machine: own[(turns.get(machine)?.get(job) as number) % own.length] };
  });
}

/** A duration is the standard's, so a machine at 50% takes twice as long. */
export function atMachineSpeeds(jobs: Job[], routing: Routing, park: MachinePark, context: PlantContext): Job[] {
  const speeds = new Map<string, number>();
  // A dispatch list has each machine's own times, and a JSON instance may have been converted with this very table.
  const isPlanned = routing.table?.columns.some(({ key }) => key === "buffer") && routing.table.has(ACTIVITY);
  const doubt = routing.table ? "" : "; if the instance's times allow for that already, give --ignore efficiency";
  for (const { table, names } of park.tables) {
    const shares = [...(efficienciesIn(table, context) ?? [])].flatMap(([row, share]) =>
      (names.get(row) ?? []).map((name) => ({ name, share })),
    );
    if (isPlanned) {
      context.discount("efficiency");
      continue;
    }
    for (const { name, share } of shares) for (const machine of park.own(name)) speeds.set(machine, share);
    if (shares.length === 0) continue;
    const examples = shares.slice(0, 5).map(({ name, share }) => `${quoted(name)} ${tidy(100 * share)}%`);
    context.notify(
      `${doubt && "warning: "}${table.grid.place}: durations, but not setups, are divided by the machine's efficiency: ${examples.join(", ")}${shares.length > 5 ? ", …" : ""}${doubt}`,
    );
  }
  if (speeds.size === 0) return jobs;
  context.efficiencies = speeds;
  return withChoices(jobs, ({ machine, duration }) => {
    const speed = speeds.get(machine);
    return speed === undefined ? undefined : { duration: tidy(duration / speed) };
  });
}

/** Counts them before any is made. */
export function requireFewChoices(
  { routing, orders, park }: { routing: Routing; orders: readonly Order[]; park: MachinePark },
  { alternatives = [] }: OperationColumns,
): void {
  let count = 0;
  for (const { route } of orders) {
    for (const { operation, row } of route.entries) {
      for (const { machine } of choicesOf(operation)) count += park.resolve(machine).length;
      for (const { machines } of alternatives)
        for (const name of (row && machines.get(row)) ?? []) count += park.resolve(name).length;
    }
    if (count <= MAX_CHOICES) continue;
    throw new InputError(
      `${routing.table ? `${routing.table.grid.place}: ` : ""}the operations, counted once for each machine that can do them, are over the limit of ${MAX_CHOICES}; plan fewer orders at a time, or with fewer like machines`,
    );
  }
}
