import type { SectorJob, SectorLoss } from './sector.ts';

/** Workers that sweep sectors. The edge of the program supplies them: see workers/. */
export interface SweepPool {
  /** `makeJob` is called when a worker has room, so that only a few sectors' terrain is copied at a time. */
  sweepSector(makeJob: () => SectorJob, signal?: AbortSignal): Promise<SectorLoss>;
  /** Ends the workers. Work that is under way rejects. */
  close(): void;
}
