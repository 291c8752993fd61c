type Address = number;

/** The functions of `kernels/rolling`. */
export interface RollingExports {
  hoursBytes(windows: number): number;
  tabulateHours(space: Address, machine: number): Address;
  recordBytes(choices: number): number;
  openRecords(space: Address, baseline: Address, fixed: Address, fixedCount: number): void;
  runBytes(): number;
  openRuns(space: Address): void;
  setSpread(signs: bigint, spreads: Address, side: number): void;
  takePolicy(numbers: Address, timeScale: number, lead: number, queueing: number, uncertain: boolean): void;
  firmFromDryRun(until: number): void;
  firmFromSchedule(order: Address, choices: Address, maintained: Address, starts: Address, until: number): void;
  playScenario(key: bigint): number;
  playForecast(): void;
  readRun(...arrays: Address[]): void;
  measureRun(terms: Address, completions: Address, jobCosts: Address): void;
  visitBytes(): number;
  keepVisits(visits: Address): void;
  addNearby(visits: Address, changes: Address, nearby: Address, decay: number): void;
  addSlopes(
    slopes: Address,
    change: number,
    shared: number,
    changes: Address,
    nearby: Address,
    nearWeight: number,
    jobWeight: number,
  ): void;
}
