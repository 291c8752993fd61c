import { InputError } from "@steadyshop/core/errors";
import type { ImportOptions } from "../library/import-files.js";
import type { Command } from "./command.js";
import { fitCommand } from "./fit.js";
import { JSON_FLAG, pathFlag } from "./flags.js";
import { INSTANCE_FLAGS } from "./instance-input.js";

interface Args extends Omit<ImportOptions, "ask" | "onNotice"> {
  readonly files?: string[];
  readonly json?: boolean;
}

export const importCommand: Command<Args> = {
  usage: "import [files..]",
  summary: "Work out what a plant's files mean, ask where that is unsure, and save the answers",
  positionals: { files: "CSV or XLSX files in any order, or an import file whose open questions are to be asked" },
  flags: {
    out: { ...pathFlag("Write the description to this file, such as shop.import.json", "Output:"), demandOption: true },
    ...JSON_FLAG,
    ...INSTANCE_FLAGS,
    actuals: pathFlag("A table of real starts and ends", "Input:"),
    failures: pathFlag("A log of failures", "Input:"),
    pms: fitCommand.flags.pms,
    codes: fitCommand.flags.codes,
    times: fitCommand.flags.times,
  },
  examples: [
    ["import orders.csv routing.csv shifts.xlsx --out shop.import.json", "Then: solve shop.import.json"],
    ["import shop.import.json --out shop.import.json", "Answer the questions that are still open"],
  ],

  async run(args, console) {
    const { importOf } = await import("../library/import-files.js");
    const { importSummary } = await import("../terminal/import-summary.js");
    const { deliver, writtenLines } = await import("./deliver.js");
    const { stdin, stderr } = process;
    const person =
      stdin.isTTY && stderr.isTTY ? (await import("../terminal/interview.js")).interview(stdin, stderr) : undefined;
    const options = { ...args, ask: person?.ask, onNotice: console.notice };
    const result = await importOf(args.files ?? [], options, (first) => console.say(importSummary(first))).finally(
      person?.close,
    );
    await deliver({
      files: [{ path: args.out, what: "Description", content: () => result.text }],
      printed: (written) =>
        args.json ? result.text : `${importSummary(result, result.questions)}\n${writtenLines(written)}`,
    });
    const count = result.questions.length;
    if (count === 0) return;
    throw new InputError(
      `${count === 1 ? "1 question is" : `${count} questions are`} open; edit ${args.out}, or import it on a terminal`,
    );
  },
};
