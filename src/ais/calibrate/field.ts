import { BEARING_STEP_DEG, type Observation, POLAR_GRID } from './observations.ts';

// The residuals are a sum of terms, each a Gaussian field whose correlation falls exponentially. On a grid such a field
// has a sparse inverse covariance, so conjugate gradients fit it with no matrix: a dense library would need 100 MB for it.

/** One term's values: `columns` of them round a circle, in each of `rows`. */
export interface Term {
  readonly first: number;
  readonly columns: number;
  readonly rows: number;
  /** Between neighbours. */
  readonly columnCorrelation: number;
  readonly rowCorrelation: number;
  /** What is assumed before the log is seen. */
  readonly usualVarianceDb2: number;
  varianceDb2: number;
}

const TOLERANCE = 1e-3;
const MOST_ITERATIONS = 500;

const overBearing = (scaleDeg: number): number => Math.exp(-BEARING_STEP_DEG / scaleDeg);
const overRange = (logScale: number): number => Math.exp(-Math.log(POLAR_GRID.rangeRatio) / logScale);

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** Replaces a term's values by what each adds to its neighbours, in standard deviations; or applies the transpose. */
function decorrelate(term: Term, values: Float64Array, transposed: boolean): void {
  const { first, columns, rows, columnCorrelation, rowCorrelation } = term;
  const columnScale = 1 / Math.sqrt((1 - columnCorrelation ** 2) * term.varianceDb2);
  const step = transposed ? -1 : 1;
  for (let row = 0; row < rows; row++) {
    const start = first + row * columns + (transposed ? columns - 1 : 0);
    let before = values[start + step * (columns - 1)];
    for (let column = 0, at = start; column < columns; column++, at += step) {
      const value = values[at];
      values[at] = (value - columnCorrelation * before) * columnScale;
      before = value;
    }
  }
  const rowScale = 1 / Math.sqrt(1 - rowCorrelation ** 2);
  const [second, end] = [first + columns, first + rows * columns];
  if (transposed) {
    for (let at = second; at < end; at++) {
      values[at] *= rowScale;
      values[at - columns] -= rowCorrelation * values[at];
    }
  } else {
    for (let at = end - 1; at >= second; at--)
      values[at] = (values[at] - rowCorrelation * values[at - columns]) * rowScale;
  }
}

/** residual = constant + by bearing + by range + by both + the ship's own offset. A vector holds all their values. */
export class ResidualModel {
  readonly terms: Readonly<Record<'constant' | 'bearing' | 'range' | 'place' | 'ship', Term>>;
  readonly size: number;
  readonly rings: number;
  private readonly nodes: Int32Array;
  private readonly ships: Int32Array;

  constructor(observations: readonly Observation[]) {
    const { bearings } = POLAR_GRID;
    this.nodes = Int32Array.from(observations, ({ node }) => node);
    this.ships = Int32Array.from(observations, ({ ship }) => ship);
    const most = (values: Int32Array): number => values.reduce((a, b) => Math.max(a, b), 0);
    this.rings = Math.floor(most(this.nodes) / bearings) + 1;
    let size = 0;
    const term = (
      varianceDb2: number,
      columns: number,
      rows: number,
      columnCorrelation = 0,
      rowCorrelation = 0,
    ): Term => {
      size += columns * rows;
      const first = size - columns * rows;
      return { first, columns, rows, columnCorrelation, rowCorrelation, varianceDb2, usualVarianceDb2: varianceDb2 };
    };
    this.terms = {
      constant: term(1e6, 1, 1),
      bearing: term(25, bearings, 1, overBearing(20)),
      range: term(25, 1, this.rings, 0, overRange(1.5)),
      place: term(25, bearings, this.rings, overBearing(10), overRange(0.7)),
      ship: term(25, most(this.ships) + 1, 1),
    };
    this.size = size;
  }

  /** All but the ships' offsets, at each node. */
  atNodes(values: Float64Array, into: Float64Array = new Float64Array(this.rings * POLAR_GRID.bearings)): Float64Array {
    const { constant, bearing, range, place } = this.terms;
    for (let ring = 0, node = 0; ring < this.rings; ring++) {
      const onRingDb = values[constant.first] + values[range.first + ring];
      for (let sector = 0; sector < bearing.columns; sector++, node++) {
        into[node] = onRingDb + values[bearing.first + sector] + values[place.first + node];
      }
    }
    return into;
  }

