import type { Table } from "../tables/table.js";
import { consequenceOf } from "./consequences.js";

/** In a record of the past, such as actuals or a failure log, people, tools and the like are no rules to keep to. */
export function passOverShopRules(table: Table): void {
  for (const column of table.free) if (consequenceOf(table, column)?.startsWith("the plan ")) table.passOver(column);
}
