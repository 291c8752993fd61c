import type { Search } from "../recording.js";

/** So hot that no loop is rejected. */
const WALK_ON = { temperature: 1e6, cooling: 1 };
const FEW_SCENARIOS = { scenarios: 256, evaluationScenarios: 512 };

const solving = (name: string, instance: Search["instance"], options: Search["options"], from?: string): Search => ({
  name,
  call: "solve",
  instance,
  options,
  from,
});

/** Most settings are left at their defaults, as a default that moves must not orphan a checkpoint. */
export const SEARCHES: readonly Search[] = [
  solving("robust-job", "job.json", { maxLoops: 2 }),
  solving("robust-flow", "flow.json", { maxLoops: 2 }),
  solving("robust-plant", "plant.json", { maxLoops: 2 }),
  solving("robust-plant-ideal", "plant.json", { maxLoops: 1, idealMachines: true }),
  solving("robust-plant-stretch", "template.xlsx", { maxLoops: 2, searches: 2, maxStretch: 5 }),
  solving("robust-plant-from", "template.xlsx", { maxLoops: 1, searches: 2 }, "plans/template.json"),
  solving("robust-job-windows", ["job", { jobs: 150, machines: 10 }], { maxLoops: 2, ...FEW_SCENARIOS }),
  solving("robust-flow-windows", ["flow", { jobs: 30, machines: 50 }], { maxLoops: 2, searches: 2, ...FEW_SCENARIOS }),
  solving("robust-tangled-windows", ["job", { jobs: 39, machines: 39 }], {
    maxLoops: 2,
    searches: 2,
    ...FEW_SCENARIOS,
  }),
  solving("robust-plant-windows", ["plant", { jobs: 480 }], { maxLoops: 1, ...FEW_SCENARIOS }),
  solving("robust-recipes", ["plant", { jobs: 1900 }], { maxLoops: 1, idealMachines: true }),
  {
    name: "frontier-plant",
    call: "frontier",
    instance: "template.xlsx",
    options: { maxLoops: 1, searches: 2, weights: [1, 0.5] },
  },
  solving("robust-job-stretch", "job.json", { maxLoops: 6, searches: 2, maxStretch: 5 }),
  { name: "frontier-job", call: "frontier", instance: "job.json", options: { maxLoops: 2, searches: 2 } },
  solving("swap-anneal", "flow.json", { maxLoops: 3, algorithm: "swap-anneal", ...WALK_ON }),
  solving("sample-descent", "flow.json", { maxLoops: 1, algorithm: "sample-descent" }),
  solving("sample-anneal", "flow.json", { maxLoops: 3, algorithm: "sample-anneal", ...WALK_ON }),
  solving("genetic", "job.json", { maxLoops: 1, algorithm: "genetic" }),
  solving("genetic-anneal-job", "job.json", { maxLoops: 2, algorithm: "genetic-anneal", ...WALK_ON }),
  solving("genetic-anneal-flow", "flow.json", { maxLoops: 2, algorithm: "genetic-anneal", ...WALK_ON }),
  solving("neh", "flow.json", { maxLoops: 1, algorithm: "neh" }),
  solving("exhaustive", "flow.json", { maxLoops: 1, algorithm: "exhaustive", scenarios: 256 }),
];
