// The whole public surface. Every name here is kept for good.
export { ShimakageError } from './core/errors.ts';
export { type CompareOptions, type CompareResult, compare } from './library/compare.ts';
export { type CoverageOptions, type CoverageResult, coverage } from './library/coverage.ts';
export type { MapOptions, Options, PositionInput, StationInput } from './library/options.ts';
export { type PathOptions, type PathResult, path } from './library/path.ts';
export { type RouteOptions, type RouteResult, route } from './library/route.ts';
export { type SitesOptions, type SitesResult, sites } from './library/sites.ts';
