import { type Text, verbatim } from '../../core/text.ts';
import type { Site, SiteSearch } from './search.ts';

/** A site or an alternative, as lists and files show it. */
export interface ListedSite {
  readonly site: Site;
  /** Of the site that it is or could replace, from 1. */
  readonly order: number;
  /** 0 for the site itself, and from 1 for its alternatives. */
  readonly alternative: number;
  readonly label: string;
  /** A candidate's own name, or else one made from the label. */
  readonly title: Text;
}

/** `2` for the second site, and `2b` for its first alternative. */
export function siteLabel(order: number, alternative: number): string {
  return `${order}${alternative === 0 ? '' : 'abcdefgh'[alternative]}`;
}

/** Each site, followed by its alternatives. */
export function listedSites({ sites }: Pick<SiteSearch, 'sites'>): ListedSite[] {
  return sites.flatMap((chosen, slot) =>
    [chosen, ...chosen.alternatives].map((site, alternative) => {
      const label = siteLabel(slot + 1, alternative);
      const title = site.name === '' ? { en: `Site ${label}`, ja: `地点 ${label}` } : verbatim(site.name);
      return { site, order: slot + 1, alternative, label, title };
    }),
  );
}
