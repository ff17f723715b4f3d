import type { Warning } from '../core/warnings.ts';
import { type KnifeEdgeLoss, knifeEdgePath } from './knife-edge/path.ts';
import { KnifeEdgeSweeper } from './knife-edge/sweep.ts';
import type { Heading, Link, ModelName } from './link.ts';
import { type P1812Loss, p1812Path } from './p1812/path.ts';
import { p1812Warnings } from './p1812/range.ts';
import { p1812Sweeper } from './p1812/sweep/sweeper.ts';
import type { Profile } from './profile.ts';
import type { RayShape, RaySweeper } from './ray.ts';

export type PathLoss = KnifeEdgeLoss | P1812Loss;

export interface Model {
  /** Literal and slow, with every intermediate value. */
  path(profile: Profile, link: Link, heading: Heading | undefined): PathLoss;
  sweeper(link: Link, shape: RayShape): RaySweeper;
  /** Where a whole map from a station at this latitude would leave the model's range. */
  mapWarnings(link: Link, lat: number, disc: { readonly radiusM: number; readonly stepM: number }): Warning[];
}

const KNIFE_EDGE: Model = {
  path: knifeEdgePath,
  sweeper: (link, shape) => new KnifeEdgeSweeper(link, shape),
  mapWarnings: () => [],
};

const P1812: Model = {
  path: p1812Path,
  sweeper: p1812Sweeper,
  mapWarnings: (link, lat, disc) =>
    p1812Warnings(link, { latitudeDeg: lat, distanceM: disc.radiusM, stepM: disc.stepM }),
};

export const MODELS: Readonly<Record<ModelName, Model>> = { 'knife-edge': KNIFE_EDGE, p1812: P1812 };
