// A notice that starts with "warning:" says that the plan may not be what the input meant. Such notices stay with the plan.
import type { Plan } from "./plan.js";

const MARK = /(^|: )warning: /;

/** The warnings among notices, without that word. */
export function warningsAmong(notices: readonly string[]): string[] {
  return [...new Set(notices.filter((notice) => MARK.test(notice)).map((notice) => notice.replace(MARK, "$1")))];
}

export function withWarnings<Own extends Pick<Plan, "warnings">>(plan: Own, more: readonly string[] = []): Own {
  const warnings = [...new Set([...(plan.warnings ?? []), ...more])];
  return warnings.length > 0 ? { ...plan, warnings } : plan;
}

/** Those about its shop, and in a replan those about the news. */
export function warningsOf({ warnings = [], replan }: Pick<Plan, "warnings" | "replan">): string[] {
  return [...new Set([...warnings, ...(replan?.warnings ?? [])])];
}
