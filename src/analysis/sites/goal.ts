import { SITE_NUMBERS, type SiteOptions } from '../../plan/site-options.ts';
import type { Target } from './target.ts';

/** When the search has sites enough. Sizes are in the target's unit. */
export interface Goal {
  readonly mostSites: number;
  /** It is reached with no more than this unserved. Absent if a number of sites was asked for. */
  readonly mostUnserved?: number;
  /** A site that adds less is not worth building. */
  readonly leastGain: number;
}

const LEAST_GAIN_SHARE = 0.001;

export function goalOf(target: Target, { count, goalPercent }: SiteOptions): Goal {
  if (goalPercent === null) return { mostSites: count, leastGain: 0 };
  const { whole } = target;
  // The margin lets 100 % be reached, whatever the rounding of the sums.
  const mostUnserved = target.served + target.unserved - whole * (goalPercent / 100 - 1e-9);
  // Short of a goal that is in sight, even a small gain counts.
  const leastGain = mostUnserved < 0 ? LEAST_GAIN_SHARE * whole : Math.min(LEAST_GAIN_SHARE * whole, mostUnserved / 10);
  return { mostSites: SITE_NUMBERS.count.max, mostUnserved, leastGain };
}

export function isReached({ mostUnserved }: Goal, unserved: number): boolean {
  return mostUnserved !== undefined && unserved <= mostUnserved;
}
