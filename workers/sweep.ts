import '../src/core/worker-errors.ts';
import { transfer } from 'comlink';
import { type PointsJob, PointsSweeper } from '../src/coverage/sweep/points.ts';
import { type SectorJob, type SectorLoss, SectorSweeper } from '../src/coverage/sweep/sector.ts';

// The first transfer makes V8 discard all its optimised code that uses typed arrays, so it is done before there is any.
const nothing = new ArrayBuffer(0);
structuredClone(nothing, { transfer: [nothing] });

const sweeper = new SectorSweeper();
const pointsSweeper = new PointsSweeper();

/** What a sweep worker does, on any platform. */
export const sweepApi = {
  sweepSector(job: SectorJob): SectorLoss {
    const loss = sweeper.sweep(job);
    return transfer(loss, [loss.lossDb.buffer]);
  },
  sweepPoints(job: PointsJob): Float32Array[] {
    const losses = pointsSweeper.sweep(job);
    return transfer(
      losses,
      losses.map(({ buffer }) => buffer),
    );
  },
};

export type SweepApi = typeof sweepApi;
