/**
 * Modules that run in the engine's worker, each loaded when it is first asked for. Every export of one is a function
 * `(context: ServiceContext, input) => output`, which the page calls through `ask`.
 */
export const SERVICES = {
  result: () => import('./result-service.ts'),
  stations: () => import('./stations-service.ts'),
  export: () => import('./export-service.ts'),
  report: () => import('../report/report-service.ts'),
  path: () => import('../profile/path-service.ts'),
  models: () => import('../radio/models-service.ts'),
  curves: () => import('../radio/curves-service.ts'),
  ais: () => import('../ais/ais-service.ts'),
  planning: () => import('../planning/planning-service.ts'),
};
