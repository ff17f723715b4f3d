import { seededRandom } from '../../core/random.ts';
import { cellCentre } from '../../geo/grid.ts';
import { linkOf } from '../../project/settings.ts';
import type { Link } from '../../propagation/link.ts';
import { addToEach, type CellList, type CellSet, hasEntry, servedBy, sizeOf } from './cell-set.ts';
import { mapInTurn } from './in-turn.ts';
import type { Question } from './question.ts';
import type { Surroundings } from './surroundings.ts';
import type { SizedCells } from './target.ts';

const SEED = 1812;

/** Scores all the land at once. Loss is reciprocal, so one sweep from a ship finds every mast that would hear it. */
export class Scorer {
  readonly #question: Question;
  readonly #surroundings: Surroundings;
  readonly #probes: SizedCells;
  readonly #spots: CellList;
  readonly #link: Link;
  readonly #random = seededRandom(SEED);
  /** For each probe that has been swept from, the spots that hear it. */
  readonly #heardAt = new Map<number, CellSet>();

  constructor(question: Question, surroundings: Surroundings, probes: SizedCells, spots: CellList) {
    const { settings, siteOptions } = question;
    this.#question = question;
    this.#surroundings = surroundings;
    this.#probes = probes;
    this.#spots = spots;
    // P.1812 varies the loss with the place of its receiver on land. Turned round, that would be the mast's.
    const locationPercent = siteOptions.target === 'all' ? settings.locationPercent : 50;
    this.#link = linkOf({ ...settings, shipHeightM: siteOptions.mastM, locationPercent }, settings.shipHeightM);
  }

  /** The open probes in about `count` runs of one size. Each run is a patch of the map. */
  #runs(open: CellSet, count: number): number[][] {
    const { sizes } = this.#probes;
    const runSize = sizeOf(sizes, open) / count;
    const runs = new Map<number, number[]>();
    for (let probe = 0, passed = 0; probe < sizes.length; probe++) {
      if (!hasEntry(open, probe)) continue;
      const run = Math.floor((passed + sizes[probe] / 2) / runSize);
      if (!runs.get(run)?.push(probe)) runs.set(run, [probe]);
      passed += sizes[probe];
    }
    return [...runs.values()];
  }

  async #sweepFrom(probe: number): Promise<void> {
    const { stride, serveDb } = this.#question;
    const ship = cellCentre(this.#probes.grid, this.#probes.cells[probe]);
    // In a rougher sweep, the cell that holds a spot on an islet may be water.
    const raster = await this.#surroundings.roughSweep(ship, this.#link, stride === 1);
    this.#heardAt.set(probe, servedBy(this.#spots, raster, serveDb));
  }

  /** How much of what is `open` each spot would serve, from `samples` well-spread sweeps. Earlier ones count too. */
  async score(open: CellSet, samples: number, onDone: (fraction: number) => void): Promise<Float64Array> {
    const runs = this.#runs(open, samples);
    const unswept = runs.filter((run) => !run.some((probe) => this.#heardAt.has(probe)));
    const drawn = unswept.map((run) => run[Math.floor(this.#random() * run.length)]);
    await mapInTurn(drawn, (probe) => this.#sweepFrom(probe), onDone);

    const scores = new Float64Array(this.#spots.cells.length);
    for (const run of runs) {
      const runSize = run.reduce((sum, probe) => sum + this.#probes.sizes[probe], 0);
      const swept = run.map((probe) => this.#heardAt.get(probe)).filter((set) => set !== undefined);
      for (const spots of swept) addToEach(scores, spots, runSize / swept.length);
    }
    return scores;
  }
}
