import { seededRandom } from '../../core/numbers.ts';
import { cellCentre } from '../../geo/grid.ts';
import { linkOf } from '../../plan/settings.ts';
import type { Link } from '../../propagation/link.ts';
import { addToEach, type CellList, type CellSet, hasEntry, sizeOf } from './cell-set.ts';
import type { SearchContext } from './context.ts';
import type { SearchTerrain } from './search-terrain.ts';
import type { SizedCells } from './target.ts';

const SEED = 1812;

/** Scores all the land at once. Loss is reciprocal, so one sweep from a ship finds every mast that would hear it. */
export class Scorer {
  readonly #terrain: SearchTerrain;
  readonly #testPoints: SizedCells;
  readonly #spots: CellList;
  readonly #link: Link;
  readonly #stride: number;
  readonly #random = seededRandom(SEED);
  /** For each test point that has been swept from, the spots that hear it. */
  readonly #heardAt = new Map<number, CellSet>();

  constructor(context: SearchContext, terrain: SearchTerrain, testPoints: SizedCells, spots: CellList) {
    const { settings, siteOptions } = context;
    this.#terrain = terrain;
    this.#testPoints = testPoints;
    this.#spots = spots;
    this.#stride = context.stride;
    // P.1812 varies the loss with the place of its receiver on land. Turned round, that would be the mast's.
    const locationPercent = siteOptions.target === 'all' ? settings.locationPercent : 50;
    this.#link = linkOf({ ...settings, shipHeightM: siteOptions.mastM, locationPercent }, settings.shipHeightM);
  }

  /** The remaining test points in about `count` runs of one size. Each run is a patch of the map. */
  #runs(remaining: CellSet, count: number): number[][] {
    const { sizes } = this.#testPoints;
    const runSize = sizeOf(sizes, remaining) / count;
    const runs = new Map<number, number[]>();
    for (let point = 0, passed = 0; point < sizes.length; point++) {
      if (!hasEntry(remaining, point)) continue;
      const run = Math.floor((passed + sizes[point] / 2) / runSize);
      if (!runs.get(run)?.push(point)) runs.set(run, [point]);
      passed += sizes[point];
    }
    return [...runs.values()];
  }

  /** How much of what is `remaining` each spot would serve, from `samples` well-spread sweeps. Earlier ones count too. */
  async score(remaining: CellSet, samples: number, onDone: (fraction: number) => void): Promise<Float64Array> {
    const runs = this.#runs(remaining, samples);
    const unswept = runs.filter((run) => !run.some((point) => this.#heardAt.has(point)));
    const drawn = unswept.map((run) => run[Math.floor(this.#random() * run.length)]);
    const { grid, cells } = this.#testPoints;
    const ships = drawn.map((point) => ({ ...cellCentre(grid, cells[point]), link: this.#link }));
    const heard = await this.#terrain.servedFrom(ships, this.#spots, this.#stride, onDone);
    for (const [index, point] of drawn.entries()) this.#heardAt.set(point, heard[index]);

    const scores = new Float64Array(this.#spots.cells.length);
    for (const run of runs) {
      const runSize = run.reduce((sum, point) => sum + this.#testPoints.sizes[point], 0);
      const swept = run.map((point) => this.#heardAt.get(point)).filter((set) => set !== undefined);
      for (const spots of swept) addToEach(scores, spots, runSize / swept.length);
    }
    return scores;
  }
}
