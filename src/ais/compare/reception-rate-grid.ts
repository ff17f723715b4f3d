import { cellAt, type Grid, gridBounds, gridCovering } from '../../geo/grid.ts';
import type { ExpectedReport } from './passages.ts';

const PATCH_M = 300;
const MAX_PATCHES_ACROSS = 1000;
/** Shorter silences are common by chance. */
const LEAST_MISSED = 12;
const LEAST_EXPECTED = 2;

/**
 * How well the ships of one class are heard on each patch of water. A shadow hides every ship, so a ship that is silent
 * where the others are heard well was switched off.
 */
export class ReceptionRateGrid {
  private readonly patches: Grid;
  private readonly expected: Float64Array;
  private readonly received: Float64Array;

  constructor(grid: Grid) {
    const bounds = gridBounds(grid);
    const patchM = Math.max(PATCH_M, ((bounds.north - bounds.south) * 111_000) / MAX_PATCHES_ACROSS);
    this.patches = gridCovering(bounds, patchM, (bounds.north + bounds.south) / 2);
    this.expected = new Float64Array(this.patches.width * this.patches.height);
    this.received = new Float64Array(this.expected.length);
  }

  /** With a `sign` of −1, takes a ship's reports out again, so that it is compared with the other ships alone. */
  add(due: readonly ExpectedReport[], sign: 1 | -1): void {
    for (const report of due) {
      const patch = cellAt(this.patches, report);
      if (patch < 0) continue;
      this.expected[patch] += sign * report.expected;
      this.received[patch] += sign * report.received;
    }
  }

  /** Whether other ships would have had most of a leg's missed reports heard. */
  wouldBeHeard(due: readonly ExpectedReport[]): boolean {
    if (due.length <= LEAST_MISSED) return false;
    let heard = 0;
    for (const report of due) {
      const patch = cellAt(this.patches, report);
      if (this.expected[patch] >= LEAST_EXPECTED) heard += this.received[patch] / this.expected[patch];
    }
    return heard > due.length / 2;
  }
}
