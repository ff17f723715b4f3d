import './errors.ts';
import { transfer } from 'comlink';
import { type SectorJob, type SectorLoss, SectorSweeper } from '../src/coverage/sweep/sector.ts';

const sweeper = new SectorSweeper();

/** What a sweep worker does, on any platform. */
export const sweepApi = {
  sweepSector(job: SectorJob): SectorLoss {
    const loss = sweeper.sweep(job);
    return transfer(loss, [loss.runs.buffer, loss.lossDb.buffer, loss.surface.buffer] as ArrayBuffer[]);
  },
};

export type SweepApi = typeof sweepApi;
