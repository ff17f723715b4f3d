// The data of the what-if charts: one edge in open water with one thing varied, and a real path with its mast varied.
import { LIMITS } from '../core/limits.ts';
import type { Text } from '../core/text.ts';
import { knifeEdgePath } from './knife-edge/path.ts';
import type { Heading, Link } from './link.ts';
import { modelOf, type PathLoss } from './models.ts';
import type { Profile } from './profile.ts';
import type { Thresholds } from './zone.ts';

/** One thin edge in open water. Heights are above the water. */
export interface EdgeScene {
  readonly distanceM: number;
  /** From the station: more than 0 and less than `distanceM`. */
  readonly edgeAtM: number;
  readonly edgeHeightM: number;
  /** The ground under each antenna. It lifts the antenna and is no obstacle. */
  readonly stationGroundM: number;
  readonly shipGroundM: number;
}

/** When the distance varies, the edge keeps its share of the way. */
export type EdgeVariable = 'edgeHeightM' | 'edgeAtM' | 'distanceM';

/** Series of one length, against a length in metres that rises and includes the present value. */
export interface LossCurve {
  readonly xM: number[];
  readonly totalDb: number[];
  readonly freeSpaceDb: number[];
  /** The total less free space. */
  readonly excessDb: number[];
  /** The index of the present value. */
  readonly present: number;
}

export interface EdgePreset {
  readonly id: string;
  readonly name: Text;
  readonly variable: EdgeVariable;
  readonly scene: EdgeScene;
}

/** What to lay over a link so that the presets give the paper's own figures. */
export const PAPER_LINK: Partial<Link> = {
  model: 'knife-edge',
  frequencyMhz: 162,
  stationHeightM: 15,
  shipHeightM: 15,
  flatEarth: true,
};

/** Where to start with no profile. */
export const BLANK_SCENE: EdgeScene = {
  distanceM: 5000,
  edgeAtM: 2500,
  edgeHeightM: 300,
  stationGroundM: 0,
  shipGroundM: 0,
};

export const EDGE_PRESETS: readonly EdgePreset[] = [
  {
    id: 'figure-9',
    name: { en: 'Figure 9: edge height on a 2 km path', ja: '図 9: 距離 2 km でのエッジ高' },
    variable: 'edgeHeightM',
    scene: { ...BLANK_SCENE, distanceM: 2000, edgeAtM: 1000, edgeHeightM: 400 },
  },
  {
    id: 'figure-11',
    name: {
      en: 'Figure 11: position of a 300 m edge on a 5 km path',
      ja: '図 11: 距離 5 km での高さ 300 m のエッジの位置',
    },
    variable: 'edgeAtM',
    scene: BLANK_SCENE,
  },
  {
    id: 'figure-12',
    name: {
      en: 'Figure 12: distance, with a 300 m edge half way',
      ja: '図 12: 中点に高さ 300 m のエッジがある場合の距離',
    },
    variable: 'distanceM',
    scene: BLANK_SCENE,
  },
];

const CURVE_STEPS = 100;
/** P.1812 finds its horizons and its smooth surface from samples, so the water needs some. */
const SCENE_STEPS = 100;

/** A profile reduced to its main edge or, where nothing is in the way, to its highest land. */
export function edgeSceneOf(profile: Profile, link: Link): EdgeScene {
  const { distanceM, heightM } = profile;
  const ship = heightM.length - 1;
  const between = heightM.subarray(1, ship);
  const highestM = between.reduce((highest, groundM) => Math.max(highest, groundM), 0);
  const main = knifeEdgePath(profile, link).edges.find((edge) => edge.main);
  const edge = main?.sample ?? (highestM > 0 ? 1 + between.indexOf(highestM) : undefined);
  return {
    distanceM: distanceM[ship],
    edgeAtM: edge === undefined ? distanceM[ship] / 2 : distanceM[edge],
    edgeHeightM: edge === undefined ? 0 : heightM[edge],
    stationGroundM: heightM[0],
    shipGroundM: heightM[ship],
  };
}

function sceneLoss(scene: EdgeScene, link: Link, heading: Heading | undefined): PathLoss {
  // Half the samples lie on each side, so the edge can stand anywhere and a mirrored scene gives the same loss.
  const edge = SCENE_STEPS / 2;
  const distanceM = Float64Array.from({ length: SCENE_STEPS + 1 }, (_, sample) =>
    sample <= edge
      ? (scene.edgeAtM * sample) / edge
      : scene.edgeAtM + (scene.distanceM - scene.edgeAtM) * (sample / edge - 1),
  );
  const heightM = distanceM.map((_, sample) => (sample === edge ? scene.edgeHeightM : 0));
  const lifted: Link = {
    ...link,
    stationHeightM: link.stationHeightM + scene.stationGroundM,
    shipHeightM: link.shipHeightM + scene.shipGroundM,
  };
  return modelOf(link).path({ distanceM, heightM }, lifted, heading);
}

