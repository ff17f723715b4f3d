// What the kernel asks of ../sweep.ts, so that these numbers and formulas are written once.

export declare const stationHeightM: f64;
export declare const shipHeightM: f64;
/** ν² of an edge 1 m above the line is this × (1/d₁ + 1/d₂), with the distances in samples. */
export declare const nuScale: f64;
export declare const flatEarth: i32;
export declare const earthRadiusKm: f64;
/** `EDGE_OFFSET_DB` as a ratio of field strength. */
export declare const EDGE_OFFSET_RATIO: f64;
export declare const LOWEST_ANTENNA_M: f64;

export declare function freeSpaceDb(sample: i32): f64;
export declare function dropM(sample: i32): f64;
/** What a blocker costs as a ratio of field strength, by ν − `FRESNEL_NU`. */
export declare function blockingRatio(inFresnel: f64): f64;
