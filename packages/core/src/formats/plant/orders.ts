// A table of orders, and how it joins the routing: by the order's own name, or by its item.
import { quoted } from "../../errors.js";
import { listed } from "../reading.js";
import type { Grid, GridRow } from "../tables/grid.js";
import { type Column, isNamed, meaning } from "../tables/headings.js";
import { leaveOutInactive } from "../tables/idle-rows.js";
import { nearestName, spellingKey } from "../tables/names.js";
import type { Route, Routing } from "../tables/route.js";
import { columnsFlag, Table } from "../tables/table.js";
import { ITEM, JOB, ORDER } from "../tables/vocabulary.js";
import type { PlantContext } from "./plant-context.js";
import {
  AFTER,
  DUE,
  FAMILY,
  LINE,
  ORDER_END,
  ORDER_START,
  PARENT,
  PRIORITY,
  QUANTITY,
  RELEASE,
  WEIGHT,
} from "./vocabulary.js";

const OTHER_NAMES = meaning("salesorder salesorderno customerorder", "reference ref no nr number id", "name");
const FACTS = [DUE, RELEASE, ORDER_START, ORDER_END, PRIORITY, WEIGHT, QUANTITY, PARENT, AFTER, FAMILY];

/** A job to plan: its route, and its row in the table of orders. */
export interface Order {
  readonly name: string;
  readonly route: Route;
  readonly row?: GridRow;
  /** Where the route is an item's. */
  readonly item?: string;
  /** The order's own number, where the job is one of its lines. */
  readonly number?: string;
}

export function findOrders(grid: Grid): Table | undefined {
  return Table.under(grid, (columns) => {
    const has = (words: ReadonlyMap<string, number>): boolean => columns.some(({ key }) => words.has(key));
    return (has(ORDER) && has(ITEM)) || ((has(JOB) || has(ITEM)) && FACTS.some(has));
  });
}

/** "000042" in one export is 42 in the next. */
const linkKey = (name: string): string => spellingKey(name).replace(/^0+(?=\d+$)/, "");

export function finderAmong<Named extends { readonly name: string }>(
  all: readonly Named[],
): (name: string) => Named | undefined {
  const exact = new Map(all.map((one) => [spellingKey(one.name), one]));
  const loose = new Map<string, Named | undefined>();
  for (const one of all) loose.set(linkKey(one.name), loose.has(linkKey(one.name)) ? undefined : one);
  return (name) => exact.get(spellingKey(name)) ?? loose.get(linkKey(name));
}

export function joinOrders(table: Table, { routes, long }: Routing, context: PlantContext): Order[] {
  const routeOf = finderAmong(routes);
  const matches = (column: Column): number => table.rows.filter((row) => routeOf(table.text(row, column))).length;
  const order = table.candidates(ORDER)[0] ?? table.candidates(OTHER_NAMES)[0];
  const items = table.candidates(ITEM);
  // Orders 1, 2, 3 may well be for items 1, 2, 3, so the routing's own heading comes first.
  const isByItem = long !== undefined && ITEM.has(long.owner.key);
  const links =
    items.some(isNamed) && matches(items[0]) > 0 && isByItem
      ? [items[0]]
      : isByItem && items.length > 0
        ? items
        : [order, ...items, ...table.candidates(JOB)].filter(Boolean);
  const [link] = links.map((column) => ({ column, count: matches(column) })).sort((a, b) => b.count - a.count);
  if (!link?.count) {
    const known = listed(
      routes.map(({ name }) => name),
      4,
    );
    table.refuse(
      `nothing ties these orders to the operations, which are for ${known}; name the column that holds these, as in ${columnsFlag("item")}`,
    );
  }
  table.take(link.column, items.includes(link.column) ? "item" : "job");
  table.requireSoundRows();
  const all = table.rows;
  leaveOutInactive(table, context.notify);
  if (!items.includes(link.column)) {
    const routesOf = (rows: readonly GridRow[]): Set<Route | undefined> =>
      new Set(rows.map((row) => routeOf(table.text(row, link.column))));
    const [known, kept] = [routesOf(all), routesOf(table.rows)];
    const open = routes.filter((route) => kept.has(route) || !known.has(route));
    return byName(table, link.column, open, routeOf, context);
  }
  context.strict = true;
  const name = table.find(ORDER, "job") ?? (order && table.take(order, "job"));
  return byItem(table, name, link.column, routes, routeOf, context);
}

function byName(
  table: Table,
  column: Column,
  routes: readonly Route[],
  routeOf: (name: string) => Route | undefined,
  { notify, strict }: PlantContext,
): Order[] {
  const rows = new Map<Route, GridRow>();
  const idle: string[] = [];
  for (const row of table.rows) {
    const name = table.name(row, column, "job");
    const route = routeOf(name);
    if (!route && strict)
      table.refuse(`order ${quoted(name)} has no operations; did you mean ${nearest(name, routes)}?`, row);
    if (!route) idle.push(name);
    else if (rows.has(route)) table.refuse(`order ${quoted(name)} stands twice`, row);
    else rows.set(route, row);
  }
  const unlisted = routes.filter((route) => !rows.has(route)).map(({ name }) => name);
  if (idle.length > 0)
    notify(`warning: ${table.grid.place}: orders with no operations are not planned: ${listed(idle)}`);
  if (unlisted.length > 0)
    notify(`${table.grid.place}: jobs that it does not list are planned all the same: ${listed(unlisted)}`);
  return routes.map((route) => ({ name: route.name, route, row: rows.get(route) }));
}

function byItem(
  table: Table,
  column: Column | undefined,
  items: Column,
  routes: readonly Route[],
  routeOf: (name: string) => Route | undefined,
  { notify }: PlantContext,
): Order[] {
  const numbers = table.rows.map((row) => table.name(row, column ?? items, "order"));
  const lines = new Map<string, number>();
  for (const number of numbers) lines.set(spellingKey(number), (lines.get(spellingKey(number)) ?? 0) + 1);
  const hasLines = lines.size < numbers.length;
  const line = hasLines && column ? table.candidates(LINE).map((own) => table.take(own))[0] : undefined;
  const names = new Set<string>();
  const orders = table.rows.map((row, at): Order => {
    const [number, item] = [numbers[at], table.name(row, items, "item")];
    const route =
      routeOf(item) ??
      table.refuse(`item ${quoted(item)} has no routing; did you mean ${nearest(item, routes)}?`, row, items);
    const part = column ? table.entry(row, line) || item : `row ${row.number}`;
    const name = lines.get(spellingKey(number)) === 1 ? number : `${number} / ${part}`;
    if (names.has(spellingKey(name)))
      table.refuse(`order ${quoted(number)} stands twice; give each row a name of its own`, row);
    names.add(spellingKey(name));
    return { name, route, row, item: route.name, number };
  });
  if (hasLines) {
    const example = orders.find(({ name, number }) => name !== number)?.name;
    notify(
      `${table.grid.place}: each row of an order that has several is a job of its own, such as ${quoted(example)}`,
    );
  }
  const used = new Set(orders.map(({ route }) => route));
  const spare = routes.filter((route) => !used.has(route)).map(({ name }) => name);
  if (spare.length > 0)
    notify(`${table.grid.place}: items with a routing but no order are not planned: ${listed(spare, 6)}`);
  return orders;
}

const nearest = (name: string, routes: readonly Route[]): string =>
  quoted(
    nearestName(
      name,
      routes.map((route) => route.name),
    ),
  );
