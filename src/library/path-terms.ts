import type { PathResult } from './path.ts';

export const PATH_FORMATS = { '.csv': 'csv' } as const;

/** A path's table: each term's name and its loss in dB, the total last. */
export function pathTerms(result: PathResult): [name: string, lossDb: number][] {
  const terms: [string, number][] = [
    ['Free space', result.freeSpaceDb],
    ['Diffraction', result.diffractionDb],
  ];
  if (result.model === 'p1812') terms.push(['Atmosphere', result.atmosphereDb], ['Location', result.locationDb]);
  else terms.push(['Fresnel blocking', result.fresnelDb], ['Smooth sea', result.smoothEarthDb]);
  if (result.antennaDb !== 0) terms.push(['Antenna pattern', result.antennaDb]);
  return [...terms, ['Total', result.totalDb]];
}
