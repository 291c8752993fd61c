// Whether rows that could be one step are a choice of machines, or operations that must all be done.
import { quoted } from "../../errors.js";
import { ask } from "../import/questions.js";
import { ALTERNATIVES, DESCRIPTION } from "../plant/vocabulary.js";
import { listed, type Notify } from "../reading.js";
import { type Column, keyOf, wordsOf } from "./headings.js";
import type { Entry } from "./step-entry.js";
import { holdsSteps } from "./steps.js";
import type { Table } from "./table.js";
import { ITEM, PROCESS } from "./vocabulary.js";
import { processOf } from "./wide-evidence.js";

/** Two neighbouring rows of a job with one step number. */
export interface Repeat {
  readonly before: Entry;
  readonly entry: Entry;
  readonly twice: string;
}

const FILLER = /^(\d+|alt\w*|backup|option\w*|fallback|primary|secondary|main|preferred|on|at|with|by|auf|sur|or)$/;
const stemOf = (name: string): string => keyOf(name.replace(/[ _#-]*\d+$| \p{L}$/u, ""));

/** The operations' own names tell: "Turn legs" and "Cut seat" are two, and "Milling" twice is one. */
export function matchRepeats(table: Table, repeats: readonly Repeat[], notify: Notify): void {
  if (repeats.length === 0) return;
  const names = [...table.candidates(PROCESS), ...table.candidates(DESCRIPTION)].find(
    (column) => !holdsSteps(table, column),
  );
  const mark = table.columns.find(({ key }) => ALTERNATIVES.has(key) || /^(is)?(primary|preferred|prefer)/.test(key));
  const workOf = ({ row, operation }: Entry): string[] => {
    const machine = wordsOf(operation.machine);
    return wordsOf(table.entry(row, names)).filter((word) => !FILLER.test(word) && !machine.includes(word));
  };
  const differ = ({ before, entry }: Repeat): boolean => {
    const texts = [before, entry].map(({ row }) => keyOf(table.entry(row, names)));
    const isMarked = table.entry(before.row, mark) !== table.entry(entry.row, mark);
    return !isMarked && !texts.includes("") && texts[0] !== texts[1] && workOf(before).join() !== workOf(entry).join();
  };
  const areAlike = ({ before, entry }: Repeat): boolean =>
    before.operation.machine !== entry.operation.machine &&
    (stemOf(before.operation.machine) === stemOf(entry.operation.machine) ||
      workOf(before).some((word) => workOf(entry).includes(word)));

  const doubtful = repeats.filter(differ);
  let areAll = table.grid.account?.answerTo("repeated-step") === "all";
  if (doubtful.length > 0) {
    const alike = doubtful.find(areAlike);
    const { before, entry, twice } = alike ?? doubtful[0];
    const text = `${twice}, as ${quoted(table.entry(before.row, names))} and not ${quoted(table.entry(entry.row, names))}`;
    const choices = { all: "such operations are all done, side by side", choice: "they are a choice of machines" };
    const assumed = doubtful.every(areAlike) ? "choice" : "all";
    areAll =
      ask(table, { id: "repeated-step", text, choices, assumed, isLikely: !alike, row: entry.row }, notify) === "all";
  }
  for (const repeat of repeats) {
    const { before, entry, twice } = repeat;
    const isOwn = before.isWait || entry.isWait || (areAll && (doubtful.length === 0 || differ(repeat)));
    if (isOwn) entry.isBeside = true;
    else if (before.operation.machine === entry.operation.machine) table.refuse(twice, entry.row);
    else entry.isAlternative = true;
  }
}

/** With no steps at all, a job's rows may be its route, or a table of the machines that could make it. */
export function matchSteplessRows(
  table: Table,
  { owner, machine, duration }: Readonly<Record<"owner" | "machine" | "duration", Column>>,
  routes: ReadonlyMap<string, readonly Entry[]>,
  notify: Notify,
): void {
  const several = [...routes].filter(([, entries]) => entries[0].row !== entries.at(-1)?.row);
  const machinesOf = (entries: readonly Entry[]): string[] => entries.map(({ operation }) => operation.machine);
  const always = (test: (machines: string[]) => boolean): boolean =>
    several.every(([, entries]) => test(machinesOf(entries)));
  if (several.length === 0 || !always((names) => !names.includes("") && new Set(names).size === names.length)) return;
  const areAlike = always(
    (names) => new Set(names.map(stemOf)).size === 1 && !/^(m|machine|s|st\w*|wc|)$/.test(stemOf(names[0])),
  );
  const areProcesses = !always((names) => new Set(names.flatMap((name) => processOf(name) ?? [])).size < 2);
  const saysChoice = /eligib|capab|possib|allowed|compatib|qualified|candidate/.test(machine.key);
  const isOfItems = duration.per !== undefined || ITEM.has(owner.key);
  const isOutput = duration.isRate || (duration.per !== undefined && duration.key.startsWith("cycle"));
  const isDoubtful = saysChoice || (areAlike && isOfItems) || (isOutput && !areProcesses);
  if (!isDoubtful && table.grid.account?.answerTo("no-steps") === undefined) return;
  const [[name, entries]] = several;
  const text = `${quoted(name)} has rows for ${listed(machinesOf(entries), 4)}, and no column numbers the steps`;
  const choices = { choice: "one of these machines does the whole job", steps: "they are its steps, in this order" };
  const assumed = areAlike || saysChoice ? "choice" : "steps";
  const isLikely = saysChoice || (areAlike && duration.isRate);
  if (ask(table, { id: "no-steps", text, choices, assumed, isLikely }, notify) === "steps") return;
  for (const [, own] of several) for (const entry of own.slice(1)) entry.isAlternative = true;
}
