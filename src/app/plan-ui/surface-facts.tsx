// What the surface is and what decided it, for the read-out and the profile.
import type { VNode } from 'preact';
import {
  isLand,
  SURFACE_CLASS,
  SURFACE_NAMES,
  SURFACE_ORIGINS,
  type SurfaceName,
  waterSourcesText,
} from '../../core/surface.ts';
import type { Text } from '../../core/text.ts';
import type { ExactPath } from '../../coverage/path.ts';
import type { Position } from '../../geo/position.ts';
import { surfaceOf } from '../../propagation/profile.ts';
import { useGround } from '../state/ground.ts';
import { Fact } from '../ui/conclusion.tsx';
import { t } from '../ui/preferences.ts';
import { formatDistance } from '../ui/units.ts';

const LABELS: Readonly<Record<SurfaceName, Text>> = {
  unknown: { en: 'Unknown', ja: '不明' },
  sea: { en: 'Sea', ja: '海' },
  inlandWater: { en: 'Lake or river', ja: '湖沼・河川' },
  land: { en: 'Land', ja: '陸地' },
  trees: { en: 'Trees', ja: '樹林' },
  shrub: { en: 'Shrubs', ja: '低木地' },
  grass: { en: 'Grass', ja: '草地' },
  crop: { en: 'Fields', ja: '農地' },
  built: { en: 'Built-up land', ja: '市街地' },
  bare: { en: 'Bare ground', ja: '裸地' },
  snow: { en: 'Snow or ice', ja: '雪氷' },
  wetland: { en: 'Wetland', ja: '湿地' },
  mangrove: { en: 'Mangroves', ja: 'マングローブ' },
  moss: { en: 'Moss', ja: 'コケ地' },
  cliff: { en: 'Steep shore', ja: '急な海岸' },
  obstacle: { en: 'Obstacle', ja: '障害物' },
};

function surfaceLine(surface: number, sources: ExactPath['waterSources']): string {
  const [label, from] = [LABELS[SURFACE_NAMES[surface]], waterSourcesText(sources)];
  return t({ en: `${label.en}, from ${from.en}`, ja: `${label.ja}（${from.ja}による）` });
}

export function SurfaceAt({ at }: { readonly at: Position }): VNode {
  const { value, progress } = useGround(at);
  return (
    <p aria-busy={progress !== undefined} hidden={!value}>
      {value && surfaceLine(value.surface, value.sources)}
    </p>
  );
}

/** At a distance along a path. */
export function surfaceAlong({ profile, waterSources, distanceM }: ExactPath, rangeM: number): string {
  const last = profile.distanceM.length - 1;
  const sample = Math.min(last, Math.max(0, Math.round((last * rangeM) / distanceM)));
  const origin = SURFACE_ORIGINS[profile.surfaceOrigin?.[sample] ?? 0];
  const named = waterSources.filter((source) => source.origin === origin);
  return surfaceLine(surfaceOf(profile)[sample], named.length > 0 ? named : [{ origin }]);
}

/** How far a path runs over the sea, inland water, land and obstacles. */
export function PathSurfaces({ path: { profile, waterSources } }: { readonly path: ExactPath }): VNode {
  const { distanceM } = profile;
  const lengthsM = new Map<number, number>();
  surfaceOf(profile).forEach((surface, sample) => {
    const kind = isLand(surface) && surface !== SURFACE_CLASS.obstacle ? SURFACE_CLASS.land : surface;
    const [before, after] = [distanceM[Math.max(0, sample - 1)], distanceM[Math.min(distanceM.length - 1, sample + 1)]];
    lengthsM.set(kind, (lengthsM.get(kind) ?? 0) + (after - before) / 2);
  });
  const from = waterSourcesText(waterSources);
  return (
    <div>
      {[...lengthsM]
        .sort(([a], [b]) => a - b)
        .map(([kind, lengthM]) => (
          <Fact key={kind} label={LABELS[SURFACE_NAMES[kind]]} value={formatDistance(lengthM)} />
        ))}
      <p class="help">
        {t({ en: `Water is told from land by ${from.en}.`, ja: `水域と陸地は、${from.ja}で判別しています。` })}
      </p>
    </div>
  );
}
