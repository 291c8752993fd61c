/** This release, as plans and sweeps record it. A test holds it equal to the package's version. */
export const RELEASE = "0.2.0";

/** The part of a plan's `run` that names the software. */
export const MADE_BY = { release: RELEASE, node: process.versions.node };
