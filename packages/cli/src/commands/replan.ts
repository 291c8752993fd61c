import { InputError, quoted } from "@steadyshop/core/errors";
import { describedFiles } from "../files/described-files.js";
import type { ReplanOptions } from "../library/replan.js";
import { REPLAN_SEARCHES, REPLAN_SETTINGS } from "../settings/replan-effort.js";
import { nonNegative } from "../settings/rules.js";
import { listenForInterruption } from "../terminal/interruption.js";
import { withSearchProgress } from "../terminal/search-progress.js";
import type { Command, Flags } from "./command.js";
import { pathFlag, ruledFlag, settingFlags, settingsIn, THREADS_FLAG } from "./flags.js";
import { INSTANCE_FLAGS } from "./instance-input.js";
import { deliverPlan, PLAN_OUTPUT_FLAGS, type PlanOutputArgs, requireOutputsWritable } from "./plan-output.js";

interface Args extends Omit<ReplanOptions, "actuals" | "add">, PlanOutputArgs {
  readonly plan: string;
  readonly actuals?: string;
  readonly add?: string;
}

const group = "What has happened:";
const textFlag = (describe: string): Flags[string] => ({ type: "string", requiresArg: true, describe, group });
/** One value for each mention, so that the plan's path may follow. */
const listFlag = (describe: string): Flags[string] => ({ ...textFlag(describe), array: true, nargs: 1 });

/** A flag such as --down "lathe 2=+4h", which may be repeated. */
function pairsFlag(name: string, form: string, purpose: string, fallback?: string): Flags {
  function pairOf(text: string): [string, string] {
    const at = text.lastIndexOf("=");
    if (at < 0 && fallback) return [text, fallback];
    if (at > 0 && at < text.length - 1) return [text.slice(0, at).trim(), text.slice(at + 1)];
    throw new InputError(`--${name} takes ${form}, not ${quoted(text)}`);
  }
  return {
    [name]: { ...listFlag(`${form}: ${purpose}`), coerce: (texts: string[]) => Object.fromEntries(texts.map(pairOf)) },
  };
}

const READING_FLAGS = [
  "routing",
  "machines",
  "per-piece",
  "priority-one",
  "columns",
  "ignore",
  "answer",
  "date-order",
  "encoding",
];
const SETTING_FLAGS = settingFlags(REPLAN_SETTINGS);
/** Their usual help names the defaults of `solve`. */
const OWN_HELP: Readonly<Record<string, string>> = {
  "max-loops": "Loops at most [default: some seconds' worth without a time limit]",
  searches: `Searches in each loop [default: ${REPLAN_SEARCHES}]`,
  scenarios: "Scenarios that candidates are compared on [default: 256 to 8192]",
};
const helpFor = (name: string, usual = ""): string =>
  OWN_HELP[name] ?? usual.replace(/\[default: [\w.]+\]$/, "[default: the plan's]");

export const replanCommand: Command<Args> = {
  usage: "replan <plan>",
  summary: "Plan what remains of a plan, after what has happened",
  positionals: { plan: "A plan's JSON file" },
  flags: {
    now: { ...textFlag("The time now: a date and time, or a number in the plan's unit"), demandOption: true },
    actuals: pathFlag(
      "Real starts and ends: Job,Step,Machine,Start,End, the dispatch list, or an import file [default: all as planned]",
      group,
    ),
    ...pairsFlag("down", "MACHINE=UNTIL", "it is down until then, such as +4h"),
    ...pairsFlag("maintained", "MACHINE[=TIME]", "it has had a PM that the actuals do not list", "now"),
    ...pairsFlag("age", "MACHINE=AGE", "its work since its last PM, as an inspection has it"),
    add: pathFlag("New orders, in JSON or a table; one with a known name replaces that order", group),
    cancel: listFlag("An order that is cancelled"),
    ...pairsFlag("due", "ORDER=TIME", "its new due date"),
    ...pairsFlag("release", "ORDER=TIME", "its new earliest start"),
    ...pairsFlag("weight", "ORDER=WEIGHT", "its new weight"),
    freeze: { ...textFlag("Keep machines and order for so long from now, such as 2h [default: 0]"), group: "Search:" },
    ...ruledFlag("movePrice", nonNegative, {
      describe: "What z must gain for each operation that moves [default: the less news, the more]",
      group: "Search:",
    }),
    ...PLAN_OUTPUT_FLAGS,
    ...Object.fromEntries(READING_FLAGS.map((name) => [name, INSTANCE_FLAGS[name]])),
    ...THREADS_FLAG,
    ...Object.fromEntries(
      Object.entries(SETTING_FLAGS).map(([name, flag]) => [name, { ...flag, describe: helpFor(name, flag.describe) }]),
    ),
  },
  examples: [
    ['replan plan.json --now "2027-01-12 14:00" --actuals floor.xlsx --out new.json', "At the change of shift"],
    ["replan plan.json --now 480 --down M3=+4h --freeze 1h", "After a breakdown"],
    ["replan plan.json --now 480 --add rush.csv --cancel J7", "A new order, and one less"],
  ],

  async run(args, console) {
    const signal = listenForInterruption();
    await requireOutputsWritable(
      { ...args, from: args.plan },
      [args.actuals, args.add, args.routing, args.machines].flatMap((path) => [path, ...describedFiles(path)]),
    );
    const { readAnyPlan } = await import("../files/plan-file.js");
    const { replanSince } = await import("../library/replan.js");
    const { NEWS_OPTIONS } = await import("../library/replan-news.js");
    const earlier = await readAnyPlan(args.plan);
    const news = Object.fromEntries(Object.entries(args).filter(([name]) => NEWS_OPTIONS.includes(name)));
    const { now, movePrice, threads } = args;
    const options = { ...news, ...settingsIn(args), now, movePrice, threads, signal, onNotice: console.notice };
    const plan = await withSearchProgress(console, options, (onProgress) =>
      replanSince(process.uptime(), earlier, { ...options, onProgress }),
    );
    await deliverPlan(plan, args, console);
  },
};
