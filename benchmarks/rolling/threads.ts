// What a second thread gains in the search for a rolling plan. The work is the same on both, as its loops are counted.
import { instanceNamed, startTable, steadyshop } from "../support.js";

const LOOPS = 12;
const ROUNDS = 2;

interface Times {
  readonly search: number;
  readonly whole: number;
}

/** The search is timed from the end of its first loop, in which the threads start. */
async function timesOn(threads: number): Promise<Times> {
  const ends: number[] = [];
  const plan = await steadyshop.solve(instanceNamed("plant-600"), {
    ...{ firm: "8h", maxLoops: LOOPS, evaluationScenarios: 200, threads },
    onProgress: ({ seconds }) => void ends.push(seconds),
  });
  return { search: ends[ends.length - 1] - ends[0], whole: plan.run.seconds };
}

export async function secondThread(): Promise<void> {
  const runs: Times[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const threads of [1, 2]) runs[threads - 1].push(await timesOn(threads));
  }
  const row = startTable(`plant-600, ${LOOPS} loops`, "One thread", "Two threads", "Gain");
  for (const [part, label] of [
    ["search", "The loops after the first"],
    ["whole", "The whole run"],
  ] as const) {
    const [one, two] = runs.map((times) => Math.min(...times.map((each) => each[part])));
    row(label, `${one.toFixed(1)} s`, `${two.toFixed(1)} s`, `${(one / two).toFixed(2)}×`);
  }
}
