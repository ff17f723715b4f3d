// This folder is AssemblyScript. After a change, `npm run kernel` compiles it to ../kernel-bytes.ts.
// The host holds a sweeper and its arrays by their addresses.
import { Sweeper } from './sweeper';

export function create(samples: i32, stationHeightM: f64, shipHeightM: f64, nuScale: f64): Sweeper {
  return new Sweeper(samples, stationHeightM, shipHeightM, nuScale);
}

export function heightsOf(sweeper: Sweeper): StaticArray<f64> {
  return sweeper.heightM;
}

export function surfacesOf(sweeper: Sweeper): StaticArray<u8> {
  return sweeper.surface;
}

export function wantedOf(sweeper: Sweeper): StaticArray<u8> {
  return sweeper.wanted;
}

export function lossesOf(sweeper: Sweeper): StaticArray<f32> {
  return sweeper.lossDb;
}

export function sweep(sweeper: Sweeper, lastSample: i32): void {
  sweeper.sweep(lastSample);
}
