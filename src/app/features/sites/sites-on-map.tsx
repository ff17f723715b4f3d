import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { listedSites } from '../../../analysis/sites/listing.ts';
import type { SiteSearch } from '../../../analysis/sites/search.ts';
import { RULED_OUT, type Suitability } from '../../../analysis/sites/suitability.ts';
import { cssColour, type Rgba } from '../../../formats/write/palette.ts';
import { textureOf } from '../../../formats/write/texture.ts';
import { useLegend } from '../../map/legend.ts';
import { mapMode } from '../../map/modes.ts';
import { useTexture } from '../../map/overlays.ts';
import { Pin } from '../../map/pin.tsx';
import type { Ramp } from '../../map/ramp.ts';
import { isAdopted } from '../../state/site-search.ts';
import { t } from '../../ui/preferences.ts';
import { formatAmount } from '../../ui/units.ts';
import { AdoptButton, pointingAt, SiteBadge } from './site-list.tsx';

/** The repeater's own rose, which no zone uses. Land that would serve nothing stays bare. */
const GAIN_COLOURS: readonly Rgba[] = [
  [250, 228, 234, 0],
  [248, 214, 224, 50],
  [242, 180, 202, 130],
  [224, 116, 162, 205],
  [176, 16, 96, 250],
];
const RULED_OUT_COLOUR: Rgba = [150, 148, 144, 90];
const RULED_OUT_RAMP: Ramp = { kind: 'classes', stops: [{ value: 0, colour: RULED_OUT_COLOUR }] };

/** Colours the land by the share of `unserved` that a repeater there would serve. */
export function SuitabilityOnMap({
  suitability,
  unserved,
}: {
  readonly suitability: Suitability;
  readonly unserved: number;
}): null {
  const { shares, ruledOut, ramp, topPercent } = useMemo(() => {
    const { grid, gains, best } = suitability;
    const bestPercent = (100 * best) / unserved;
    const stepPercent = bestPercent > 10 ? 10 : 2;
    const topPercent = stepPercent * Math.max(1, Math.ceil(bestPercent / stepPercent - 1e-6));
    const stops = GAIN_COLOURS.map((colour, step) => ({
      value: (topPercent * step) / (GAIN_COLOURS.length - 1),
      colour,
    }));
    const ruledOutCells = gains.includes(RULED_OUT)
      ? gains.map((gain) => (gain === RULED_OUT ? 0 : Number.NaN))
      : undefined;
    return {
      shares: textureOf(
        grid,
        gains.map((gain) => (gain === RULED_OUT ? Number.NaN : (100 * gain) / unserved)),
      ),
      ruledOut: ruledOutCells && textureOf(grid, ruledOutCells),
      ramp: { kind: 'smooth', stops } as const,
      topPercent,
    };
  }, [suitability]);
  useTexture('sites-ruled-out', ruledOut, RULED_OUT_RAMP);
  useTexture('sites-suitability', shares, ramp);
  useLegend({
    title: { en: 'A repeater here serves about', ja: '中継局を置くと解消する割合' },
    scale: { ramp, ticks: [0, topPercent / 2, topPercent], unit: '%' },
    keys: ruledOut && [
      { label: { en: 'No link, or not allowed', ja: '局に届かない・条件外' }, colour: cssColour(RULED_OUT_COLOUR) },
    ],
  });
  return null;
}

/** Once a site or one of its alternatives is adopted, the repeater's own pin stands for them all. */
export function SitePins({ search }: { readonly search: SiteSearch }): VNode {
  const [opened, setOpened] = useState<string>();
  const all = listedSites(search);
  const adoptedOrders = all.filter(({ site }) => isAdopted(site)).map(({ order }) => order);
  // A pin must not take a click that is meant for a corner of an area.
  const shown = mapMode.value ? [] : all.filter(({ order }) => !adoptedOrders.includes(order));
  return (
    <>
      {shown.map((listed) => (
        <Pin key={listed.label} position={listed.site}>
          <button
            type="button"
            class="site-pin"
            {...pointingAt(listed.label)}
            aria-label={t(listed.title)}
            aria-expanded={opened === listed.label}
            onClick={() => setOpened(opened === listed.label ? undefined : listed.label)}
          >
            <SiteBadge listed={listed} />
          </button>
          {opened === listed.label && (
            <div class="card row site-card">
              <strong>+{formatAmount(listed.site.gained, search.unit)}</strong>
              <AdoptButton listed={listed} />
            </div>
          )}
        </Pin>
      ))}
    </>
  );
}
