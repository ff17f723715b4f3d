import { edgeLossDb } from '../knife-edge/edge.ts';
import { type Peak, peakOf, type Section } from './section.ts';

/** The one edge that stands for all the ground, §4.3.1. */
export interface Bullington {
  /** Whether the ground cuts the line between the antennas. */
  readonly blocked: boolean;
  /** From the station: where the two horizon rays cross, or on a clear path the sample of largest ν. */
  readonly edgeKm: number;
  readonly nu: number;
  /** Lbull. */
  readonly lossDb: number;
}

/** The height of a sample with the Earth's bulge, as in eq. 13, 15 and 17. */
function bulgedM({ distanceKm, heightM }: Section, radiusKm: number, sample: number): number {
  const pathKm = distanceKm[distanceKm.length - 1];
  return heightM[sample] + (500 * distanceKm[sample] * (pathKm - distanceKm[sample])) / radiusKm;
}

/** Eq. 15 and 78a. */
export function largestNu(section: Section, radiusKm: number, wavelengthM: number): Peak {
  const { distanceKm, stationM, shipM } = section;
  const ship = distanceKm.length - 1;
  const pathKm = distanceKm[ship];
  return peakOf(1, ship - 1, (sample) => {
    const nearKm = distanceKm[sample];
    const farKm = pathKm - nearKm;
    const aboveLineM = bulgedM(section, radiusKm, sample) - (stationM * farKm + shipM * nearKm) / pathKm;
    return aboveLineM * Math.sqrt((0.002 * pathKm) / (wavelengthM * nearKm * farKm));
  });
}

/**
 * Eq. 19 with eq. 18 put into it, from how much more steeply than the direct line each horizon ray climbs, in m/km.
 * In this form a path that just grazes gives 0, where the printed one gives 0/0.
 */
function crossingNu(stationClimb: number, shipClimb: number, pathKm: number, wavelengthM: number): number {
  return Math.sqrt(Math.max(0, (0.002 * pathKm * stationClimb * shipClimb) / wavelengthM));
}

/** The bracket of eq. 21: how much of the correction for distance an edge of this loss earns. */
export function correctionShare(edgeDb: number): number {
  return 1 - Math.exp(-edgeDb / 6);
}

/** Eq. 21. */
export function bullingtonLossDb(edgeDb: number, share: number, pathKm: number): number {
  return edgeDb + share * (10 + 0.02 * pathKm);
}

function equivalentEdge(section: Section, radiusKm: number, wavelengthM: number): Omit<Bullington, 'lossDb'> {
  const { distanceKm, stationM, shipM } = section;
  const ship = distanceKm.length - 1;
  const pathKm = distanceKm[ship];
  const topM = (sample: number): number => bulgedM(section, radiusKm, sample);

  const stationSlope = peakOf(1, ship - 1, (sample) => (topM(sample) - stationM) / distanceKm[sample]); // Eq. 13.
  const directSlope = (shipM - stationM) / pathKm; // Eq. 14.
  if (stationSlope.value <= directSlope) {
    const { sample, value } = largestNu(section, radiusKm, wavelengthM);
    return { blocked: false, edgeKm: distanceKm[sample], nu: value };
  }
  const shipSlope = peakOf(1, ship - 1, (sample) => (topM(sample) - shipM) / (pathKm - distanceKm[sample])); // Eq. 17.
  const stationClimb = stationSlope.value - directSlope;
  const shipClimb = Math.max(0, shipSlope.value + directSlope);
  return {
    blocked: true,
    edgeKm: (pathKm * shipClimb) / (stationClimb + shipClimb), // Eq. 18.
    nu: crossingNu(stationClimb, shipClimb, pathKm, wavelengthM),
  };
}

export function bullington(section: Section, radiusKm: number, wavelengthM: number): Bullington {
  const edge = equivalentEdge(section, radiusKm, wavelengthM);
  const edgeDb = edgeLossDb(edge.nu); // Eq. 12, 16 and 20.
  const pathKm = section.distanceKm[section.distanceKm.length - 1];
  return { ...edge, lossDb: bullingtonLossDb(edgeDb, correctionShare(edgeDb), pathKm) };
}
