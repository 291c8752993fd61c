// How promptly `solve` and `replan` stop in a large plant: at a time limit, on a signal, and by themselves.
// Usage: stopping.ts [ORDERS]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Plan } from "@steadyshop/cli";
import { formatNumber } from "@steadyshop/cli/text/numbers";
import { fromRoot, startTable } from "./support.js";

const [orders = "6000"] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "steadyshop-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Seconds until the command has ended: from its start or, with `signalAfter`, from the SIGTERM that it gets then. */
async function secondsFor(args: readonly string[], signalAfter?: number): Promise<number> {
  let since = performance.now();
  const child = spawn(process.execPath, [fromRoot("dist/cli.js"), ...args], { cwd: folder, stdio: "ignore" });
  if (signalAfter !== undefined) {
    setTimeout(() => {
      since = performance.now();
      child.kill("SIGTERM");
    }, 1000 * signalAfter).unref();
  }
  const [code] = await once(child, "exit");
  if (code !== (signalAfter === undefined ? 0 : 143)) throw new Error(`${args.join(" ")} ended with ${code}`);
  return (performance.now() - since) / 1000;
}

const COMMANDS = {
  solve: ["solve", "shop.json"],
  replan: ["replan", "plan.json", "--now", "3000", "--down", "Saw 1=+8h"],
};

await secondsFor(["generate", "plant", "--jobs", orders, "--out", "shop.json"]);
const row = startTable(`${orders} orders`, "Seconds", "Target", "Loops", "Fall in z");

async function measure(name: string, args: readonly string[], target: number, signalAfter?: number, out = "new.json") {
  rmSync(join(folder, out), { force: true });
  const seconds = await secondsFor([...args, "--out", out], signalAfter);
  const { run, search }: Plan = JSON.parse(readFileSync(join(folder, out), "utf8"));
  const verdict = `${target}${seconds > target ? ", missed" : ""}`;
  row(name, formatNumber(seconds, 2), verdict, String(run.loops), `${formatNumber(search?.improvement ?? 0, 1)}%`);
}

await measure("`solve --time-limit 30`", [...COMMANDS.solve, "--time-limit", "30"], 31.5, undefined, "plan.json");
for (const [name, args] of Object.entries(COMMANDS)) {
  await measure(`\`${name} --time-limit 10\``, [...args, "--time-limit", "10"], 10.5);
  for (const after of [4, 13]) {
    await measure(`\`${name}\`, from a SIGTERM after ${after} s`, [...args, "--time-limit", "600"], 2, after);
  }
}
await measure("`replan`", COMMANDS.replan, 30);
