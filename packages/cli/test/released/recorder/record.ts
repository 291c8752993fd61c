// Records a release for the tests beside this folder: tsx record.ts BUILT_CHECKOUT NEW_FOLDER
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import type { Plan } from "@steadyshop/cli";
import { formatJson } from "../../../src/files/format-json.js";
import {
  type Call,
  flagsIn,
  headingsOf,
  RECORDINGS,
  type RecordedCall,
  type RecordedSearch,
  readJson,
  type Search,
} from "../recording.js";
import { CALLS, NEWS } from "./calls.js";
import { INPUTS } from "./inputs.js";
import { SEARCHES } from "./searches.js";

const [checkout, folder] = process.argv.slice(2).map((path) => resolve(path));
if (existsSync(folder)) throw new Error(`${folder}: a recording is never rewritten`);
const cli = join(checkout, "dist/cli.js");
const library = await import(pathToFileURL(join(checkout, "dist/index.js")).href);

const run = (line: string, cwd = folder): string =>
  execFileSync(process.execPath, [cli, ...line.split(" ")], { cwd, encoding: "utf8" });

function recordCall(call: Call): RecordedCall {
  const copy = mkdtempSync(join(tmpdir(), "steadyshop-"));
  cpSync(folder, copy, { recursive: true });
  const stdout = run(call.line, copy);
  const tables = (call.writes ?? []).filter((file) => file.endsWith(".csv"));
  const headings = Object.fromEntries(tables.map((file) => [file, headingsOf(join(copy, file))]));
  rmSync(copy, { recursive: true });
  return { ...call, headings, output: call.line.includes("--json") ? JSON.parse(stdout) : undefined };
}

async function recordSearch(search: Search): Promise<RecordedSearch> {
  const { name, call, instance, from, options } = search;
  const given = { ...options, from: from && (await library.readPlan(from)), checkpoint: `checkpoints/${name}.ckpt` };
  const isLarge = typeof instance !== "string";
  const plans: Plan[] = [await library[call](isLarge ? library.generate(...instance) : instance, given)].flat();
  if (isLarge) {
    writeFileSync(`${given.checkpoint}.gz`, gzipSync(readFileSync(given.checkpoint)));
    rmSync(given.checkpoint);
  }
  const { loops, stoppedBy } = plans[0].run;
  const objectives = plans.map(({ settings: { makespanWeight }, evaluation }) => ({
    makespanWeight,
    ...evaluation.objective,
  }));
  return { ...search, loops, unfinished: stoppedBy === "max-loops", objectives };
}

async function interruptSweep(file: string, out: string): Promise<void> {
  const child = spawn(process.execPath, [cli, "sweep", file, "--out", out, "--threads", "1"]);
  while (!existsSync(join(out, "checkpoints"))) await sleep(5);
  await sleep(400);
  child.kill("SIGTERM");
  const [code] = await once(child, "exit");
  if (code !== 143) throw new Error(`${file} ended before it was interrupted`);
}

for (const part of ["plans", "checkpoints"]) mkdirSync(join(folder, part), { recursive: true });
process.chdir(folder);
for (const [name, text] of Object.entries(INPUTS)) writeFileSync(name, text);
for (const name of ["failures.csv", "pump-works.xlsx"]) copyFileSync(join(checkout, "examples", name), name);
run("template template.xlsx");
run("generate plant --jobs 8 --out plant.json");
run("generate job --jobs 6 --machines 4 --out job.json");
run("generate flow --jobs 7 --machines 3 --out flow.json");

run("solve job.json --max-loops 2 --out plans/job.json");
run("solve flow.json --max-loops 2 --max-stretch 5 --out plans/stretch.json");
run("solve flow.json --algorithm alg7 --out plans/annealed.json");
run("solve shops.txt --pick 2 --max-loops 1 --out plans/picked.json");
run("evaluate flow.json --sequence 6,5,4,3,2,1,0 --out plans/sequence.json");
await library.writePlan("plans/frontier.json", (await library.frontier("job.json", { maxLoops: 1 }))[0]);
run("solve plant.json --max-loops 2 --out plans/plant.json");
run("solve template.xlsx --max-loops 2 --out plans/template.json --dispatch dispatch.csv --order-list order-list.csv");
run("solve template.xlsx --max-loops 1 --duration-variation 0.2 --flow-time-weight 1 --out plans/varied.json");
run("report plans/template.json --dispatch dispatch.xlsx --order-list order-list.xlsx");
run(`replan plans/template.json ${NEWS} --max-loops 2 --out plans/replanned.json`);

run("sweep plant-sweep.json --out plant-runs");
for (const shard of [1, 2]) run(`sweep sweep.json --shard ${shard}/2 --out shard-${shard}`);
await interruptSweep("long-sweep.json", "interrupted");

const commands = run("--help").match(/(?<=^ {2}steadyshop )\w+/gm) ?? [];
const flags = Object.fromEntries(commands.map((command) => [command, flagsIn(run(`${command} --help`))]));
const held = RECORDINGS.flatMap((earlier): Call[] => readJson(earlier.folder, "recorded-calls.json"));
const calls = CALLS.filter(({ line }) => !held.some((call) => call.line === line)).map(recordCall);
const searches = [];
for (const search of SEARCHES) searches.push(await recordSearch(search));
for (const [name, value] of Object.entries({ flags, calls, searches })) {
  writeFileSync(`recorded-${name}.json`, formatJson(value));
}
