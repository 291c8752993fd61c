import {
  Construction,
  type Dispatch,
  delayMatters,
  dispatchOrder,
  firstRecipe,
  hasDueDates,
  isIdeal,
  jobsInTurn,
  latestMaintenance,
  missedFixedStart,
  mostWorkFirst,
  paddedSchedule,
  pricesOf,
  randomStream,
  type Schedule,
  thesisSchedule,
  timeOperations,
  typicalLengths,
  usualCaution,
  withStarts,
} from "@steadyshop/core";
import { canScreen, recipePlan } from "@steadyshop/engine";
import { firstSequence } from "../first-sequence.js";
import type { SearchContext, SearchState } from "../search.js";
import type { Drafting } from "./drafting.js";
import type { PlantDrafts } from "./plant-passes.js";
import { NO_POPULATION, type Population } from "./population.js";
import type { Finalist } from "./race.js";
import type { Tuned } from "./tuning.js";
import type { Turns } from "./turns.js";

/** The search for one makespan weight. */
export interface Subproblem {
  readonly makespanWeight: number;
  readonly population: Population;
  /** What there is before the first loop. */
  readonly guess: Schedule;
  readonly incumbent?: Finalist;
  /** What the windows work on, in a large classic shop and in a large real one. */
  readonly drafting?: Drafting;
  readonly plantDrafts?: PlantDrafts;
  /** In a large real shop without windows. */
  readonly tuned?: Tuned;
  readonly turns?: Turns;
}

export interface RobustState extends SearchState {
  /** The solution that the improvement is measured from. */
  readonly origin: Schedule;
  readonly subproblems: readonly Subproblem[];
}

/** Padding that no fit will correct does better on the generous side. */
const UNFITTED_CAUTION = 1.5;

/** About a second. NEH takes jobs × operations steps, on one thread. */
const MOST_NEH_STEPS = 3e8;

/** Operations. In a smaller shop, windows soon get further from the tighter order that mean times give. */
const LEAST_FORECAST = 40_000;

export function bestOf({ incumbent, guess }: Subproblem): Schedule {
  return incumbent?.schedule ?? guess;
}

export function hasBuffers({ engine, settings }: SearchContext, makespanWeight: number): boolean {
  return settings.buffers && delayMatters(engine.shop, makespanWeight);
}

/** A usable plan for each weight at next to no cost: the earlier plan, or NEH's or a dispatching rule's with padding. */
export async function firstState(context: SearchContext, weights: readonly number[]): Promise<RobustState> {
  const { engine, settings, from } = context;
  const { shop } = engine;
  const { order, choice, maintained, origin } = shop.classic ? await classicStart(context) : plantStart(context);
  const early = settings.maintenance === "early" && !isIdeal(shop) ? maintained : undefined;
  const arrangement = latestMaintenance(shop, order, early, choice);

  function guessAt(makespanWeight: number): Schedule {
    if (!hasBuffers(context, makespanWeight)) return timeOperations(shop, arrangement);
    if (from) return withStarts(shop, arrangement, from.start);
    const caution = hasDueDates(shop) ? 0 : UNFITTED_CAUTION * usualCaution(makespanWeight);
    return paddedSchedule(shop, arrangement, caution);
  }

  const subproblems = weights.map((makespanWeight) => ({
    makespanWeight,
    population: NO_POPULATION,
    guess: guessAt(makespanWeight),
  }));
  return { origin, subproblems };
}

interface Start extends Dispatch {
  /** Any early PMs. */
  readonly maintained?: Uint8Array;
  readonly origin: Schedule;
}

function plantStart(context: SearchContext): Start {
  const { shop } = context.engine;
  const origin =
    context.from ?? forecastStart(context) ?? timeOperations(shop, new Construction(shop).build(0, randomStream([])));
  return { ...origin, origin };
}

/** For windows, which take many passes to undo the drift of a long order that was dispatched by mean times. */
function forecastStart({ engine: { shop }, settings }: SearchContext): Schedule | undefined {
  const prices = pricesOf(settings);
  if (shop.operationCount < LEAST_FORECAST || !canScreen(shop, prices)) return undefined;
  const earlyMaintenance = settings.maintenance === "early" && prices.maintenances === 0;
  const plan = recipePlan(shop, firstRecipe(settings.makespanWeight), settings, { earlyMaintenance, buffers: false });
  return missedFixedStart(shop, plan) === undefined ? plan : undefined;
}

async function classicStart(context: SearchContext): Promise<Start> {
  const { engine, from } = context;
  const { shop } = engine;
  const slowNeh = !from && shop.jobCount * shop.operationCount > MOST_NEH_STEPS;
  const sequence = slowNeh ? jobsInTurn(shop) : await firstSequence(context);
  const order =
    shop.kind === "job" && !from
      ? mostWorkFirst(shop, typicalLengths(shop, 1), 0, randomStream([]))
      : dispatchOrder(shop, sequence);
  return { order, maintained: from?.maintained, origin: from ?? thesisSchedule(shop, sequence) };
}
