// What the kernel asks of ../sweep.ts, so that these formulas are written once.

export declare function freeSpaceDb(sample: i32): f64;
export declare function dropM(sample: i32): f64;
export declare function isWater(surface: i32): bool;
export declare function isSea(surface: i32): bool;
/** The antennas' heights are above the smooth Earth's level. */
export declare function smoothSeaDb(sample: i32, stationM: f64, shipM: f64): f64;