  atObservations(values: Float64Array): Float64Array {
    const { nodes, ships } = this;
    const [atNodes, firstShip] = [this.atNodes(values), this.terms.ship.first];
    const into = new Float64Array(nodes.length);
    for (let index = 0; index < nodes.length; index++)
      into[index] = atNodes[nodes[index]] + values[firstShip + ships[index]];
    return into;
  }

  /** The transpose of `atObservations`: for each value, the sum over the observations that it enters. */
  summed(perObservation: Float64Array): Float64Array {
    const { nodes, ships } = this;
    const { place, ship } = this.terms;
    const into = new Float64Array(this.size);
    for (let index = 0; index < nodes.length; index++) {
      into[place.first + nodes[index]] += perObservation[index];
      into[ship.first + ships[index]] += perObservation[index];
    }
    return this.withSumsOfPlaces(into);
  }

  /** `summed` of the weights times `atObservations`, in one pass, since a fit does this thousands of times. */
  private weighted(atNodes: Float64Array, values: Float64Array, weights: Float64Array, into: Float64Array): void {
    const { nodes, ships } = this;
    const [firstPlace, firstShip] = [this.terms.place.first, this.terms.ship.first];
    into.fill(0);
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const ship = firstShip + ships[index];
      const weighted = (atNodes[node] + values[ship]) * weights[index];
      into[firstPlace + node] += weighted;
      into[ship] += weighted;
    }
    this.withSumsOfPlaces(into);
  }

  /** Adds each place's sum to its bearing, its ring and the constant. */
  private withSumsOfPlaces(into: Float64Array): Float64Array {
    const { constant, bearing, range, place } = this.terms;
    for (let ring = 0, at = place.first; ring < this.rings; ring++) {
      for (let sector = 0; sector < bearing.columns; sector++, at++) {
        into[bearing.first + sector] += into[at];
        into[range.first + ring] += into[at];
      }
      into[constant.first] += into[range.first + ring];
    }
    return into;
  }

  /** In place. */
  decorrelated(values: Float64Array, transposed: boolean = false): Float64Array {
    for (const term of Object.values(this.terms)) decorrelate(term, values, transposed);
    return values;
  }

  /** Solves (inverse covariance + weighted observations) × values = `target`, by conjugate gradients from `start`. */
  solve(weights: Float64Array, target: Float64Array, start?: Float64Array): Float64Array {
    const { size } = this;
    const [product, prior] = [new Float64Array(size), new Float64Array(size)];
    const atNodes = new Float64Array(this.rings * POLAR_GRID.bearings);
    const multiply = (vector: Float64Array): void => {
      this.weighted(this.atNodes(vector, atNodes), vector, weights, product);
      prior.set(vector);
      this.decorrelated(this.decorrelated(prior), true);
      for (let index = 0; index < size; index++) product[index] += prior[index];
    };
    const diagonal = this.summed(weights);
    for (const { first, columns, rows, columnCorrelation, rowCorrelation, varianceDb2 } of Object.values(this.terms)) {
      const [across, outward] = [columnCorrelation, rowCorrelation].map((each) => (1 + each ** 2) / (1 - each ** 2));
      for (let at = first; at < first + columns * rows; at++) diagonal[at] += (across * outward) / varianceDb2;
    }

    const values = start?.slice() ?? new Float64Array(size);
    multiply(values);
    const remainder = target.map((value, index) => value - product[index]);
    const direction = remainder.map((value, index) => value / diagonal[index]);
    let error = dot(remainder, direction);
    for (let iteration = 0; iteration < MOST_ITERATIONS && error > TOLERANCE; iteration++) {
      multiply(direction);
      const step = error / dot(direction, product);
      let nextError = 0;
      for (let index = 0; index < size; index++) {
        values[index] += step * direction[index];
        remainder[index] -= step * product[index];
        nextError += (remainder[index] * remainder[index]) / diagonal[index];
      }
      for (let index = 0; index < size; index++) {
        direction[index] = remainder[index] / diagonal[index] + (nextError / error) * direction[index];
      }
      error = nextError;
    }
    return values;
  }
}
