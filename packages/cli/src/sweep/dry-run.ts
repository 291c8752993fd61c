import { formatJson } from "../files/format-json.js";
import { counted, formatNumber } from "../text/numbers.js";
import { formatTable, printable } from "../text/table.js";
import { expandSweep } from "./design/expand.js";
import { inspectFolder } from "./folder/folder.js";
import { readJournal } from "./folder/journal.js";
import { parseAddress } from "./queue/address.js";
import { runsToDo, type SweepOptions } from "./sweep.js";

/** Checks a sweep, and lists its runs with their state in the folder. It writes nothing and connects to nothing. */
export async function listRuns(file: string, options: Partial<SweepOptions> & { json?: boolean }): Promise<string> {
  const { out, queue, json } = options;
  if (queue !== undefined) parseAddress(queue);
  const stored = out === undefined ? undefined : await inspectFolder(out);
  const { design } = await expandSweep(file, { ...options, stored });
  const known = out !== undefined && stored ? readJournal(out) : undefined;
  const runs = runsToDo(design, options).map(({ id, instance, settings, seed }) => {
    const entry = known?.get(id);
    const status = entry?.figures ? "done" : entry ? "failed" : "missing";
    return { id, instance: design.instances[instance].name, settings, seed, status };
  });
  if (json) return formatJson(runs);

  const headings = ["instance", ...design.swept, "seed", "status"];
  const rows = runs.map(({ instance, settings, seed, status }) => [
    printable(instance),
    ...design.swept.map((name) => String(settings[name] ?? "default")),
    String(seed),
    status,
  ]);
  const left = runs.filter(({ status }) => status !== "done").length;
  const table = formatTable([headings, ...rows], "l".repeat(headings.length));
  return `${table}\n${counted(runs.length, "run")}, ${formatNumber(left)} to do.\n`;
}