/** The least of 1, 2, 5, 10, 20 … that is `value` or more. */
function roundAbove(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= value) ?? 10);
}

/** Steps `first` to `last` of a hundred that make up `spanM`. */
function stepsM(spanM: number, first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => (spanM * (first + index)) / CURVE_STEPS);
}

function curveOf(evenM: number[], presentM: number, lossAt: (xM: number) => PathLoss, addedDb = 0): LossCurve {
  const xM = [...new Set([...evenM, presentM])].sort((one, other) => one - other);
  const losses = xM.map((valueM) => lossAt(valueM));
  return {
    xM,
    totalDb: losses.map((loss) => loss.totalDb + addedDb),
    freeSpaceDb: losses.map((loss) => loss.freeSpaceDb),
    excessDb: losses.map((loss) => loss.totalDb + addedDb - loss.freeSpaceDb),
    present: xM.indexOf(presentM),
  };
}

/** The loss in a scene as one thing varies, by the link's model. */
export function edgeCurve(scene: EdgeScene, variable: EdgeVariable, link: Link, heading?: Heading): LossCurve {
  const rangesM: Record<EdgeVariable, number[]> = {
    edgeHeightM: stepsM(roundAbove(Math.max(100, 2 * scene.edgeHeightM)), 0, CURVE_STEPS),
    // ν has no bound as the edge reaches an antenna.
    edgeAtM: stepsM(scene.distanceM, 2, CURVE_STEPS - 2),
    distanceM: stepsM(roundAbove(2.5 * scene.distanceM), 2, CURVE_STEPS),
  };
  return curveOf(rangesM[variable], scene[variable], (xM) => {
    const edgeAtM = variable === 'distanceM' ? (scene.edgeAtM * xM) / scene.distanceM : scene.edgeAtM;
    return sceneLoss({ ...scene, edgeAtM, [variable]: xM }, link, heading);
  });
}

export interface MastOptions {
  readonly thresholds: Thresholds;
  readonly heading?: Heading;
  /** What a directional antenna loses on this bearing. It is part of the curve's total. */
  readonly antennaDb?: number;
}

export interface MastCurve extends LossCurve {
  /** For each threshold, the least antenna height that meets it, to 0.1 m; null if none within the limit does. */
  readonly leastHeightM: readonly [reliable: number | null, marginal: number | null];
}

/**
 * The loss need not fall as the mast grows, so the search climbs from the ground, by half a metre or 2 %, and only
 * halves its last step. It counts in decimetres.
 */
function leastHeightM(meets: (heightM: number) => boolean): number | null {
  const topDm = LIMITS.antennaHeightM * 10;
  let failsDm = -1;
  let meetsDm = 0;
  while (!meets(meetsDm / 10)) {
    if (meetsDm === topDm) return null;
    failsDm = meetsDm;
    meetsDm = Math.min(topDm, meetsDm + Math.max(5, Math.floor(meetsDm / 50)));
  }
  while (meetsDm - failsDm > 1) {
    const middleDm = Math.floor((failsDm + meetsDm) / 2);
    if (meets(middleDm / 10)) meetsDm = middleDm;
    else failsDm = middleDm;
  }
  return meetsDm / 10;
}

/** "How tall must the mast be?": the loss over a whole profile against the station's antenna height. */
export function mastCurve(
  profile: Profile,
  link: Link,
  { thresholds, heading, antennaDb = 0 }: MastOptions,
): MastCurve {
  const known = new Map<number, PathLoss>();
  const lossAt = (stationHeightM: number): PathLoss => {
    const loss = known.get(stationHeightM) ?? modelOf(link).path(profile, { ...link, stationHeightM }, heading);
    known.set(stationHeightM, loss);
    return loss;
  };
  const [reliableM, marginalM] = thresholds.map((limitDb) =>
    leastHeightM((heightM) => lossAt(heightM).totalDb + antennaDb <= limitDb),
  );
  const shownM = 1.2 * Math.max(50, link.stationHeightM, reliableM ?? marginalM ?? 0);
  const heightsM = stepsM(Math.min(roundAbove(shownM), LIMITS.antennaHeightM), 0, CURVE_STEPS);
  return { ...curveOf(heightsM, link.stationHeightM, lossAt, antennaDb), leastHeightM: [reliableM, marginalM] };
}
