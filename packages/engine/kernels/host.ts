/** Adds to each scenario of `row` the repairs of a Poisson count with a large mean, drawn by core's `drawPoisson`. */
export declare function addManyRepairs(row: usize, rate: f64, repairTime: f64, deviation: f64, key: u64): void;

/** Nonzero once the work at hand is no longer wanted. Long searches ask now and then. */
export declare function cancelled(): bool;

/** Does not return once the work at hand is no longer wanted: the host throws, and then resets the whole kernel. */
export declare function stopIfCancelled(): void;
