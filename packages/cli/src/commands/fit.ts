import { describedFiles } from "../files/described-files.js";
import { type FitOptions, HOURS_PER_DAY, TIMES } from "../files/fit-options.js";
import type { Command, Flags } from "./command.js";
import { JSON_FLAG, pathFlag, ruledFlag } from "./flags.js";
import { INSTANCE_FLAGS } from "./instance-input.js";
import { deliverResult, type ResultOutputArgs, requireOutWritable } from "./result-output.js";

interface Args extends ResultOutputArgs, Omit<FitOptions, "onNotice"> {
  readonly failures: string;
}

const [INPUT, DATES] = ["Input:", "Logs with dates:"];
const textFlag = (describe: string, group: string): Flags[string] => ({
  type: "string",
  requiresArg: true,
  describe,
  group,
});

export const fitCommand: Command<Args> = {
  usage: "fit <failures>",
  summary: "Estimate machine data from a log of failures and maintenances",
  positionals: {
    failures: "A CSV or XLSX table: Machine, Event, and a Date, Age, Meter or time between failures; or an import file",
  },
  flags: {
    pms: pathFlag("A table of PMs, where the log holds the failures alone", INPUT),
    codes: textFlag("Say what the plant's codes mean, as in failure=PM01,pm=PM02,ignore=*", INPUT),
    ...ruledFlag("times", TIMES, { describe: "What the times are: ages, meter, gaps, lives, dates", group: INPUT }),
    pool: textFlag('Fit like machines together: all, a column\'s heading, or "P1,P2;L1,L2"', INPUT),
    machine: textFlag("The machine's name, where the log has no column for it", INPUT),
    columns: textFlag("Say what headings mean, as in machine=Tag,event=Class,date=Raised", INPUT),
    ignore: textFlag("Headings of columns to leave unused", INPUT),
    answer: textFlag("Answer what a warning or a refusal asks, as in meter-falls=replaced", INPUT),
    encoding: INSTANCE_FLAGS.encoding,
    "time-unit": INSTANCE_FLAGS["time-unit"],
    shifts: textFlag('A table of working hours, or a week such as "Mon-Fri 06:00-22:00"', DATES),
    closed: pathFlag("A table of holidays and outages", DATES),
    ...ruledFlag("hoursPerDay", HOURS_PER_DAY, {
      describe: "Running hours in a calendar day [default: 24]",
      group: DATES,
    }),
    since: textFlag("A date at which all machines were new or just maintained", DATES),
    until: textFlag("The date up to which the log is complete [default: each machine's last event]", DATES),
    "date-order": { ...INSTANCE_FLAGS["date-order"], group: DATES },
    out: pathFlag("Write the table for --machines to this CSV file", "Output:"),
    ...JSON_FLAG,
  },
  examples: [
    ["fit examples/failures.csv --out machines.csv", "Machine data, with intervals"],
    ["fit export.xlsx --codes failure=PM01,pm=PM02 --hours-per-day 16", "From a maintenance system's dates and codes"],
  ],

  async run(args, console) {
    await requireOutWritable(args, [
      args.failures,
      ...describedFiles(args.failures),
      args.pms,
      args.shifts,
      args.closed,
    ]);
    const { fit } = await import("../library/fit.js");
    const { fitSummary } = await import("../terminal/fit-summary.js");
    const { machineTableCsv } = await import("../files/machine-table-csv.js");
    const result = await fit(args.failures, { ...args, onNotice: console.notice });
    await deliverResult(args, {
      what: "Machine table",
      value: result,
      summary: () => fitSummary(result),
      file: () => machineTableCsv(result),
    });
  },
};
