import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { looksLikeDescription } from "@steadyshop/core/formats/import/description";

/** A description's paths start from its own folder. */
export const besideDescription = (description: string, file: string): string =>
  isAbsolute(file) ? file : join(dirname(description), file);

const MOST_BYTES = 1e6;

/** The files that a description names, which no output may replace. None for any other file. */
export function describedFiles(path: string | undefined): string[] {
  try {
    const stats = path === undefined ? undefined : statSync(path);
    if (!path || !stats?.isFile() || stats.size > MOST_BYTES) return [];
    const text = readFileSync(path, "utf8").trimStart();
    if (!looksLikeDescription(path, text)) return [];
    return (JSON.parse(text).tables as { file: string }[]).map(({ file }) => besideDescription(path, file));
  } catch {
    // Reading it in earnest says what is wrong.
    return [];
  }
}
