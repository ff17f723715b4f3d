import { rounded } from '../../core/numbers.ts';
import { cellAt, cellCentre, placeOfCell } from '../../geo/grid.ts';
import { wrapLongitude } from '../../geo/position.ts';
import type { CellSet } from './cell-set.ts';
import type { Place, SiteConstraints, Trial } from './constraints.ts';
import { highestIn, type Land } from './land.ts';
import { ranked } from './max-coverage.ts';
import type { SizedCells } from './target.ts';

/** How hard to look for one site. */
export interface SearchEffort {
  /** Sweeps from the unserved target. */
  readonly samples: number;
  /** The best-scoring spots that are tried, a few coarse steps apart. */
  readonly bestSpots: number;
  /** More that are tried for being far from each other. */
  readonly spreadSpots: number;
  /** The best trials from which local moves start. */
  readonly refinements: number;
}

/** In coarse steps. */
const BEST_SPOTS_APART = 2.5;
/** A shortlist gives up after this many spots that fail on the exact path. */
const MOST_FAILURES = 500;
/** How often a local move may repeat at one length. */
const MOVES_PER_LENGTH = 2;
const DIRECTIONS = [-1, 0, 1].flatMap((across) => [-1, 0, 1].map((down) => [across, down]));
/** About a metre, so that the position that is printed is the one that was swept. */
const DECIMALS = 5;

/** Turns scores into trials: it tries the best spots, then moves from the best of those to the cells around. */
export class LocalSearch {
  /** In the order in which they were asked for. */
  readonly trials: Trial[] = [];
  readonly #land: Land;
  readonly #constraints: SiteConstraints;
  readonly #testPoints: SizedCells;
  readonly #stride: number;
  readonly #places = new Map<number, Place | undefined>();
  readonly #tried = new Map<number, Trial>();

  constructor(land: Land, constraints: SiteConstraints, testPoints: SizedCells, stride: number) {
    this.#land = land;
    this.#constraints = constraints;
    this.#testPoints = testPoints;
    this.#stride = stride;
  }

  async #placeAt(cell: number): Promise<Place | undefined> {
    if (!this.#places.has(cell)) {
      const { lat, lon } = cellCentre(this.#land.grid, cell);
      const position = { lat: rounded(lat, DECIMALS), lon: rounded(wrapLongitude(lon), DECIMALS) };
      const place = await this.#constraints.check({ ...position, name: '' });
      this.#places.set(cell, typeof place === 'string' ? undefined : place);
    }
    return this.#places.get(cell);
  }

  async #tryCells(cells: readonly number[]): Promise<Trial[]> {
    const untried = [...new Set(cells)].filter((cell) => cell >= 0 && !this.#tried.has(cell));
    const allowed = new Map<Place, number>();
    for (const cell of untried) {
      const place = await this.#placeAt(cell);
      if (place) allowed.set(place, cell);
    }
    for (const trial of await this.#constraints.trials([...allowed.keys()])) {
      this.#tried.set(allowed.get(trial.place) ?? -1, trial);
      this.trials.push(trial);
    }
    return cells.flatMap((cell) => this.#tried.get(cell) ?? []);
  }

  #areApart(first: number, second: number, cells: number): boolean {
    const [a, b] = [placeOfCell(this.#land.grid, first), placeOfCell(this.#land.grid, second)];
    return a.district !== b.district || Math.hypot(a.column - b.column, a.row - b.row) >= cells;
  }

  /** The first `count` of the cells that meet every rule and lie at least `apartCells` from each other. */
  async #shortlist(cells: Int32Array, count: number, apartCells: number): Promise<number[]> {
    const kept: number[] = [];
    for (let at = 0, failures = 0; at < cells.length && kept.length < count && failures < MOST_FAILURES; at++) {
      if (!kept.every((other) => this.#areApart(other, cells[at], apartCells))) continue;
      if (await this.#placeAt(cells[at])) kept.push(cells[at]);
      else failures++;
    }
    return kept;
  }

  /** Moves to the best neighbour, in ever shorter moves down to one cell of the map. */
  async #refine(start: Trial, remaining: CellSet): Promise<void> {
    const { grid } = this.#land;
    let best = start;
    for (let length = this.#stride; length >= 1; length = length === 1 ? 0 : Math.ceil(length / 2)) {
      for (let move = 0; move < MOVES_PER_LENGTH; move++) {
        const { district, row, column } = placeOfCell(grid, cellAt(grid, best.place));
        const [left, top] = [column - (length >> 1), row - (length >> 1)];
        const around = DIRECTIONS.map(([across, down]) =>
          highestIn(this.#land, { district, column: left + across * length, row: top + down * length }, length),
        );
        const [better] = ranked(this.#testPoints, [best, ...(await this.#tryCells(around))], remaining);
        if (better === best) break;
        best = better;
      }
    }
  }

  /** `scores` are the spots', for what is `remaining`. */
  async run(scores: Float64Array, remaining: CellSet, effort: SearchEffort, spreadCells: number): Promise<void> {
    const { spots, heightM, grid } = this.#land;
    const bestFirst = Int32Array.from(scores.keys())
      .filter((spot) => scores[spot] > 0)
      .sort((a, b) => scores[b] - scores[a] || heightM[spots.cells[b]] - heightM[spots.cells[a]] || a - b)
      .map((spot) => spots.cells[spot]);
    await this.#tryCells([
      ...(await this.#shortlist(bestFirst, effort.bestSpots, BEST_SPOTS_APART * this.#stride)),
      ...(await this.#shortlist(bestFirst, effort.spreadSpots, spreadCells)),
    ]);
    const bestSoFar = Int32Array.from(ranked(this.#testPoints, this.trials, remaining), ({ place }) =>
      cellAt(grid, place),
    );
    const starts = await this.#tryCells(
      await this.#shortlist(bestSoFar, effort.refinements, BEST_SPOTS_APART * this.#stride),
    );
    for (const start of starts) await this.#refine(start, remaining);
  }
}
