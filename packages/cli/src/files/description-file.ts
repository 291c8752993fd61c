// From a path and flags to the description that the readers follow.
import { existsSync } from "node:fs";
import { InputError, quoted, within } from "@steadyshop/core/errors";
import {
  type Description,
  type Holding,
  isOpen,
  looksLikeDescription,
  type TableDescription,
  withoutMark,
} from "@steadyshop/core/formats/import/description";
import type { Notify } from "@steadyshop/core/formats/reading";
import { besideDescription } from "./described-files.js";
import { type InputFile, readInputFile } from "./input-file.js";

/** A description, with the file that was opened to see whether it is one. */
export interface Source<Options> extends Description<Options> {
  /** The first of its files, where that is not a further table. */
  readonly main: string;
  readonly opened?: InputFile;
}

export interface Purpose {
  /** What the main file holds. A shop's may hold more, or be no table. */
  readonly holds: "operations" | "actuals" | "failures";
  /** The further tables. Each is an option too, which names a file. */
  readonly further: readonly Holding[];
  /** Those of a description's settings that bear on it. */
  readonly settings: readonly string[];
}

interface Options {
  readonly encoding?: string;
  readonly ignore?: string | readonly string[];
}

/** `path` is a description or the main file. Options overrule a description, and their files replace its own. */
export async function sourceOf<Given extends Options>(
  path: string,
  purpose: Purpose,
  options: Given,
  notify: Notify,
  given?: InputFile,
): Promise<Source<Given>> {
  const isBuiltIn = purpose.holds === "operations" && !existsSync(path);
  const opened = given ?? (isBuiltIn ? undefined : await readInputFile(path, notify, options.encoding));
  if (!opened || !looksLikeDescription(path, opened.content))
    return { main: path, opened, settings: options, tables: [{ file: path }, ...flaggedFiles(purpose, options)] };
  return sourceIn(await descriptionIn(opened), purpose, options, notify);
}

function flaggedFiles(purpose: Purpose, options: object): TableDescription[] {
  return purpose.further.flatMap((holds): TableDescription[] => {
    const file: unknown = Reflect.get(options, holds);
    return typeof file === "string" ? [{ file, holds }] : [];
  });
}

/** Where no table is said to hold the operations, the first file of which nothing is said does. */
export function mainFileOf({ tables }: Description, { holds }: Pick<Purpose, "holds">): string | undefined {
  const unstated = holds === "operations" ? tables.find((table) => !table.holds && !table.sheet) : undefined;
  return (tables.find((table) => table.holds === holds) ?? unstated)?.file;
}

/** Those that nothing reads, as the description does not say what they hold. */
export function unexplainedFiles(description: Description): string[] {
  const { tables } = description;
  const main = mainFileOf(description, { holds: "operations" });
  const explained = new Set([main, ...tables.flatMap(({ file, holds }) => (holds ? file : []))]);
  return [...new Set(tables.map(({ file }) => file))].filter((file) => !explained.has(file));
}

/** The part of a description that serves one purpose. */
export function sourceIn<Given extends Options>(
  described: Description,
  purpose: Purpose,
  options: Given,
  notify: Notify,
): Source<Given> {
  const { path } = described;
  const flagged = flaggedFiles(purpose, options);
  const main = mainFileOf(described, purpose);
  if (main === undefined) throw new InputError(`${path}: none of its tables holds ${purpose.holds}`);
  const rival = described.tables.find(({ file, holds }) => holds === purpose.holds && file !== main);
  if (rival) throw new InputError(`${path}: both ${main} and ${rival.file} hold ${purpose.holds}; keep one`);
  for (const file of unexplainedFiles(described))
    notify(`warning: ${file} is not used, as nothing tells what it holds; say so in ${path}`);
  const kept = described.tables.filter(({ file, holds }) =>
    holds && purpose.further.includes(holds) ? !flagged.some((table) => table.holds === holds) : file === main,
  );
  const files = new Set(kept.map(({ file }) => file));
  // What is not for this purpose is known, and needs no note.
  const others = described.tables.filter((table) => !kept.includes(table) && table.sheet && files.has(table.file));
  const tables = [...kept, ...others, ...flagged].map((table): TableDescription => {
    const isOwn = [undefined, "settings", purpose.holds, ...purpose.further].includes(table.holds);
    return isOwn && !(others.includes(table) && table.holds)
      ? table
      : { file: table.file, sheet: table.sheet, holds: "ignored" };
  });
  return { path, main, tables, settings: settingsOf(described, purpose, options, notify) };
}

/** With its paths as seen from the working folder. */
export async function descriptionIn({ path, content }: InputFile): Promise<Description> {
  const { parseDescription } = await import("@steadyshop/core/formats/import/description-schema");
  const { settings, tables } = within(path, () => parseDescription(content as string));
  return { path, settings, tables: tables.map((table) => ({ ...table, file: besideDescription(path, table.file) })) };
}

function settingsOf<Given extends Options>(
  { path, settings }: Description,
  purpose: Purpose,
  options: Given,
  notify: Notify,
): Given {
  const own = purpose.settings.flatMap((name) => {
    const value = settings[name];
    if (value === undefined || value === "?" || Reflect.get(options, name) !== undefined) return [];
    if (!isOpen(value)) return [[name, value]];
    notify(
      `warning: ${path}: the ${name} ${quoted(withoutMark(value))} is only a guess; if it is right, remove its "?"`,
    );
    return [[name, withoutMark(value)]];
  });
  const { ignore } = options;
  const both = purpose.settings.includes("ignore") && settings.ignore !== undefined && ignore !== undefined;
  return {
    ...options,
    ...Object.fromEntries(own),
    ...(both && { ignore: [settings.ignore, typeof ignore === "string" ? ignore.split(",") : ignore].flat() }),
  };
}
