// Under a limit on its address space, the command starts itself again with the flag of Node's that lets it fit.
import { availableParallelism } from "node:os";
import { guardPagesOverflow, NO_GUARD_PAGES } from "@steadyshop/engine/pool/address-space";

const RELAUNCHED = "STEADYSHOP_RELAUNCHED";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** `threads` is the flag's value: a count or, for `bench`, a list. The flag slows the kernels, so it is a last resort. */
export function needsRelaunch(threads: unknown): boolean {
  const counts = threads === undefined ? [availableParallelism()] : String(threads).split(",").map(Number);
  return guardPagesOverflow(Math.max(...counts)) && process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES);
}

/** Stands in for the new process: passes signals on to it, and ends as it does. */
export async function relaunch(): Promise<void> {
  const { spawn } = await import("node:child_process");
  const args = process.argv.slice(1);
  // A shell's >(…) and <(…) are descriptors, which a child has only where they are handed on.
  const named = args.map((arg) => Number(arg.match(/\/(?:dev|proc\/self)\/fd\/(\d+)$/)?.[1] ?? 0));
  const stdio = Array.from({ length: Math.max(2, ...named) + 1 }, (_, at) =>
    at < 3 || named.includes(at) ? at : null,
  );
  const child = spawn(process.execPath, [...process.execArgv, NO_GUARD_PAGES, ...args], {
    stdio: [...stdio, "ipc"],
    // glibc would reserve 64 MB for each of Node's threads, and leave Node 24 no room under a tight limit.
    env: { MALLOC_ARENA_MAX: "2", ...process.env, [RELAUNCHED]: "1" },
  });
  for (const signal of SIGNALS) process.removeAllListeners(signal).on(signal, () => child.kill(signal));
  const [code, signal] = await new Promise<[number | null, NodeJS.Signals | null]>((resolve, reject) => {
    child.on("error", reject).on("exit", (...ending) => resolve(ending));
  });
  process.exitCode = code ?? 1;
  if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
}

/** A SIGKILL cannot be passed on, and must not leave the new process running unseen. */
export function followLauncher(): void {
  if (!process.env[RELAUNCHED] || !process.channel) return;
  process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel.unref();
}
