// Puts the questions of `import` to a person.
import { createInterface } from "node:readline";
import type { ImportQuestion } from "../library/import-files.js";
import { formatTable, printable } from "../text/table.js";

export interface Interview {
  ask(question: ImportQuestion): Promise<string | undefined>;
  close(): void;
}

/** After Ctrl-C or the end of the input, the remaining questions stay open. */
export function interview(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Interview {
  const reader = createInterface({ input, output });
  const lines = reader[Symbol.asyncIterator]();
  let isClosed = false;
  reader
    .on("SIGINT", () => reader.close())
    .on("close", () => {
      isClosed = true;
    });
  let hasEnded = false;
  return {
    async ask({ text, choices, other, suggested }) {
      if (hasEnded) return undefined;
      const answers = Object.keys(choices);
      const rows = answers.map((answer, at) => [`${at + 1}`, answer, choices[answer]]);
      const shown = [
        printable(text),
        formatTable(rows, "rll", "  "),
        other && `  ${rows.length ? "or type" : "Type"} ${other}`,
      ];
      output.write(`\n${shown.filter(Boolean).join("\n")}\n`);
      reader.setPrompt(
        suggested ? `Answer (Enter: ${printable(suggested)}; ? leaves it open): ` : "Answer (Enter leaves it open): ",
      );
      if (!isClosed) reader.prompt();
      const { value, done } = await lines.next();
      hasEnded = done === true;
      const typed = done ? "?" : value.trim();
      if (typed === "?") return undefined;
      return typed === "" ? suggested : (answers[Number(typed) - 1] ?? typed);
    },
    close: () => reader.close(),
  };
}
