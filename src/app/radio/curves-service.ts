import type { PathResult } from '../../coverage/path.ts';
import type { Heading, Link } from '../../propagation/link.ts';
import {
  type EdgeScene,
  type EdgeVariable,
  edgeCurve,
  edgeSceneOf,
  type LossCurve,
  type MastCurve,
  mastCurve,
} from '../../propagation/what-if.ts';
import type { Thresholds } from '../../propagation/zone.ts';
import type { ServiceContext } from '../engine/context.ts';

interface EdgeOrder {
  readonly scene: EdgeScene;
  readonly variable: EdgeVariable;
  readonly link: Link;
  readonly heading?: Heading;
}

export function sceneOfPath(_: ServiceContext, { profile, link }: PathResult): EdgeScene {
  return edgeSceneOf(profile, link);
}

export function againstEdge(_: ServiceContext, { scene, variable, link, heading }: EdgeOrder): LossCurve {
  return edgeCurve(scene, variable, link, heading);
}

export function againstMast(
  _: ServiceContext,
  { path, thresholds }: { readonly path: PathResult; readonly thresholds: Thresholds },
): MastCurve {
  return mastCurve(path.profile, path.link, { thresholds, heading: path, antennaDb: path.antennaDb });
}
