export * from "./baseline.js";
export * from "./floor.js";
export * from "./named-dispatcher.js";
export * from "./policy.js";
export * from "./policy-dispatcher.js";
export * from "./stored-policy.js";
export * from "./tasks.js";
