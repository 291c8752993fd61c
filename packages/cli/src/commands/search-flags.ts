// How `solve` and `frontier` are told to run.
import type { RunOptions } from "../library/run.js";
import { nonNegative } from "../settings/rules.js";
import { DEFAULT_CHECKPOINT_SECONDS, type GivenSettings } from "../settings/table.js";
import type { Console } from "../terminal/console.js";
import type { Flags } from "./command.js";
import { pathFlag, ruledFlag, THREADS_FLAG } from "./flags.js";
import { type InstanceArgs, instanceIn } from "./instance-input.js";
import { planIn } from "./plan-input.js";

export interface SearchArgs extends Pick<RunOptions, "threads" | "checkpoint" | "checkpointEvery"> {
  readonly from?: string;
  readonly verbose?: boolean;
}

export const SEARCH_FLAGS: Flags = {
  ...THREADS_FLAG,
  verbose: { type: "boolean", describe: "Say which methods ran, with the work and the gain of each", group: "Output:" },
  from: pathFlag("Start from this earlier plan, or from a table of starts", "Running:"),
  checkpoint: pathFlag("Save the search in this file, and continue from it where it exists", "Running:"),
  ...ruledFlag("checkpointEvery", nonNegative, {
    describe: `Seconds between saves [default: ${DEFAULT_CHECKPOINT_SECONDS}]`,
    group: "Running:",
  }),
};

export async function runOptionsIn(
  args: SearchArgs & InstanceArgs & GivenSettings,
  console: Console,
): Promise<RunOptions> {
  const { threads, checkpoint, checkpointEvery, from } = args;
  const shop = async () => ({ instance: await instanceIn(args, console), partial: true });
  const earlier = from === undefined ? undefined : (await planIn(from, args, console, shop)).plan;
  return { threads, checkpoint, checkpointEvery, from: earlier, onNotice: console.notice };
}
