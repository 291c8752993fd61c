// The weights of new orders, on the scale of priorities that the plan was made with.
import { quoted } from "../errors.js";
import { tidy } from "../formats/numbers.js";
import { areFlags, NORMAL, type Priority, priorityIn } from "../formats/plant/priorities.js";
import type { Notify } from "../formats/reading.js";
import type { PriorityScale } from "../shop/glossary.js";
import type { Instance } from "../shop/instance.js";

interface Level extends Priority {
  readonly weight: number;
}

const levelsOf = ({ levels }: PriorityScale): Level[] =>
  levels.flatMap(({ priority, weight }) => {
    const read = priority === "" ? { level: NORMAL, isNumbered: false } : priorityIn(priority);
    return read ? { ...read, weight } : [];
  });

/** By the weight that a priority has in the new orders' `own` table: the one that it has in the plan. */
export function weightsOnScale(own: PriorityScale, plan: Instance, notify: Notify): Map<number, number> {
  const added = levelsOf(own);
  const remembered = plan.glossary?.priorities;
  const known = (remembered ? levelsOf(remembered) : []).filter((each) => each.isNumbered === added[0].isNumbered);
  const one = own.one ?? remembered?.one;
  const planWeights = [...new Set(plan.jobs.map(({ weight = 1 }) => weight))].sort((a, b) => a - b);
  const scale = known.length > 0 ? known : assumedScale(planWeights, added, one);
  const direction = directionOf(scale, added, one);
  const weights = new Map(added.map(({ level, weight }) => [weight, weightAt(level, scale, direction)]));

  const reading = own.levels
    .filter(({ priority }) => priority !== "")
    .map(({ priority, weight }) => `${quoted(priority)} has weight ${weights.get(weight)}`)
    .join(" and ");
  const range = [...new Set([planWeights[0], planWeights.at(-1)])].join(" to ");
  notify(
    known.length > 0
      ? `on the plan's scale, priority ${reading}`
      : `warning: the plan has no scale for such priorities, and its orders weigh ${range}, so priority ${reading}; ` +
          "for another, give --weight ORDER=WEIGHT",
  );
  return weights;
}

/** 1 where a higher level is more urgent, and else -1. */
function directionOf(scale: readonly Level[], added: readonly Level[], one: PriorityScale["one"]): number {
  const [first, last] = [scale[0], scale[scale.length - 1]];
  if (first.weight !== last.weight) return Math.sign((first.weight - last.weight) * (first.level - last.level)) || 1;
  if (!first.isNumbered) return 1;
  return (one === "lowest") !== areFlags([...scale, ...added].map(({ level }) => level)) ? 1 : -1;
}

/** The plan's `weights`, from the least up, are taken for the priorities 1, 2, 3, or for words around "normal". */
function assumedScale(weights: readonly number[], added: readonly Level[], one: PriorityScale["one"]): Level[] {
  const [{ isNumbered }] = added;
  if (!isNumbered) {
    const middle = Math.floor((weights.length - 1) / 2);
    return weights.map((weight, at) => ({ level: NORMAL + at - middle, isNumbered, weight }));
  }
  // As within one table, the orders with no priority are the least urgent.
  if (weights.length === 1)
    return added.map((each) => ({ ...each, weight: weights[0] * (added.length === 1 ? 2 : each.weight) }));
  return (one === "lowest" ? weights : weights.toReversed()).map((weight, at) => ({
    level: at + 1,
    isNumbered,
    weight,
  }));
}

/** A level that the scale lacks lies between its neighbours, or beyond its end by the scale's mean step. */
function weightAt(level: number, scale: readonly Level[], direction: number): number {
  const urgency = direction * level;
  const points = scale.map((each) => ({ at: direction * each.level, weight: each.weight })).sort((a, b) => a.at - b.at);
  const [below, above] = [points.findLast(({ at }) => at <= urgency), points.find(({ at }) => at >= urgency)];
  const [least, most] = [points[0], points[points.length - 1]];
  const step = (most.at - least.at) / (points.length - 1) || 1;
  if (!above) return tidy(most.weight + (urgency - most.at) / step);
  if (!below) return Number((least.weight / (1 + (least.at - urgency) / step)).toPrecision(3));
  const share = (urgency - below.at) / (above.at - below.at) || 0;
  return tidy(below.weight + share * (above.weight - below.weight));
}
