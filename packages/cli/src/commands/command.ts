import type { Argv } from "yargs";
import type { Console } from "../terminal/console.js";
import { checkedValue, type Flags, type Repeats, withCheckedValues } from "./flag-values.js";

export type { Flags };

/** One subcommand. Its module loads for every run, even `--help`, so `run` imports what is heavy. */
export interface Command<Args> {
  /** In yargs's notation, such as "solve <instance>". */
  readonly usage: string;
  readonly summary: string;
  /** By name: what each stands for. */
  readonly positionals?: Readonly<Record<string, string>>;
  readonly flags: Flags;
  readonly examples: readonly (readonly [command: string, purpose: string])[];
  run(args: Args, console: Console): Promise<void>;
}

export function describeTo(
  parser: Argv,
  { usage, positionals = {}, flags, examples }: Command<never>,
  repeats: Repeats,
): Argv {
  for (const [name, describe] of Object.entries(positionals)) {
    const array = usage.includes(`${name}..`);
    parser.positional(name, { describe, type: "string", coerce: checkedValue(name, { array }, repeats) });
  }
  for (const [command, purpose] of examples) parser.example(`$0 ${command}`, purpose);
  return parser.options(withCheckedValues(flags, repeats));
}
