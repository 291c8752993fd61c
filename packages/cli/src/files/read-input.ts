// Opens the tables that a description names, and has a reader follow it.
import { type Following, follow, type GeneralSettings, type Input } from "@steadyshop/core/formats/import/input";
import type { Grid } from "@steadyshop/core/formats/tables/grid";
import type { Source } from "./description-file.js";
import { readInputFile } from "./input-file.js";
import { gridsIn } from "./read-grids.js";

export interface InputReader extends Pick<Following, "vocabulary" | "notify" | "onAccount"> {
  /** The main file is no table, such as a shop in JSON. */
  readonly skipsMain?: boolean;
}

export async function readInput<Result>(
  description: Source<GeneralSettings & { readonly encoding?: string }>,
  { skipsMain, ...reader }: InputReader,
  read: (input: Input) => Result,
): Promise<Result> {
  const { main, opened, tables, settings } = description;
  const files = new Map<string, readonly Grid[]>();
  for (const path of new Set([main, ...tables.map(({ file }) => file)])) {
    if (skipsMain && path === main) continue;
    const file = path === opened?.path ? opened : await readInputFile(path, reader.notify, settings.encoding);
    files.set(path, await gridsIn(file));
  }
  return follow({ ...reader, description, files, main: skipsMain ? undefined : main }, read);
}
