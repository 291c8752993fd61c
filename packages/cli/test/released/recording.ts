// What recorder/record.ts keeps of a release, in a folder of `fixtures`. Such a folder must never be rewritten.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));

/** The folder of each recorded release. */
export const RECORDINGS = readdirSync(FIXTURES)
  .filter((name) => name.startsWith("release-"))
  .map((name) => ({ release: name.slice("release-".length), folder: join(FIXTURES, name) }));

/** A command line, run in a copy of the recording. */
export interface Call {
  readonly name: string;
  readonly line: string;
  /** Dotted paths into the JSON output that no search and no random number shapes. "" is the whole of it. */
  readonly exact?: readonly string[];
  readonly writes?: readonly string[];
}

export interface RecordedCall extends Call {
  readonly output?: unknown;
  /** Of each CSV file that it wrote. */
  readonly headings: Readonly<Record<string, readonly string[]>>;
}

/** A search that is stopped after `options.maxLoops`, with a checkpoint. */
export interface Search {
  readonly name: string;
  readonly call: "solve" | "frontier";
  /** A file of the recording, a built-in name, or the arguments of `generate` for a shop too large to store. */
  readonly instance: string | readonly [string, { readonly jobs: number; readonly machines?: number }];
  /** A plan file to start from. */
  readonly from?: string;
  readonly options: { readonly maxLoops: number; readonly [setting: string]: unknown };
}

export interface RecordedSearch extends Search {
  readonly loops: number;
  /** Whether it had more to do. */
  readonly unfinished: boolean;
  /** Of each plan that it gave. */
  readonly objectives: readonly { makespanWeight: number; mean: number; standardError: number }[];
}

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));

export const headingsOf = (csv: string): string[] => readFileSync(csv, "utf8").split(/\r?\n/)[0].split(",");

export const flagsIn = (help: string): string[] => help.match(/(?<=^ {2}(?:-\w, | {4}))--[a-z-]+/gm) ?? [];
