import { isSea, isWater } from '../../core/surface.ts';
import type { Warning } from '../../core/warnings.ts';
import { type Link, wavelengthM } from '../link.ts';
import { type Profile, surfaceOf } from '../profile.ts';
import { blockingLossDb, edgeLossDb } from './edge.ts';
import { curvatureDropM, edgeParameter, freeSpaceLossDb, smoothSeaLossDb, twoEdgeCorrectionDb } from './formulas.ts';
import { findSummits, standApart } from './summits.ts';

/** A sample of the profile that costs something. */
export interface Obstruction {
  readonly sample: number;
  readonly nu: number;
  readonly lossDb: number;
}

/** The paper's method for two like edges (eq. 6). It is shown beside the result and does not enter it. */
export interface TwoEdgeEstimate {
  readonly firstDb: number;
  readonly secondDb: number;
  readonly correctionDb: number;
  readonly diffractionDb: number;
  /** The paper trusts the method only when each edge costs more than 15 dB. */
  readonly trustworthy: boolean;
}

export interface KnifeEdgeLoss {
  readonly model: 'knife-edge';
  readonly freeSpaceDb: number;
  /** The sum over `edges`. */
  readonly diffractionDb: number;
  /** The sum over `blockers`. */
  readonly fresnelDb: number;
  readonly smoothEarthDb: number;
  /** Free space, plus the larger of diffraction with blocking and the smooth-sea loss. */
  readonly totalDb: number;
  /** From the station outward. */
  readonly edges: readonly (Obstruction & { readonly main: boolean })[];
  /** Summits that cover part of a hop's first Fresnel zone. */
  readonly blockers: readonly Obstruction[];
  readonly twoEdge?: TwoEdgeEstimate;
  readonly warnings: readonly Warning[];
}

const TRUSTED_EDGE_DB = 15;

/** ν of a sample against the line between two others. */
type NuBetween = (sample: number, start: number, end: number) => number;

function curvedGeometry({ distanceM, heightM }: Profile, link: Link): NuBetween {
  const topM = heightM.map((groundM, sample) => groundM - curvatureDropM(distanceM[sample], link));
  topM[0] += link.stationHeightM;
  topM[topM.length - 1] += link.shipHeightM;
  return (sample, start, end) => {
    const nearM = distanceM[sample] - distanceM[start];
    const farM = distanceM[end] - distanceM[sample];
    const lineM = (topM[start] * farM + topM[end] * nearM) / (nearM + farM);
    return edgeParameter(topM[sample] - lineM, nearM, farM, wavelengthM(link.frequencyMhz));
  };
}

function twoEdgeEstimate(distanceM: Float64Array, nuOf: NuBetween, first: number, second: number): TwoEdgeEstimate {
  const ship = distanceM.length - 1;
  const firstDb = edgeLossDb(nuOf(first, 0, second));
  const secondDb = edgeLossDb(nuOf(second, first, ship));
  const correctionDb = twoEdgeCorrectionDb(
    distanceM[first],
    distanceM[second] - distanceM[first],
    distanceM[ship] - distanceM[second],
  );
  const trustworthy = Math.min(firstDb, secondDb) > TRUSTED_EDGE_DB;
  return { firstDb, secondDb, correctionDb, diffractionDb: firstDb + secondDb + correctionDb, trustworthy };
}

/** The level of the smooth Earth: the sea if the path touches it, and otherwise the lowest surface on the path. */
function smoothLevelM(heightM: Float64Array, surface: Uint8Array): number {
  const seaM = heightM.filter((_, sample) => isSea(surface[sample]));
  return (seaM.length > 0 ? seaM : heightM).reduce((lowestM, groundM) => Math.min(lowestM, groundM));
}

/** The model as docs/reference/models.md words it, one step after another. The sweep form is tested against this. */
export function knifeEdgePath(profile: Profile, link: Link): KnifeEdgeLoss {
  const { distanceM, heightM } = profile;
  const surface = surfaceOf(profile);
  const ship = heightM.length - 1;
  const nuOf = curvedGeometry(profile, link);

  const worstOf = (samples: number[], start: number, end: number, cost: (nu: number) => number): Obstruction[] => {
    let worst: Obstruction | undefined;
    for (const sample of samples) {
      if (sample <= start || sample >= end) continue;
      const nu = nuOf(sample, start, end);
      if (worst === undefined || nu > worst.nu) worst = { sample, nu, lossDb: cost(nu) };
    }
    return worst === undefined ? [] : [worst];
  };

  const land = [...heightM.keys()].filter((sample) => !isWater(surface[sample]));
  const [main] = worstOf(land, 0, ship, edgeLossDb).filter((edge) => edge.lossDb > 0);
  let edges: Obstruction[] = main === undefined ? [] : [main];
  let blockers: Obstruction[] = [];

  if (main !== undefined && main.nu > 0) {
    const summits = findSummits(heightM).filter((summit) => standApart(heightM, summit, main.sample));
    const furtherEdge = (start: number, end: number): Obstruction[] =>
      worstOf(summits, start, end, edgeLossDb).filter((edge) => edge.nu > 0);
    edges = [...furtherEdge(0, main.sample), main, ...furtherEdge(main.sample, ship)];

    const hopEnds = [0, ...edges.map((edge) => edge.sample), ship];
    blockers = hopEnds
      .slice(1)
      .flatMap((end, hop) => worstOf(summits, hopEnds[hop], end, blockingLossDb))
      .filter((blocker) => blocker.lossDb > 0);
  }

  const sumDb = (all: Obstruction[]): number => all.reduce((sum, { lossDb }) => sum + lossDb, 0);
  const freeSpaceDb = freeSpaceLossDb(distanceM[ship], wavelengthM(link.frequencyMhz));
  const diffractionDb = sumDb(edges);
  const fresnelDb = sumDb(blockers);
  const levelM = smoothLevelM(heightM, surface);
  const smoothEarthDb = smoothSeaLossDb(
    distanceM[ship],
    heightM[0] - levelM + link.stationHeightM,
    heightM[ship] - levelM + link.shipHeightM,
    link,
  );
  return {
    model: 'knife-edge',
    freeSpaceDb,
    diffractionDb,
    fresnelDb,
    smoothEarthDb,
    totalDb: freeSpaceDb + Math.max(diffractionDb + fresnelDb, smoothEarthDb),
    edges: edges.map((edge) => ({ ...edge, main: edge === main })),
    blockers,
    twoEdge: edges.length === 2 ? twoEdgeEstimate(distanceM, nuOf, edges[0].sample, edges[1].sample) : undefined,
    warnings: [],
  };
}
