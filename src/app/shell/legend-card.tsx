import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { cssColour, ZONE_COLOURS, ZONE_NAMES } from '../../formats/write/palette.ts';
import { addedLegends, type Legend, type LegendKey } from '../map/legend.ts';
import { coverageOpacity, seaMarksShown, zonesOnLand, zonesOnLandChoice } from '../state/map-options.ts';
import { shownResult } from '../state/result.ts';
import { viewId } from '../state/workspace.ts';
import { Button } from '../ui/button.tsx';
import { Select, Switch } from '../ui/choice.tsx';
import { t } from '../ui/preferences.ts';
import { onWater, Swatch } from '../ui/swatch.tsx';
import { formatNumber } from '../ui/units.ts';
import { currentView, offeredViews } from './views.ts';

const UNKNOWN_KEY: LegendKey = {
  label: ZONE_NAMES.unknown,
  colour: onWater(ZONE_COLOURS.unknown),
  shape: 'hatch',
  note: { en: 'no terrain', ja: '地形なし' },
};

function Scale({ ramp, ticks, unit }: NonNullable<Legend['scale']>): VNode {
  const [low, high] = [ramp.stops[0].value, ramp.stops[ramp.stops.length - 1].value];
  const percent = (value: number): string => `${(100 * (value - low)) / (high - low)}%`;
  const stops = ramp.stops.map(({ value, colour }) => `${cssColour(colour)} ${percent(value)}`);
  return (
    <div class="scale">
      <div class="scale-bar" style={{ background: `linear-gradient(90deg, ${stops.join()})` }}>
        {ticks.map((value) => (
          <span key={value} style={{ left: percent(value) }}>
            {formatNumber(value)}
          </span>
        ))}
      </div>
      <span>{unit}</span>
    </div>
  );
}

function LegendPart({ title, scale, keys }: Legend): VNode {
  return (
    <div class="legend-part">
      {title && <p class="legend-title">{t(title)}</p>}
      {scale && <Scale {...scale} />}
      {keys && (
        <ul>
          {keys.map(({ label, colour, shape, note }, index) => (
            <li key={index}>
              <Swatch colour={colour} shape={shape} />
              <span class="legend-label">{t(label)}</span>
              {note && <span class="legend-note">{t(note)}</span>}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

function Options(): VNode {
  const id = useId();
  return (
    <div class="legend-options">
      <div class="field">
        <label for={id}>{t({ en: 'Opacity', ja: '不透明度' })}</label>
        <input
          id={id}
          type="range"
          min={0}
          max={100}
          step={5}
          value={100 * coverageOpacity.value}
          onInput={(event) => (coverageOpacity.value = event.currentTarget.valueAsNumber / 100)}
        />
      </div>
      <Switch
        label={{ en: 'Zones on land', ja: '陸地も色分けする' }}
        checked={zonesOnLand.value}
        onChange={(on) => (zonesOnLandChoice.value = on)}
      />
      <Switch
        label={{ en: 'Sea marks', ja: '航路標識' }}
        checked={seaMarksShown.value}
        onChange={(on) => (seaMarksShown.value = on)}
      />
    </div>
  );
}

/** The map's options wait behind a button. On a small map, so does the rest. */
export function LegendCard(): VNode {
  const [open, setOpen] = useState(false);
  const view = currentView.value;
  const shown = shownResult.value;
  const legend = shown && view.legend(shown);
  const keys = [...(legend?.keys ?? []), ...(shown?.texture.hatched ? [UNKNOWN_KEY] : [])];
  return (
    <section class="card legend" data-open={open} aria-label={t({ en: 'Legend', ja: '凡例' })}>
      <Select
        layout="bare"
        label={{ en: 'Map view', ja: '地図の表示' }}
        value={view.id}
        options={offeredViews.value.map(({ id, label }) => ({ value: id, label }))}
        onChange={(id) => (viewId.value = id)}
      />
      <Button
        kind="icon"
        icon="layers"
        pressed={open}
        label={{ en: 'Map options', ja: '地図の設定' }}
        onClick={() => setOpen(!open)}
      />
      <div class="legend-parts">
        {legend && <LegendPart {...legend} keys={keys} />}
        {addedLegends.value.map((added, index) => (
          <LegendPart key={index} {...added} />
        ))}
      </div>
      {open && <Options />}
    </section>
  );
}
