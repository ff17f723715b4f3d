import { isWater, surfaceOfHeight } from '../../core/surface.ts';
import type { Placement } from '../layer.ts';
import type { PreparedLayer } from '../stack/prepare.ts';
import { decidingSample, surfaceCodes } from './codes.ts';

/** Past this a layer is not made finer, and a map's shore is as coarse as the heights. */
const MAX_FINE_SAMPLES = 12e6;
/** Heights this little coarser than the cells count as equal to them. */
const SPACING_TOLERANCE = 1.1;

/** A copy of a layer, on which a map and the user's polygons are laid. */
export interface WorkLayer {
  readonly placement: Placement;
  readonly width: number;
  readonly height: number;
  readonly spacingM: number;
  /** How many of its steps make one of the source's. */
  readonly factor: number;
  /** These two start as the heights alone have them. */
  readonly heightsM: Float32Array;
  readonly surface: Uint8Array;
  /** The source's own heights, below the water level too. */
  readonly measuredM: Float32Array;
}

function finer(placement: Placement, factor: number): Placement {
  switch (placement.kind) {
    case 'geographic': {
      const { columnsPerDegree, rowsPerDegree } = placement;
      return { ...placement, columnsPerDegree: columnsPerDegree * factor, rowsPerDegree: rowsPerDegree * factor };
    }
    case 'mercator': {
      const first = (index: number): number => (index + 0.5) * factor - 0.5;
      const { worldSamples, firstColumn, firstRow } = placement;
      return {
        ...placement,
        worldSamples: worldSamples * factor,
        firstColumn: first(firstColumn),
        firstRow: first(firstRow),
      };
    }
    case 'mesh':
      return {
        ...placement,
        columns: placement.columns.map((at) => at * factor),
        rows: placement.rows.map((at) => at * factor),
      };
  }
}

/** Bilinear between the samples, which leaves the ground between them exactly as it was. */
function subdivided(values: Float32Array, width: number, height: number, factor: number): Float32Array {
  const fineWidth = (width - 1) * factor + 1;
  const fine = new Float32Array(fineWidth * ((height - 1) * factor + 1));
  for (let row = 0; row < height; row++) {
    const first = row * factor * fineWidth;
    for (let column = 0; column < width; column++) {
      const left = values[row * width + column];
      fine[first + column * factor] = left;
      for (let step = 1; step < factor && column < width - 1; step++) {
        fine[first + column * factor + step] = left + ((values[row * width + column + 1] - left) * step) / factor;
      }
    }
    const above = first - factor * fineWidth;
    for (let step = 1; step < factor && row > 0; step++) {
      for (let column = 0; column < fineWidth; column++) {
        const upper = fine[above + column];
        fine[above + step * fineWidth + column] = upper + ((fine[first + column] - upper) * step) / factor;
      }
    }
  }
  return fine;
}

/** Gives the fine layer the shores that the coarse one has between its samples. */
function subdivideSurface({ indexed: { layer } }: PreparedLayer, fine: WorkLayer): void {
  const { width, heightsM, surface } = layer;
  for (let row = 0, index = 0; row < fine.height; row++) {
    for (let column = 0; column < fine.width; column++, index++) {
      const heightM = fine.heightsM[index];
      if (!surface || Number.isNaN(heightM)) {
        fine.surface[index] = surfaceOfHeight(heightM);
        continue;
      }
      const [across, down] = [column / fine.factor, row / fine.factor];
      const upper = Math.min(down | 0, layer.height - 2) * width + Math.min(across | 0, width - 2);
      const nearest = Math.round(down) * width + Math.round(across);
      const sample = decidingSample(heightsM, surface, upper, upper + width, nearest, heightM);
      fine.surface[index] = surface[sample];
      if (isWater(surface[sample])) fine.heightsM[index] = heightsM[sample];
    }
  }
}

/** The layer with samples no farther apart than the job's cells, so that a shore is as fine as the job can show. */
export function workLayer(prepared: PreparedLayer, resolutionM: number): WorkLayer {
  const { indexed, seabed, spacingM } = prepared;
  const { placement, width, height, heightsM } = indexed.layer;
  const measuredM = heightsM.slice();
  seabed.restore(measuredM);
  const wanted = Math.ceil(spacingM / resolutionM / SPACING_TOLERANCE);
  const factor = Math.max(1, Math.min(wanted, Math.floor(Math.sqrt(MAX_FINE_SAMPLES / heightsM.length))));
  if (factor === 1) {
    const surface = indexed.layer.surface?.slice() ?? surfaceCodes(indexed.layer);
    return { placement, width, height, spacingM, factor, heightsM: heightsM.slice(), surface, measuredM };
  }
  const fineM = subdivided(heightsM, width, height, factor);
  const fine: WorkLayer = {
    placement: finer(placement, factor),
    width: (width - 1) * factor + 1,
    height: (height - 1) * factor + 1,
    spacingM: spacingM / factor,
    factor,
    heightsM: fineM,
    surface: new Uint8Array(fineM.length),
    measuredM: subdivided(measuredM, width, height, factor),
  };
  subdivideSurface(prepared, fine);
  return fine;
}
