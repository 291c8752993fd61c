// Which searches a loop runs: each one's operator, parents and style.
import {
  isIdeal,
  plantCaution,
  pow,
  pricesOf,
  type Random,
  randomBelow,
  randomScale,
  randomStream,
  type Schedule,
  type Shop,
  usualCaution,
  type Weights,
} from "@steadyshop/core";
import { alwaysScreens, isClassicProblem, type Operator, type Style, type Task } from "@steadyshop/engine";
import type { SearchContext } from "../search.js";
import { weightsAt } from "./cost.js";
import { type Member, type Population, RECALL_AFTER } from "./population.js";
import { bestOf, hasBuffers, type Subproblem } from "./subproblem.js";

export interface Mating extends Omit<Task, "parents"> {
  readonly parents: readonly Schedule[];
}

export interface Selection {
  readonly matings: readonly Mating[];
  /** With the members whose starts are being refitted marked. */
  readonly population: Population;
}

/** One search in so many fits a leader's starts at length. */
const REFIT_EVERY = 16;

/** `name` is the loop and the subproblem's number. */
export function selectParents(
  context: SearchContext,
  subproblem: Subproblem,
  count: number,
  name: readonly [number, number],
): Selection {
  const { shop } = context.engine;
  const { makespanWeight, population, incumbent, guess } = subproblem;
  const weights = weightsAt(context, makespanWeight);
  const usual = usualStyle(shop, weights, bestOf(subproblem));
  // A plant's short fit is nearly as good, and not worth one of few searches.
  const rounding = isClassicProblem(shop, weights) ? Math.ceil : Math.round;
  const refits = hasBuffers(context, makespanWeight) && incumbent ? rounding(count / REFIT_EVERY) : 0;
  const leaders = population.members.slice(0, Math.ceil(count / 4));
  const screens = alwaysScreens(shop, pricesOf(weights));
  const toRefit = leaders.filter(({ refitted }) => !refitted).slice(0, refits);

  const matings = Array.from({ length: count }, (_, place): Mating => {
    const stream = [context.settings.seed, "robust", ...name, place];
    const random = randomStream([...stream, "mating"]);
    // A large real shop goes on gaining from one line of searches, long after recombining has ceased to help.
    const parents = tournament(screens ? population.members.slice(0, 1) : population.members, random);
    const operator = parents.length > 0 ? pickOperator(shop, parents, weights, random) : "construct";
    const task = { ...inheritedStyle(parents[0]?.style ?? usual, usual, random), weights, stream };
    if (place < refits)
      return { ...task, operator: "refit", parents: [toRefit[place]?.schedule ?? bestOf(subproblem)] };
    const fromEarlierPlan = name[0] === 0 && context.from && place % 4 < 3;
    const isRecalled = population.stale === RECALL_AFTER && place === refits;
    if (fromEarlierPlan || isRecalled) return { ...task, operator: "reheat", parents: [bestOf(subproblem)] };
    if (operator === "construct") return { ...task, operator, parents: [population.members[0]?.schedule ?? guess] };
    return { ...task, operator, parents: parents.map(({ schedule }) => schedule) };
  });
  const members = population.members.map((member) =>
    toRefit.includes(member) ? { ...member, refitted: true } : member,
  );
  return { matings, population: { ...population, members } };
}

/** The better of two at random, and any other. None from an empty population. */
function tournament(members: readonly Member[], random: Random): Member[] {
  if (members.length === 0) return [];
  const draw = (): number => randomBelow(random, members.length);
  return [members[Math.min(draw(), draw())], members[draw()]];
}

function usualStyle(shop: Shop, weights: Weights, schedule: Schedule): Style {
  const isClassic = isClassicProblem(shop, weights);
  return {
    caution: isClassic ? usualCaution(weights.makespanWeight) : plantCaution(shop, weights, schedule),
    softness: 1,
  };
}

/** Varied, and drawn back towards the usual, so that chance alone does not carry a style away. */
function inheritedStyle({ caution, softness }: Style, usual: Style, random: Random): Style {
  const vary = (value: number): number => value * randomScale(random, 0.8, 1.25);
  return { caution: vary(pow(caution, 0.8) * pow(usual.caution, 0.2)), softness: vary(pow(softness, 0.8)) };
}

type Odds = readonly (readonly [Operator, number])[];

const RECOMBINING: readonly Operator[] = ["relink", "crossover", "mixJobs"];

function pickOperator(shop: Shop, [first, second]: readonly Member[], weights: Weights, random: Random): Operator {
  const all = isClassicProblem(shop, weights) ? classicOdds(shop, first, weights) : plantOdds(shop);
  const odds = all.filter(([operator]) => first !== second || !RECOMBINING.includes(operator));
  let ball = random() * odds.reduce((sum, [, weight]) => sum + weight, 0);
  for (const [operator, weight] of odds) {
    ball -= weight;
    if (ball < 0) return operator;
  }
  return "reheat";
}

function plantOdds(shop: Shop): Odds {
  const ideal = isIdeal(shop);
  // In a large shop one search on scenarios cannot mend all that recombining or a new start breaks.
  const mixing = ideal ? 1 : Math.min(1, (300 / shop.operationCount) ** 2);
  return [
    ["construct", 0.5 * mixing],
    ["relink", (ideal ? 5 : 3) * mixing],
    ["crossover", ideal ? 3 : 2],
    ["mixJobs", (ideal ? 3 : 1) * mixing],
    ["reheat", ideal ? 1 : 4],
  ];
}

function classicOdds(shop: Shop, parent: Member, { makespanWeight }: Weights): Odds {
  const ideal = isIdeal(shop);
  // Where buffers pay, they bring the delay down to some 5% of z.
  const delayWeighs = (1 - makespanWeight) * parent.startDelay > 0.1 * makespanWeight * parent.makespan;
  return [
    ["construct", ideal && shop.kind === "flow" ? 5 : 0.5],
    ["relink", shop.kind === "job" ? 6 : 2],
    ["crossover", shop.kind === "job" && !ideal ? 1 : 3],
    ["reheat", ideal ? 1 : 4],
    ["mutate", ideal ? 0 : 100 / shop.operationCount],
    ["climb", ideal ? 0 : delayWeighs ? 3 : 50 / shop.operationCount],
  ];
}
