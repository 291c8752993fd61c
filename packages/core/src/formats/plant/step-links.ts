// Which steps of a route wait for which: by their order, or by a column such as "Blocked by".
import { InputError, quoted } from "../../errors.js";
import { requireAtMost } from "../limits.js";
import { unbracketed } from "../tables/bracketed-lists.js";
import type { GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import { spellingKey } from "../tables/names.js";
import type { Route, RouteEntry, Routing } from "../tables/route.js";
import type { Table } from "../tables/table.js";
import { PROCESS, STEP } from "../tables/vocabulary.js";
import type { PlantContext } from "./plant-context.js";
import { MOST_LINKS, requireFewLinkedSteps, stepOrder } from "./step-graph.js";
import { AFTER } from "./vocabulary.js";

/** By step: the places of those that it waits for. */
export type Links = readonly (readonly number[])[];

/** Each step with its choice of machines. */
export function stepsOf({ entries }: Route): RouteEntry[][] {
  const steps: RouteEntry[][] = [];
  for (const entry of entries) {
    if (entry.isAlternative) steps[steps.length - 1].push(entry);
    else steps.push([entry]);
  }
  return steps;
}

/** Each step waits for the one before it, or for all that run side by side before it. */
export function linksInOrder(route: Route): Links {
  const steps = stepsOf(route);
  if (steps.some(([{ isBeside }]) => isBeside)) requireFewLinkedSteps(route.name, steps.length);
  let [earlier, current]: number[][] = [[], []];
  return steps.map(([{ isBeside }], at) => {
    if (!isBeside) [earlier, current] = [current, []];
    current.push(at);
    return earlier;
  });
}

/** A few rows of a routing can link every step to every other, in each order. */
export function requireFewLinks(
  orders: readonly { readonly route: Route }[],
  stated?: ReadonlyMap<Route, Links>,
): void {
  const counts = new Map<Route, number>();
  let total = 0;
  for (const { route } of orders) {
    if (!counts.has(route)) {
      const links = stated?.get(route) ?? (route.entries.some(({ isBeside }) => isBeside) ? linksInOrder(route) : []);
      counts.set(
        route,
        links.reduce((count, { length }) => count + length, 0),
      );
    }
    total += counts.get(route) as number;
  }
  requireAtMost(total, MOST_LINKS, "links between steps");
}

/** Nothing where the column names whole jobs, as it then has one value in all of a job's rows. */
export function statedLinks({ table, long, routes }: Routing, context: PlantContext): Map<Route, Links> | undefined {
  const [column] = table?.candidates(AFTER) ?? [];
  if (!table || !long || !column) return undefined;
  const textOf = ({ row }: RouteEntry): string => table.entry(row as GridRow, column).replace(/^(\[\]|0)$/, "");
  const linked = routes.filter(({ entries }) => entries.some(textOf));
  const isOfJob = ({ entries }: Route): boolean =>
    entries.every((entry) => ["", textOf(entries[0])].includes(textOf(entry)));
  if (linked.every(isOfJob)) return undefined;
  const namings = table.columns.filter(
    (own) => own !== long.owner && (STEP.has(own.key) || PROCESS.has(own.key) || own.key === "id"),
  );
  const links = context.attempt("after", () => {
    table.take(column, "after");
    return new Map(linked.map((route) => [route, linksOf(table, column, namings, route, textOf)]));
  });
  if (links) context.count("after", quoted(column.title));
  return links;
}

function linksOf(
  table: Table,
  column: Column,
  namings: readonly Column[],
  route: Route,
  textOf: (entry: RouteEntry) => string,
): Links {
  const steps = stepsOf(route).map(([first]) => first);
  requireFewLinkedSteps(route.name, steps.length);
  const keyOf = (name: string): string => spellingKey(name).replace(/^0+(?=\d)/, "");
  const names = namings.map((naming) => steps.map(({ row }) => keyOf(table.text(row as GridRow, naming))));
  const placesOf = (name: string): number[] | undefined =>
    names.map((own) => [...own.keys()].filter((at) => own[at] === keyOf(name))).find((places) => places.length > 0);
  const links = steps.map((step) => {
    const text = unbracketed(textOf(step));
    const parts = placesOf(text) ? [text] : text.split(/^[\d ]+$/.test(text) ? " " : / ?[,;|+&] ?/);
    return parts
      .filter(Boolean)
      .flatMap(
        (name) =>
          placesOf(name) ??
          table.refuse(
            `${quoted(name)} is no step of ${quoted(route.name)}; a step can wait for steps of its own job, and only whole jobs for each other`,
            step.row,
            column,
          ),
      );
  });
  try {
    stepOrder(links, (step) => names[0][step]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    table.refuse(error.message.replace(/^\S+ makes/, `the steps of ${quoted(route.name)} make`), undefined, column);
  }
  return links;
}
