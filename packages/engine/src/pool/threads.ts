import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

/** What the default thread count is worked out from. */
export interface Host {
  /** Cores that the process may run on. */
  readonly cores: number;
  readonly env: Readonly<Record<string, string | undefined>>;
  read(path: string): string | undefined;
}

function thisHost(): Host {
  const read = (path: string): string | undefined => {
    try {
      return readFileSync(path, "utf8");
    } catch {
      return undefined;
    }
  };
  return { cores: availableParallelism(), env: process.env, read };
}

/** All cores, unless a container's CPU limit or a Slurm allocation grants fewer. */
export function defaultThreads(host: Host = thisHost()): number {
  const slurm = Number(host.env.SLURM_CPUS_PER_TASK ?? host.env.SLURM_CPUS_ON_NODE);
  const limits = [host.cores, slurm, ...cgroupQuotas(host)].filter((limit) => limit > 0);
  return Math.ceil(Math.min(...limits));
}

/** In cores, for the process's control group and each above it. An unlimited group gives no positive number. */
function cgroupQuotas({ read }: Host): number[] {
  return (read("/proc/self/cgroup") ?? "0::/").split("\n").flatMap((line) => {
    const [, controllers, group] = line.split(":");
    if (!group?.startsWith("/")) return [];
    return ancestors(group).map((folder) => {
      const version1 = (file: string): string | undefined => read(posix.join("/sys/fs/cgroup/cpu", folder, file));
      const [quota, period] = controllers.split(",").includes("cpu")
        ? [version1("cpu.cfs_quota_us"), version1("cpu.cfs_period_us")]
        : ((controllers === "" && read(posix.join("/sys/fs/cgroup", folder, "cpu.max"))) || "").split(" ");
      return Number(quota) / Number(period);
    });
  });
}

function ancestors(folder: string): string[] {
  return folder === "/" ? [folder] : [folder, ...ancestors(posix.dirname(folder))];
}
