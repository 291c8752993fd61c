import { dirname } from "node:path";
import {
  compileShop,
  completeInstance,
  InputError,
  type InstanceDraft,
  lacksData,
  operationCount,
  quoted,
  requireFeasibleFixedStarts,
  withIdealMachines,
  within,
} from "@steadyshop/core";
import { requireSuitable } from "../../algorithms/catalogue.js";
import { earlierReading } from "../../files/earlier-scales.js";
import { readJson } from "../../files/read-file.js";
import type { NoticeOptions } from "../../library/problem.js";
import { resolveSettings } from "../../settings/resolve.js";
import { FACTOR_NAMES, type Settings } from "../../settings/table.js";
import { counted } from "../../text/numbers.js";
import { checkDefinition, requireFewEnough, requireSmallEnough, type SweepDefinition, seedsIn } from "./definition.js";
import { type Case, type Design, givenSettings } from "./design.js";
import { shopDigest, stemOf, workId } from "./run-id.js";
import { sourcesOf } from "./sources.js";

export interface Expansion {
  readonly design: Design;
  /** The design's instances as JSON text, which is small to keep and quick to send. */
  readonly shops: readonly string[];
}

export interface ExpandOptions extends NoticeOptions {
  /** What the folder holds already. A shop keeps the name that its runs have there. */
  readonly stored?: Design;
}

/** Reads a sweep and all its instances, and checks every combination. */
export async function expandSweep(source: SweepDefinition | string, options: ExpandOptions = {}): Promise<Expansion> {
  if (typeof source !== "string") return expand(source, ".", options);
  const value = await readJson(source);
  return at(source, () => expand(value, dirname(source), options));
}

async function expand(value: unknown, base: string, { onNotice, stored }: ExpandOptions): Promise<Expansion> {
  const { description, instances: entries, seeds: givenSeeds, settings, grid = {} } = checkDefinition(value);
  const seeds = seedsIn(givenSeeds);
  const runsPerInstance = Object.values(grid).reduce((count, values) => count * values.length, seeds.length);
  const drafts = new Map<string, InstanceDraft>();
  let operations = 0;
  for (const [index, entry] of entries.entries()) {
    await at(`instances[${index}]`, async () => {
      const sources = (await sourcesOf(entry, base)).filter(({ origin }) => !drafts.has(origin));
      requireFewEnough((drafts.size + sources.length) * runsPerInstance);
      requireSmallEnough(sources.reduce((sum, source) => sum + (source.operations ?? 0), operations));
      for (const { origin, load } of sources) {
        const draft = await load(onNotice);
        operations += operationCount(draft);
        requireSmallEnough(operations);
        drafts.set(origin, draft);
      }
    });
  }

  const points = Object.entries(grid).reduce<Case["settings"][]>(
    (points, [name, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value ?? null }))),
    [{ ...settings }],
  );
  const shops = [...drafts.values()].map((shop) => (stored ? asIn(stored, shop) : shop));
  const cases = shops.flatMap((shop, instance) => {
    const digest = shopDigest(shop);
    const check = checkerFor(shop);
    return points.map((point) => {
      const given = givenSettings(point);
      check(resolveSettings(given, shop));
      return { instance, work: workId(shop, digest, given), settings: point };
    });
  });
  for (const notice of notices(shops, cases)) onNotice?.(notice);

  const uses = new Map<string, number>();
  for (const { name } of shops) uses.set(name, (uses.get(name) ?? 0) + 1);
  const instances = [...drafts].map(([origin, { name, kind, jobs, machines }]) => ({
    name: uses.get(name) === 1 ? name : origin,
    kind,
    jobs: jobs.length,
    machines: machines.length,
  }));
  return {
    design: { description, instances, swept: Object.keys(grid), seeds, cases },
    shops: shops.map((shop) => JSON.stringify(shop)),
  };
}

function asIn({ cases }: Design, shop: InstanceDraft): InstanceDraft {
  const stem = stemOf(shop);
  const machines = earlierReading(shop.machines, (machines) => {
    const digest = shopDigest({ ...shop, machines });
    return cases.some(
      ({ work, settings }) => work.startsWith(stem) && work === workId(shop, digest, givenSettings(settings)),
    );
  });
  return machines ? { ...shop, machines } : shop;
}

/** Refuses now what `solve` would refuse later. The shop is compiled once for each set of machine data. */
function checkerFor(shop: InstanceDraft): (settings: Settings) => void {
  const compiled = new Set<string>();
  return (settings) => {
    requireSuitable(settings.algorithm, shop, settings);
    const factors = settings.idealMachines ? "ideal" : FACTOR_NAMES.map((name) => settings[name]).join();
    if (compiled.has(factors)) return;
    within(quoted(shop.name), () => {
      const complete = completeInstance(shop, settings);
      const instance = settings.idealMachines ? withIdealMachines(complete) : complete;
      requireFeasibleFixedStarts(instance, compileShop(instance));
    });
    compiled.add(factors);
  };
}

function* notices(shops: readonly InstanceDraft[], cases: readonly Case[]): Generator<string> {
  const lacking = shops.filter(({ machines }) => machines.some(lacksData)).length;
  if (lacking > 0 && !cases.every(({ settings }) => settings.idealMachines)) {
    yield `machine data is missing in ${counted(lacking, "instance")}, so the machine factors fill it in`;
  }
  const repeats = cases.length - new Set(cases.map(({ work }) => work)).size;
  if (repeats > 0) {
    yield `${repeats} of the ${cases.length} combinations of instance and settings differ from another in nothing ` +
      "that bears on the result, and share its runs";
  }
}

/** `within`, for work that takes time. */
async function at<Result>(place: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
