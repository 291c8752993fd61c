// What a reader cannot tell from the file.
import { InputError, quoted } from "../../errors.js";
import type { Notify } from "../reading.js";
import type { GridRow } from "../tables/grid.js";
import type { Column } from "../tables/headings.js";
import type { Table } from "../tables/table.js";
import { isOpen, withoutMark } from "./description.js";

export interface Question<Choice extends string = string> {
  /** As --answer and descriptions spell it, such as "repeated-step". */
  readonly id: string;
  /** What is in doubt, as a statement. */
  readonly text: string;
  /** By answer: what it means. The likeliest comes first. */
  readonly choices: Readonly<Record<Choice, string>>;
  /** Serves, with a warning, until there is an answer. Without one, the file is refused until then. */
  readonly assumed?: NoInfer<Choice>;
  /** The file speaks for the assumed answer, which then gets a note and is not asked. */
  readonly isLikely?: boolean;
  /** The advice in the message, where a flag of its own settles it. */
  readonly cure?: string;
  readonly row?: GridRow;
  readonly column?: Column;
}

/** The user's answer, or else the assumed one. It is asked once for a table. */
export function ask<Choice extends string>(table: Table, question: Question<Choice>, notify: Notify): Choice {
  const { id, text, choices, row, column } = question;
  const { account } = table.grid;
  const given = account?.answerTo(id);
  const answers = Object.keys(choices) as Choice[];
  const answer = given === undefined || given === "?" ? question.assumed : (withoutMark(given) as Choice);
  if (answer !== undefined && !answers.includes(answer)) {
    throw new InputError(`${table.grid.place}: the answer to ${id} is ${answers.join(" or ")}, not ${quoted(given)}`);
  }
  const isGiven = given !== undefined && !isOpen(given);
  const isSettled = isGiven || (given === undefined && question.isLikely === true);
  const isNew = !account?.questions.has(id);
  const place = table.placeOf(row, column);
  const others = answers.filter((other) => other !== answer).map((other) => `${id}=${other} (${choices[other]})`);
  const cure =
    question.cure ??
    (answer === undefined
      ? `give --answer ${others.join(" or ")}`
      : question.isLikely
        ? `otherwise give --answer ${others.join(" or ")}`
        : `confirm that with --answer ${id}=${answer}, or give ${others.join(" or ")}`);
  const message = `${place}: ${text}${answer === undefined ? "" : `; it is read so: ${choices[answer]}`}; ${cure}`;
  if (isNew) account?.questions.set(id, { id, text: `${place}: ${text}`, message, choices, answer, isSettled });
  if (answer === undefined) throw new InputError(message);
  if (isNew && !isGiven) notify(isSettled ? message : `warning: ${message}`);
  return answer;
}
