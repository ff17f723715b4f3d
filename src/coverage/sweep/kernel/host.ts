// What the kernel asks of ../sampler.ts, so that these numbers are written once.

// Surface classes, and how a layer's codes hold them. Unknown ground is class 0.
export declare const SEA: i32;
export declare const LAND: i32;
export declare const CLASS_MASK: i32;
export declare const ORIGIN_MASK: i32;
// A raster's surface codes.
export declare const CELL_LAND: i32;
export declare const CELL_WATER: i32;
export declare const CELL_UNKNOWN: i32;

export declare const EDGE_TOLERANCE: f64;
export declare const LOSS_STEP_DB: f64;
