import { InputError, quoted } from "@steadyshop/core";
import { defaultThreads, now } from "@steadyshop/engine";
import type { NoticeOptions } from "../library/problem.js";
import { RELEASE } from "../release.js";
import { complaint, threadCount } from "../settings/rules.js";
import { counted } from "../text/numbers.js";
import type { Batch } from "./batch.js";
import type { SweepDefinition } from "./design/definition.js";
import { type Design, describeRun, type Run, runsOf, type Shard } from "./design/design.js";
import { expandSweep } from "./design/expand.js";
import { inspectFolder, SweepFolder } from "./folder/folder.js";
import { Forecast } from "./forecast.js";
import { parseAddress } from "./queue/address.js";
import type { Outcomes } from "./results/figures.js";
import { releaseMixture } from "./results/releases.js";
import { runLocally } from "./threads/run-locally.js";
import { tooFewThreads } from "./threads/runner.js";

/** Of the whole sweep or, with `shard`, of that shard. */
export interface SweepTally {
  readonly runs: number;
  /** With those of earlier starts. */
  readonly done: number;
  readonly failed: number;
}

export interface SweepProgress extends SweepTally {
  readonly secondsLeft?: number;
}

export interface SweepOptions extends NoticeOptions {
  /** The folder for the results. Runs that it has already are not done again. */
  readonly out: string;
  /** @default all cores that the process may use */
  readonly threads?: number;
  /** Do only one of `count` parts of the sweep. `index` counts from 1. */
  readonly shard?: Shard;
  /** A Redis URL. The runs are then done by `steadyshop worker` processes. */
  readonly queue?: string;
  /** Ends the sweep early. The call still resolves, and a later one goes on from there. */
  readonly signal?: AbortSignal;
  /** Called at the start, and after each run. */
  readonly onProgress?: (progress: SweepProgress) => void;
}

/** Runs a sweep, given as a file's path or as what the file would hold. A run that fails is counted, and not thrown. */
export async function sweep(source: SweepDefinition | string, options: SweepOptions): Promise<SweepTally> {
  const { out, shard, queue, threads = defaultThreads(), signal, onProgress, onNotice } = options;
  if (typeof out !== "string") throw new InputError(`out must be a folder's path, not ${quoted(out)}`);
  const address = queue === undefined ? undefined : parseAddress(queue);
  const { design, shops } = await expandSweep(source, { onNotice, stored: await inspectFolder(out) });
  const all = runsToDo(design, options);
  // Before the folder is touched, so that a wrong address leaves nothing behind.
  const coordinator = address && (await (await import("./queue/coordinator.js")).Coordinator.connect(address, options));
  try {
    const folder = await SweepFolder.open(out, design, shard);
    const runs = all.filter(({ id }) => !folder.entries.get(id)?.figures);
    for (const notice of notices(out, design, all.length - runs.length, folder.entries)) onNotice?.(notice);
    // Said at the start where it can be foreseen. Workers and other shards show their release only by their results.
    const foreseen = releaseMixture(design, folder.entries, runs.length > 0 && !coordinator ? RELEASE : undefined);
    if (foreseen) onNotice?.(`${out} ${foreseen}`);
    const tally = { runs: all.length, done: all.length - runs.length, failed: 0 };
    const [forecast, startedAt] = [new Forecast(runs), now()];
    onProgress?.({ ...tally });

    const record: Batch["record"] = (run, { figures, error = "" }) => {
      const outcome = figures ? { figures } : { error, release: RELEASE };
      folder.record({ id: run.id, at: new Date().toISOString(), ...outcome });
      tally[figures ? "done" : "failed"]++;
      if (!figures) onNotice?.(`failed: ${describeRun(design, run)}: ${error}`);
      const cost = figures ? figures.seconds * figures.threads : 0;
      const secondsLeft = forecast.after(run.work, cost, (now() - startedAt) / 1000);
      onProgress?.({ ...tally, secondsLeft });
    };
    const batch = { runs, shops, folder: out, signal, record, onNotice };
    await (coordinator ? coordinator.run(batch) : runLocally(batch, threads, all.length)).finally(() => folder.close());
    const mixture = !foreseen && releaseMixture(design, folder.entries);
    if (mixture) onNotice?.(`${out} ${mixture}`);
    return tally;
  } finally {
    await coordinator?.close();
  }
}

/** The runs of the sweep or of its shard, once it is clear that they can be done with these options. */
export function runsToDo(design: Design, options: Pick<SweepOptions, "shard" | "queue" | "threads">): Run[] {
  const { shard, queue, threads = defaultThreads() } = options;
  if (!threadCount.accepts(threads)) throw new InputError(complaint("threads", threadCount, threads));
  if (
    shard &&
    !([shard.index, shard.count].every(Number.isSafeInteger) && shard.index >= 1 && shard.index <= shard.count)
  ) {
    throw new InputError(`shard must be I/N with I from 1 to N, not ${shard.index}/${shard.count}`);
  }
  const most = design.cases.reduce((most, { settings }) => Math.max(most, Number(settings.threads ?? 1)), 1);
  if (queue === undefined && most > threads) throw new InputError(tooFewThreads(most, threads));
  return runsOf(design, shard);
}

function* notices(out: string, design: Design, done: number, known: Outcomes): Generator<string> {
  if (done > 0) yield `${out} has ${counted(done, "run")} of this sweep already`;
  const ids = new Set(runsOf(design).map(({ id }) => id));
  const strays = [...known].filter(([id, { figures }]) => figures && !ids.has(id)).length;
  if (strays > 0) {
    yield `${out} also has ${counted(strays, "run")} of other instances, settings or seeds; ` +
      "their plans are kept, and the tables leave them out";
  }
}
