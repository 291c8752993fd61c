import { pow } from "../portable-math/index.js";
import type { Random } from "../random.js";
import { type Arrangement, agesBefore, assignmentOf } from "../schedule/schedule.js";
import { finish, nextOpen } from "../shop/calendar.js";
import { hoursOf, type Shop } from "../shop/shop.js";
import type { Scenario } from "./delay-causes.js";

/** A stretch of an operation in which its machine is under repair. */
export interface Breakdown {
  readonly operation: number;
  readonly start: number;
  readonly end: number;
  /** Failures in the stretch. */
  readonly count: number;
}

/** More failures than this in one operation make one stretch. */
export const MAX_APART = 20;

/**
 * Gives a scenario's failures their times. Given their number, they are uniform in the cumulative hazard. Those of one
 * operation share its repair time equally.
 */
export function placeBreakdowns(shop: Shop, arrangement: Arrangement, scenario: Scenario, random: Random): Breakdown[] {
  const ages = agesBefore(shop, arrangement);
  const { machine: chosen, duration } = assignmentOf(shop, arrangement);
  const breakdowns: Breakdown[] = [];
  scenario.repairs.forEach((repairs, operation) => {
    if (repairs === 0) return;
    const machine = chosen[operation];
    const hours = hoursOf(shop, machine);
    const failures = scenario.failures[operation];
    // Only the planned duration ages the machine, however long the work takes.
    const pace = 1 + (scenario.extra[operation] - repairs) / duration[operation];
    const stretches = failures > MAX_APART ? 1 : failures;
    const length = repairs / stretches;
    const finalAge = ages[operation] + duration[operation];
    const pastHazard = pow(ages[operation] / finalAge, shop.shape[machine]);
    const hazards = Float64Array.from({ length: stretches }, () => pastHazard + random() * (1 - pastHazard)).sort();
    hazards.forEach((hazard, earlier) => {
      const worked = finalAge * pow(hazard, 1 / shop.shape[machine]) - ages[operation];
      const start = nextOpen(hours, finish(hours, scenario.start[operation], pace * worked + earlier * length));
      breakdowns.push({ operation, start, end: finish(hours, start, length), count: failures / stretches });
    });
  });
  return breakdowns;
}
