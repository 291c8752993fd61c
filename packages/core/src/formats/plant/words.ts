// The planner's own words for jobs and operations, and their families for changeovers.
import type { GridRow } from "../tables/grid.js";
import { type Column, isNamed } from "../tables/headings.js";
import { isMergedDown } from "../tables/merged-cells.js";
import type { Names } from "../tables/names.js";
import type { Table } from "../tables/table.js";
import { ITEM, JOB, MACHINE } from "../tables/vocabulary.js";
import type { JobFacts, JobTable } from "./job-columns.js";
import type { PlantContext } from "./plant-context.js";
import { DESCRIPTION, FAMILY, JOB_DESCRIPTION } from "./vocabulary.js";

/** By row: what differs between the operations of a job. */
export interface OperationWords {
  description?: ReadonlyMap<GridRow, string>;
  family?: ReadonlyMap<GridRow, string>;
}

/** `families` are those of the changeover tables, if there are any. */
export function addWords(
  facts: readonly JobFacts[],
  { table, rows }: JobTable,
  isLong: boolean,
  families: Names,
  context: PlantContext,
): OperationWords {
  const words: OperationWords = {};
  const texts = (
    field: "item" | "description" | "family",
    column: Column | undefined,
  ): ReadonlyMap<GridRow, string> | undefined =>
    column &&
    context.values(field, table, context.ignored.has(field) ? column : table.take(column, field), (row) =>
      field === "family" ? families.of(table.name(row, column, field)) : table.entry(row, column),
    );
  const give = (field: "item" | "description" | "family", values: ReadonlyMap<GridRow, string> | undefined): void => {
    if (values) {
      rows.forEach((own, job) => {
        const value = own.map((row) => values.get(row)).find(Boolean);
        if (value) facts[job][field] = value;
      });
    }
  };
  const isOfJobs = (values: ReadonlyMap<GridRow, string>, mayBeBlank: boolean): boolean =>
    rows.every((own) => own.every((row) => values.get(row) === values.get(own[0]) || (mayBeBlank && !values.has(row))));

  const hasChangeovers = families.all.length > 0;
  const family = texts(
    "family",
    table.candidates(FAMILY)[0] ??
      (hasChangeovers && !facts.some(({ family }) => family) ? columnOfFamilies(table, families) : undefined),
  );
  if (!hasChangeovers) context.discount("family");
  // A job's name typed on its first row only shows that blanks mean "as above".
  const isSparse =
    rows.some((own) => own.length > 1) &&
    table.columns.some(
      (column) =>
        JOB.has(column.key) &&
        (isMergedDown(table.grid, column) || table.rows.some((row) => table.text(row, column) === "")),
    );
  if (family && !isOfJobs(family, isSparse)) words.family = family;
  else give("family", family);

  // Beside operations, "Material" is more often steel or oak than an item.
  const item = table
    .candidates(ITEM)
    .find((column) => isNamed(column) || !/^(material|rout|bom|bill)/.test(column.key));
  if (!facts.every((own) => own.item)) give("item", texts("item", item));
  give("description", texts("description", table.candidates(JOB_DESCRIPTION)[0]));
  const [column] = table
    .candidates(DESCRIPTION)
    .filter((column) => table.rows.some((row) => /\p{L}/u.test(table.entry(row, column))));
  const description = texts("description", column);
  const isGeneral = column && DESCRIPTION.get(column.key) === 1 && !table.has(JOB_DESCRIPTION);
  const repeats =
    description &&
    isGeneral &&
    isOfJobs(description, false) &&
    rows.some((own) => own.length > 1 && description.has(own[0]));
  if (isLong && !repeats) words.description = description;
  else if (!table.has(JOB_DESCRIPTION)) give("description", description);
  return words;
}

/** Changeovers may be between colours, materials or the items themselves. */
function columnOfFamilies(table: Table, families: Names): Column | undefined {
  const share = (column: Column): number => {
    const texts = [...new Set(table.rows.map((row) => table.entry(row, column)))].filter(Boolean);
    // Families 1, 2 and 3 would match a column of steps.
    const mayBeNumbers = JOB.has(column.key) || ITEM.has(column.key);
    return (
      texts.filter((text) => families.has(text) && (mayBeNumbers || /\p{L}/u.test(text))).length /
      Math.max(1, texts.length)
    );
  };
  const shares = table.columns
    .filter(({ key }) => key && !MACHINE.has(key))
    .map((column) => ({ column, share: share(column) }));
  const [best] = shares.sort((a, b) => b.share - a.share);
  return best?.share >= 0.5 ? best.column : undefined;
}
