import type { Rival } from "../comparison/rival.js";
import type { GivenSettings } from "../settings/table.js";
import { listenForInterruption } from "../terminal/interruption.js";
import { withSearchProgress } from "../terminal/search-progress.js";
import type { Command } from "./command.js";
import { settingFlags, settingsIn } from "./flags.js";
import { INSTANCE_FLAGS, INSTANCE_HELP, type InstanceArgs, instanceFiles, instanceIn } from "./instance-input.js";
import { deliverPlan, PLAN_OUTPUT_FLAGS, type PlanOutputArgs, requireOutputsWritable } from "./plan-output.js";
import { runOptionsIn, SEARCH_FLAGS, type SearchArgs } from "./search-flags.js";

interface Args extends GivenSettings, InstanceArgs, PlanOutputArgs, SearchArgs {}

export const solveCommand: Command<Args> = {
  usage: "solve <instance>",
  summary: "Plan a shop",
  positionals: { instance: INSTANCE_HELP },
  flags: {
    ...PLAN_OUTPUT_FLAGS,
    ...INSTANCE_FLAGS,
    ...SEARCH_FLAGS,
    ...settingFlags(),
  },
  examples: [
    ["solve ta51 --time-limit 30 --out plan.json", "Plan a built-in job shop"],
    ["solve examples/pump-works.xlsx --firm 8h", "A plant: firm for a shift, and a policy after it"],
    ["solve shop.json --max-stretch 5", "The steadiest plan within 5% of the fastest"],
    ["solve ta021 --algorithm alg7 --json", "One of the thesis's algorithms, for a script"],
    ["solve ta71 --time-limit 3e4 --checkpoint ckpt", "A night's run that survives a restart"],
  ],

  async run(args, console) {
    const signal = listenForInterruption();
    await requireOutputsWritable(args, [...instanceFiles(args), args.checkpoint]);
    const { solveSince } = await import("../library/solve.js");
    const { withoutTableAges } = await import("../library/problem.js");
    const instance = withoutTableAges(await instanceIn(args, console), args, console.notice);
    const settings = settingsIn(args);
    const options = { ...settings, ...(await runOptionsIn(args, console)), signal };
    console.log?.info({ instance: instance.name, settings, threads: args.threads }, "solving");
    let rival: Rival | undefined;
    const onRival = (found: Rival): void => {
      rival = found;
    };
    const plan = await withSearchProgress(console, options, (onProgress) =>
      solveSince(process.uptime(), instance, { ...options, onProgress }, args.json ? undefined : onRival),
    );
    await deliverPlan(plan, args, console, rival);
    if (args.verbose) (await import("../terminal/methods-table.js")).sayMethods(plan, console);
  },
};
