import type { Plan } from "@steadyshop/core";
import { formatNumber } from "../text/numbers.js";
import { formatTable } from "../text/table.js";
import type { Console } from "./console.js";

/** For `--verbose`. It goes to standard error, which leaves `--json` one document. */
export function sayMethods({ search, settings }: Plan, console: Console): void {
  const { methods } = search ?? {};
  console.log?.info({ methods }, "methods");
  const rows = methods?.map(({ name, work, gain }) => [name, `${formatNumber(work, 2)} s`, formatNumber(gain)]);
  if (!rows) console.say(`${settings.algorithm} is a single method.`);
  else if (rows.length === 0) console.say("No method finished a loop.");
  else console.say(formatTable([["Method", "Counted work", "Gain in z"], ...rows], "lrr"));
}
