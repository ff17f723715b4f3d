// What both kernels ask of ../kernel-sweeper.ts, so that these numbers and formulas are written once.

export declare const samples: i32;
export declare const stepKm: f64;
export declare const roundedWavelengthM: f64;
// Surface classes. A ray has no unknown ground, so every class below land is water.
export declare const SEA: u32;
export declare const LAND: u32;

// Of ../spherical-earth.ts.
export declare function distanceTermDb(x: f64): f64;
export declare function heightGainDb(b: f64): f64;
export declare function trisectedCosine(cosine: f64): f64;
// `firstTermScales`, by the Earth's radius.
export declare function seaPerKm(radiusKm: f64): f64;
export declare function seaPerM(radiusKm: f64): f64;
export declare function seaLeastGainDb(radiusKm: f64): f64;
export declare function landPerKm(radiusKm: f64): f64;
export declare function landPerM(radiusKm: f64): f64;
export declare function landLeastGainDb(radiusKm: f64): f64;

/** 20 log x. A kernel takes no logarithm or power itself, since their tables would add 12 kB to the page's first load. */
export declare function decibels(ratio: f64): f64;
/** J(ν), by ν − `FREE_NU`. */
export declare function edgeDb(aboveFree: f64): f64;
