// What the kernel asks of ../sweep.ts, so that these numbers and formulas are written once, in the path form.

export declare const stationHeightM: f64;
export declare const shipHeightM: f64;
export declare const frequencyGhz: f64;
export declare const timePercent: f64;
export declare const medianRadiusKm: f64;
export declare const logTimePercent: f64;
export declare const cubeRootGhz: f64;
export declare const longWaveDb: f64;
export declare const surfaceClasses: i32;
export declare const coastalReachKm: f64;
export declare const openWaterKm: f64;
export declare const degreesPerKm: f64;
export declare const ANOMALOUS_RADIUS_KM: f64;
export declare const COASTAL_HEIGHT_M: f64;
export declare const COUPLING_SEA_FRACTION: f64;
export declare const HARMLESS_ROUGHNESS_M: f64;
export declare const SCATTER_DB_PER_MRAD: f64;

export declare function clutterM(surface: i32): f64;
export declare function locationShiftDb(surface: i32): f64;
/** By the square of the slant distance. */
export declare function freeSpaceDb(slantKm2: f64): f64;
/** By ν − `FREE_NU`. */
export declare function correctionShare(aboveFree: f64): f64;
/** Lbs at no angular distance. */
export declare function levelScatterDb(pathKm: f64): f64;
/** By log β0. */
export declare function anomalyWeight(logPercent: f64): f64;
/** On a path with enough sea. */
export declare function couplingDb(coastKm: f64, horizonKm: f64, aboveSeaM: f64): f64;
// Of the present ray.
export declare function stationLatitudeDeg(): f64;
export declare function centreLatitudeDeg(pathKm: f64): f64;

export declare function clearWeight(angleMrad: f64): f64;
export declare function focusingDbPerDecade(horizonsKm: f64): f64;
export declare function inlandFactor(longestInlandKm: f64): f64;
export declare function logAnomalyPercent(logMu1: f64, latitudeDeg: f64): f64;
export declare function logLandFactor(longestLandKm: f64, tau: f64): f64;
export declare function scatterGainDb(gapDb: f64): f64;
export declare function shortWeight(pathKm: f64): f64;
export declare function ductingFloorDb(ductingDb: f64, lineOfSightDb: f64): f64;
export declare function ductTimeDb(pathKm: f64, logTimePercent: f64, logBeta: f64): f64;
export declare function logGeometryFactor(pathKm: f64, radiusKm: f64, rootHeights: f64, tau: f64): f64;
export declare function logRoughnessFactor(roughM: f64, betweenKm: f64): f64;
