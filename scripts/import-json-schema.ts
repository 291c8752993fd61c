// The published JSON Schema of an import file, made from the schema that validates.
// schema/import.schema.json is the snapshot of its test: npx vitest run json-schema --update
import * as z from "zod/mini";
import { descriptionSchema } from "../packages/core/src/formats/import/description-schema.js";
import { described } from "./instance-json-schema.js";

/** By the field's path. */
const DESCRIPTIONS: Readonly<Record<string, string>> = {
  questions: 'What is open, in words. Only for people: a question is open for as long as its value ends in "?".',
  settings: "Input options, under the library's names. Flags overrule them.",
  "settings.start": "The date and time of time 0.",
  "settings.ignore": "Fields to leave unused, such as due or setup.",
  "settings.week": "For a log of failures: working hours in words, such as Mon-Fri 06:00-22:00.",
  tables: "One entry for each CSV file, and for each sheet of a workbook.",
  "tables.file": "Its path, from the folder of this file.",
  "tables.sheet": "Without one, the entry speaks of the whole file.",
  "tables.holds": "Without it, a sheet of the file that has the operations is told by its headings.",
  "tables.columns":
    'By heading: a role of --columns, "ignored", "unused" (nothing is said) or "auto" (the layout says).',
  "tables.recognised":
    "The headings whose meaning was recognised and not stated, so that doubts about them are still raised.",
  "tables.answers": "By question, as --answer takes them.",
};

export function importJsonSchema(): object {
  const { $schema, ...schema } = z.toJSONSchema(descriptionSchema, { io: "input" });
  const description = "Where a plant's tables are, and what their sheets and columns mean.";
  return { $schema, title: "Steadyshop import file", description, ...described(schema, DESCRIPTIONS) };
}
