import { within } from "@steadyshop/core/errors";
import { decodeText, isZip } from "@steadyshop/core/formats/decode";
import { MAX_BYTES } from "@steadyshop/core/formats/limits";
import type { Notify } from "@steadyshop/core/formats/reading";
import { encodingNamed } from "./code-pages.js";
import { readBytes } from "./read-file.js";

/** A user's file, read once, as it may be a pipe. */
export interface InputFile {
  readonly path: string;
  /** Decoded text, or the bytes of a workbook. */
  readonly content: string | Uint8Array;
  /** Hears of what is odd in its cells. */
  readonly notify?: Notify;
}

export async function readInputFile(path: string, notify: Notify, encoding?: string): Promise<InputFile> {
  const bytes = await readBytes(path, MAX_BYTES);
  const codePage = encoding === undefined ? undefined : encodingNamed(encoding);
  const own = about(path, notify);
  return { path, content: isZip(bytes) ? bytes : within(path, () => decodeText(bytes, own, codePage)), notify: own };
}

export function about(path: string, notify: Notify): Notify {
  return (notice) => notify(`${path}: ${notice}`);
}
