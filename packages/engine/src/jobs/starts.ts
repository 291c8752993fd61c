// Fits the planned starts of one given arrangement.
import { plantCaution, type Schedule, type StreamName, streamKey, type Weights } from "@steadyshop/core";
import type { Engine } from "../engine.js";
import type { JobKind } from "../job.js";
import { fitStepsFor, PlantStarts } from "../robust/plant-starts.js";
import { ScheduleRows } from "../schedule-rows.js";
import { scoreSchedules } from "./simulation.js";

interface Params {
  readonly weights: Weights;
  readonly stream: StreamName;
}

/** In nanoseconds. */
const WORK = 1e9;

export const startsJob: JobKind<Params, ScheduleRows> = {
  name: "starts",
  layout: (cut, shop) => new ScheduleRows(cut, shop, 1),
  outline: () => ({ tracks: 1, pieces: 1, cost: WORK }),
  open: (kernel, shop, params, rows) => ({
    piece() {
      const given = rows.copyAt(0);
      const task = { ...params, caution: plantCaution(shop, params.weights, given) };
      rows.set(0, new PlantStarts(kernel, shop, true).startsFor(given, task, fitStepsFor(shop, WORK)));
    },
  }),
};

/** The same machines, order and PMs, with the buffers that z calls for. Where none pay, the starts stay as they are. */
export async function withBuffers(
  engine: Engine,
  schedule: Schedule,
  params: Params,
  count: number,
): Promise<Schedule> {
  const fitted = await engine.run(startsJob, params, {
    write: (rows) => rows.set(0, schedule),
    read: (rows) => rows.copyAt(0),
  });
  const scenarios = { ...params.weights, key: streamKey([...params.stream, "search"]), count };
  const [before, after] = await scoreSchedules(engine, [schedule, fitted], scenarios);
  return after.objective.mean < before.objective.mean ? fitted : schedule;
}
