import { useEffect, useState } from 'preact/hooks';
import { listedSites } from '../../../analysis/sites/listing.ts';
import type { SiteSearch } from '../../../analysis/sites/search.ts';
import { cssColour } from '../../../formats/write/palette.ts';
import type { Texture } from '../../../formats/write/texture.ts';
import { classes, useLegend } from '../../map/legend.ts';
import { useTexture } from '../../map/overlays.ts';
import { ask } from '../../state/ask.ts';
import { GAINED_COLOUR } from '../../state/proposal.ts';
import { result, resultIsCurrent } from '../../state/result.ts';
import { ALL_SITES, isAdopted, pointedSite } from '../../state/site-search.ts';
import { attempt } from '../../ui/messages.ts';

const RAMP = classes([GAINED_COLOUR]);
/** A pointer that only crosses a site starts no sweep. */
const DWELL_MS = 80;

/** Paints what the site that is pointed at, or all the sites together, would add to the map as it stands. */
export function SitePreview({ search }: { readonly search: SiteSearch }): null {
  const [pointed, about] = [pointedSite.value, resultIsCurrent.value ? result.value : undefined];
  const listed = listedSites(search).filter(
    ({ site, label, alternative }) =>
      !isAdopted(site) && (pointed === ALL_SITES ? alternative === 0 : label === pointed),
  );
  const [texture, setTexture] = useState<Texture>();
  useEffect(() => {
    if (!about || listed.length === 0) return undefined;
    const request = new AbortController();
    const asked = { sites: listed.map(({ site }) => site), serveDb: search.serveDb, onLand: search.target === 'all' };
    const show = async (): Promise<void> => {
      const answer = await ask('planning', 'previewTexture', asked, { signal: request.signal, about });
      request.signal.throwIfAborted();
      setTexture(answer);
    };
    const timer = setTimeout(() => attempt(show), DWELL_MS);
    return (): void => {
      clearTimeout(timer);
      request.abort();
      setTexture(undefined);
    };
  }, [search, pointed, about?.job]);

  // A button that goes away under the pointer is never left.
  useEffect(() => (): undefined => (pointedSite.value = undefined), []);

  useTexture('sites-preview', texture, RAMP);
  const name = listed.length === 1 ? listed[0].title : { en: 'The sites', ja: 'すべての地点' };
  const label = { en: `${name.en} would add`, ja: `${name.ja} で増える範囲` };
  useLegend(texture && { keys: [{ label, colour: cssColour(GAINED_COLOUR) }] });
  return null;
}
