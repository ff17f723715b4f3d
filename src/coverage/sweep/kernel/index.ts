// The host holds arrays and objects by their addresses.
import { SectorCells } from './cells';
import { Layer, Sampler } from './sampler';

/** Gives back all memory, for the next sector. */
export function reset(): void {
  heap.reset();
}

/** Zeroed, with room for vectors that run past the end. */
export function allocate(bytes: i32): StaticArray<u8> {
  return new StaticArray<u8>(bytes + 32);
}

export function newLayer(width: i32, height: i32, firstRow: i32, rows: i32, count: i32): Layer {
  return { width, height, firstRow, rows, count, rowOffsets: 0, heightsM: 0, codes: 0 };
}

export function setArrays(layer: Layer, rowOffsets: usize, heightsM: usize, codes: usize): void {
  layer.rowOffsets = rowOffsets;
  layer.heightsM = heightsM;
  layer.codes = codes;
}

export function newSampler(samples: i32, heightM: usize, surface: usize): Sampler {
  return new Sampler(samples, heightM, surface);
}

export function beginSegment(sampler: Sampler, first: i32, steps: i32): void {
  sampler.begin(first, steps);
}

export function sampleLayer(sampler: Sampler, layer: Layer, column: f64, row: f64, endColumn: f64, endRow: f64): bool {
  return sampler.sample(layer, column, row, endColumn, endRow);
}

export function fillGaps(sampler: Sampler, missingIsSea: bool): bool {
  return sampler.fillGaps(missingIsSea);
}

export function newCells(count: i32, cellSurface: usize, wanted: usize, raySamples: i32, landOnly: bool): SectorCells {
  return new SectorCells(count, cellSurface, wanted, raySamples, landOnly);
}

export function setFan(cells: SectorCells, rayCount: i32, raysPerTangent: f32, middleSin: f32, middleCos: f32): void {
  cells.rayCount = rayCount;
  cells.raysPerTangent = raysPerTangent;
  cells.middleSin = middleSin;
  cells.middleCos = middleCos;
}

export function addRun(
  cells: SectorCells,
  sampler: Sampler,
  east: f32,
  north: f32,
  eastPerCell: f32,
  northPerCell: f32,
): void {
  cells.addRun(sampler, east, north, eastPerCell, northPerCell);
}

export function gather(cells: SectorCells, slotLossDb: usize): StaticArray<f32> {
  return cells.gather(slotLossDb);
}
