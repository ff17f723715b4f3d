import type { Link } from '../../propagation/link.ts';
import { modelOf } from '../../propagation/models.ts';
import type { RayShape, RaySweeper } from '../../propagation/profile.ts';

/** A drag alternates between a few resolutions, and a search for sites between a few links. */
const MOST_KEPT = 4;
/** A repeater's sectors differ in length. Sweepers come in multiples of this, so that one serves many of them. */
const LENGTH_STEP = 256;

/** The models' sweepers, whose tables take longer to fill than a small job takes. */
export class SweeperCache {
  private readonly sweepers = new Map<string, RaySweeper>();

  get(link: Link, { stepM, maxSample }: RayShape): RaySweeper {
    const shape = { stepM, maxSample: LENGTH_STEP * Math.ceil(maxSample / LENGTH_STEP) };
    const key = JSON.stringify([link, shape]);
    const known = this.sweepers.get(key);
    if (known) return known;
    if (this.sweepers.size >= MOST_KEPT) this.sweepers.clear();
    const sweeper = modelOf(link).sweeper(link, shape);
    this.sweepers.set(key, sweeper);
    return sweeper;
  }
}
