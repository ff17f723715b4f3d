import './credits.css';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { baseMapCredits } from '../../map/base-map.ts';
import { reliefCredits } from '../../map/relief-layers.ts';
import { shownResult } from '../../state/result.ts';
import { lazy } from '../../ui/lazy.tsx';
import { t } from '../../ui/preferences.ts';
import { providersOf } from './providers.ts';

const CreditsDialog = lazy(async () => (await import('./credits-dialog.tsx')).CreditsDialog);

/** A short line on the map, and every credit in full on request. */
export function Credits(): VNode {
  const [isOpen, setOpen] = useState(false);
  const credits = [
    ...new Set([...(shownResult.value?.credits ?? []), ...reliefCredits.value, ...baseMapCredits.value]),
  ];
  const others = credits.filter((credit) => providersOf([credit]).length === 0);
  return (
    <>
      <div class="credits" hidden={credits.length === 0}>
        <span class="clipped">
          {providersOf(credits).map(({ short, url }) => (
            <a key={url} href={url} target="_blank" rel="noreferrer">
              {short}
            </a>
          ))}
          {others.map((credit) => (
            <span key={credit}>{credit}</span>
          ))}
        </span>
        <button type="button" onClick={() => setOpen(true)}>
          {t({ en: 'Credits', ja: '出典' })}
        </button>
      </div>
      {isOpen && <CreditsDialog credits={credits} onClose={() => setOpen(false)} />}
    </>
  );
}
