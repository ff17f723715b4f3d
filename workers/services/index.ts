/**
 * Modules that run in the engine's worker, each loaded when it is first asked for. Every export of one is a function
 * `(context: ServiceContext, input) => output`, which the page calls through `ask`.
 */
export const SERVICES = {
  result: () => import('./result.ts'),
  stations: () => import('./stations.ts'),
  export: () => import('./export.ts'),
  report: () => import('./report.ts'),
  ground: () => import('./ground.ts'),
  surface: () => import('./surface.ts'),
  path: () => import('./path.ts'),
  models: () => import('./models.ts'),
  curves: () => import('./curves.ts'),
  ais: () => import('./ais.ts'),
  planning: () => import('./planning.ts'),
};
