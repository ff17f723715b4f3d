import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../src/core/numbers.ts';

const SIDE = 3601;

export interface Relief {
  /** The length of the shortest wave. */
  readonly shortestKm: number;
  readonly baseM: number;
}

export const RELIEFS = {
  /** Rounded islands some 20 km across. */
  smooth: { shortestKm: 15, baseM: -20 },
  /** Mountains and inlets, with hills on them down to 200 m across. */
  rough: { shortestKm: 0.2, baseM: 120 },
} as const;

/** A sum of waves that repeats every degree, so that one tile can lie beside itself. */
export function simulatedTile({ shortestKm, baseM }: Relief, side: number = SIDE): Uint8Array {
  const random = seededRandom(162);
  const wave = (cycles: number): Float32Array => {
    const [whole, phase] = [Math.ceil(cycles * (0.4 + 0.6 * random())), random()];
    return new Float32Array(side).map((_, at) => Math.sin(2 * Math.PI * ((whole * at) / (side - 1) + phase)));
  };
  const heightsM = new Float32Array(side * side).fill(baseM);
  for (let lengthKm = 40; lengthKm >= shortestKm; lengthKm /= 1.25) {
    const [across, down] = [wave(100 / lengthKm), wave(100 / lengthKm)];
    for (let row = 0; row < side; row++) {
      const sizeM = 35 * Math.sqrt(lengthKm) * down[row];
      for (let column = 0; column < side; column++) heightsM[row * side + column] += sizeM * across[column];
    }
  }
  return Buffer.from(Int16Array.from(heightsM).buffer).swap16();
}

/** Writes simulated 1″ tiles with S37E175 in the middle, `around` tiles deep on every side, and gives their folder. */
export function writeSimulatedTiles(parent: string, relief: keyof typeof RELIEFS, around: number): string {
  const folder = join(parent, relief);
  mkdirSync(folder, { recursive: true });
  const middle = join(folder, 'S37E175.hgt');
  writeFileSync(middle, simulatedTile(RELIEFS[relief]));
  for (let south = 37 - around; south <= 37 + around; south++) {
    for (let east = 175 - around; east <= 175 + around; east++) {
      if (south !== 37 || east !== 175) copyFileSync(middle, join(folder, `S${south}E${east}.hgt`));
    }
  }
  return folder;
}
