// How fast rolling plans are simulated, searched and dispatched.
// Usage: rolling.ts [speed] [threads] [next] [projection] [--trial FILE.cpp --flatten FILE.mjs]
import { parseArgs } from "node:util";
import { nextTimes } from "./rolling/next.js";
import { projection } from "./rolling/projection.js";
import { simulatorSpeed } from "./rolling/speed.js";
import { secondThread } from "./rolling/threads.js";
import { runParts } from "./support.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { trial: { type: "string" }, flatten: { type: "string" } },
});
const { trial: source, flatten } = values;
if ((source === undefined) !== (flatten === undefined)) {
  console.error("--trial and --flatten go together: a simulator in C++, and the script that writes its input.");
  process.exit(2);
}
await runParts(
  {
    speed: () => simulatorSpeed(source && flatten ? { source, flatten } : undefined),
    threads: secondThread,
    next: nextTimes,
    projection,
  },
  positionals,
);
