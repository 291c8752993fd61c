// What a replan has changed, in words, for the summary and the page.
import type { Plan } from "@steadyshop/core";
import type { Changes, MovedOperation } from "@steadyshop/core/replanning/record";
import { stepNumber } from "@steadyshop/core/shop/instance";
import { formatSpan, formatTime } from "./clock.js";
import { counted, formatNumber } from "./numbers.js";

export function changeSentences(
  { instance, operations, replan, search, evaluation, firmUntil }: Plan,
  changes: Changes,
): string[] {
  const { asPlanned, done, frozen, freeze, moved, retimed, added } = changes;
  const source = asPlanned ? "With no actuals, all is taken to have gone as planned" : "By the actuals";
  const elsewhere = moved.filter(({ from, to }) => from.machine !== to.machine).length;
  const kept = search?.firstObjective ?? 0;
  const isRolling = firmUntil !== undefined;
  const moves = isRolling
    ? `${counted(moved.length, "operation")} moved against what was firm`
    : `${formatNumber(moved.length)} of ${counted(operations.length, "operation")} moved`;
  const sentences = [
    `Replanned at ${formatTime(instance, replan?.now ?? 0)}. ${source}: ` +
      `${counted(done, "operation")} finished, ${formatNumber(replan?.underWay.length ?? 0)} under way.`,
    added.length > 0 && `${counted(added.length, "order")} added.`,
    freeze > 0 && `The freeze of ${formatSpan(instance, freeze)} holds ${counted(frozen, "operation")}.`,
    (moved.length > 0
      ? `${moves}${elsewhere > 0 ? `, ${formatNumber(elsewhere)} to another machine` : ""}`
      : isRolling
        ? "Nothing that was firm has moved"
        : "No operation moved") +
      (retimed > 0
        ? `; ${formatNumber(retimed)} kept ${retimed === 1 ? "its" : "their"} place but not the start.`
        : "."),
    kept > 1.0005 * evaluation.objective.mean &&
      `Keeping to the earlier plan${isRolling ? " and its forecast" : ""} would give a z of ${formatNumber(kept)}, against ${formatNumber(evaluation.objective.mean)}.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}

/** Gives a move's step as the dispatch list shows it. */
export function stepNumbering({ instance }: Plan): (move: MovedOperation) => number {
  const jobs = new Map(instance.jobs.map((job) => [job.name, job]));
  return ({ job, step }) => stepNumber(jobs.get(job) ?? {}, step);
}
