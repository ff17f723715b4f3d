import type { ExactPath } from '../../src/coverage/path.ts';
import type { Heading, Link } from '../../src/propagation/link.ts';
import {
  type EdgeScene,
  type EdgeVariable,
  edgeCurve,
  edgeSceneOf,
  type LossCurve,
  type MastCurve,
  mastCurve,
} from '../../src/propagation/what-if.ts';
import type { Thresholds } from '../../src/propagation/zone.ts';
import type { ServiceContext } from './context.ts';

interface EdgeRequest {
  readonly scene: EdgeScene;
  readonly variable: EdgeVariable;
  readonly link: Link;
  readonly heading?: Heading;
}

export function sceneOfPath(_: ServiceContext, { profile, link }: ExactPath): EdgeScene {
  return edgeSceneOf(profile, link);
}

export function againstEdge(_: ServiceContext, { scene, variable, link, heading }: EdgeRequest): LossCurve {
  return edgeCurve(scene, variable, link, heading);
}

export function againstMast(
  _: ServiceContext,
  { path, thresholds }: { readonly path: ExactPath; readonly thresholds: Thresholds },
): MastCurve {
  return mastCurve(path.profile, path.link, { thresholds, heading: path, antennaDb: path.antennaDb });
}
