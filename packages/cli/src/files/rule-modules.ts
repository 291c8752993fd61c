import { stat } from "node:fs/promises";
import { basename, extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, quoted } from "@steadyshop/core/errors";
import { fileCause } from "./file-error.js";

/** The default export of each module, under its file's name. Loading one runs its code. */
export async function loadRuleModules<Rule>(paths: readonly string[]): Promise<Record<string, Rule>> {
  const rules = new Map<string, Rule>();
  for (const path of paths) {
    const name = basename(path, extname(path));
    if (rules.has(name)) throw new InputError(`${path}: another rule is named ${quoted(name)} too; rename one file`);
    await stat(path).catch((error) => {
      throw new InputError(`${path}: cannot read: ${fileCause(error)}`);
    });
    const module = await import(pathToFileURL(resolve(path)).href).catch((error) => {
      throw new InputError(`${path}: cannot load it as a JavaScript module: ${error}`);
    });
    if (typeof module.default !== "function")
      throw new InputError(`${path}: its default export must be a function from the plan to a dispatcher`);
    rules.set(name, module.default);
  }
  return Object.fromEntries(rules);
}
