import type { Feature } from 'geojson';
import type { ExpressionSpecification } from 'maplibre-gl';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ComparisonView } from '../../../../workers/services/ais.ts';
import { LAYER_KINDS, LAYERS, type LayerKind } from '../../../ais/layers.ts';
import { DEEP_SHADOW_DB } from '../../../ais/log.ts';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { useLegend } from '../../map/legend.ts';
import { pointFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { Switch } from '../../ui/choice.tsx';
import { t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { Swatch, type SwatchShape } from '../../ui/swatch.tsx';
import { formatNumber } from '../../ui/units.ts';

const SHAPES: Readonly<Record<LayerKind, SwatchShape>> = {
  heard: 'dot',
  fixed: 'dot',
  gaps: 'dashes',
  heardInShadow: 'dot',
  silentInCoverage: 'line',
};

const [INK, PAPER] = [hexColour(CHART_COLOURS.ink), hexColour(CHART_COLOURS.paper)];
const colourOf = (kind: LayerKind): string => hexColour(LAYERS[kind].colour);
const only = (kind: LayerKind): ExpressionSpecification => ['==', ['get', 'kind'], kind];
/** Marks grow as the map is zoomed in, or a busy lane would be one blot. */
const sizeByZoom = (farPx: number, nearPx: number): ExpressionSpecification => [
  'interpolate',
  ['linear'],
  ['zoom'],
  10,
  farPx,
  14,
  nearPx,
];

/** Rims would wash out dots that overlap. */
const RIM_WHEN_NEAR: ExpressionSpecification = ['step', ['zoom'], 0, 13, 0.6];

function dots(
  kind: LayerKind,
  radiusPx: ExpressionSpecification,
  rim: string,
  rimPx: number | ExpressionSpecification,
): ShapeStyle {
  const paint = { 'circle-color': colourOf(kind), 'circle-radius': radiusPx };
  return {
    type: 'circle',
    filter: only(kind),
    paint: { ...paint, 'circle-stroke-color': rim, 'circle-stroke-width': rimPx },
  };
}

function line(kind: LayerKind, colour: string, widthPx: number, dashes?: number[]): ShapeStyle {
  const paint = { 'line-color': colour, 'line-width': widthPx, ...(dashes && { 'line-dasharray': dashes }) };
  return { type: 'line', filter: only(kind), layout: { 'line-cap': dashes ? 'butt' : 'round' }, paint };
}

/** Lines have a light casing, so that they show on a dark shadow too. */
const STYLES: readonly ShapeStyle[] = [
  dots('heard', sizeByZoom(2, 3.6), PAPER, RIM_WHEN_NEAR),
  line('gaps', PAPER, 2.6),
  line('gaps', colourOf('gaps'), 1.4, [2.5, 1.5]),
  dots('fixed', sizeByZoom(3, 5), INK, 1.5),
  line('silentInCoverage', PAPER, 6),
  line('silentInCoverage', colourOf('silentInCoverage'), 3.6),
  dots('heardInShadow', sizeByZoom(2.4, 4), INK, 0.8),
];

/** They take the place of the tracks, which would hide them. */
const RESIDUAL = { title: { en: 'Level against the model', ja: 'モデルとの受信レベルの差' }, fullDb: 15 } as const;
const [STRONGER, WEAKER] = [colourOf('heard'), hexColour(CHART_COLOURS.station)];
const RESIDUAL_STYLES: readonly ShapeStyle[] = [
  {
    type: 'circle',
    paint: {
      'circle-color': [
        'interpolate',
        ['linear'],
        ['get', 'excessDb'],
        -RESIDUAL.fullDb,
        STRONGER,
        0,
        PAPER,
        RESIDUAL.fullDb,
        WEAKER,
      ],
      'circle-radius': sizeByZoom(4, 8),
      'circle-stroke-color': INK,
      'circle-stroke-width': 0.5,
    },
  },
];
const RESIDUAL_KEYS = [
  { label: { en: `${RESIDUAL.fullDb} dB weaker`, ja: `${RESIDUAL.fullDb} dB 弱い` }, colour: WEAKER, shape: 'dot' },
  { label: { en: 'As predicted', ja: '予測どおり' }, colour: PAPER, shape: 'dot' },
  { label: { en: `${RESIDUAL.fullDb} dB stronger`, ja: `${RESIDUAL.fullDb} dB 強い` }, colour: STRONGER, shape: 'dot' },
] as const;

/** Draws the comparison, and lists its layers with their counts and switches. */
export function MapSection({ view }: { readonly view: ComparisonView }): VNode {
  const [hidden, setHidden] = useState<readonly LayerKind[]>([]);
  const [wantsResiduals, setWantsResiduals] = useState(false);
  const { residuals } = view.analysis;
  const showsResiduals = wantsResiduals && residuals.length > 0;
  const counts = { ...view.counts, heard: view.reports, fixed: view.geometries.fixed.coordinates.length };
  const kinds = LAYER_KINDS.filter((kind) => kind !== 'fixed' || counts.fixed > 0);
  const isUnknown = (kind: LayerKind): boolean => !view.isTimed && (kind === 'gaps' || kind === 'silentInCoverage');
  const shown = kinds.filter((kind) => !showsResiduals && !hidden.includes(kind));
  const features = useMemo(
    () => shown.map((kind): Feature => ({ type: 'Feature', properties: { kind }, geometry: view.geometries[kind] })),
    [view, hidden, showsResiduals],
  );
  useShapes('ais', features, STYLES);
  const points = useMemo(
    () => (showsResiduals ? residuals.map((residual) => pointFeature(residual, { excessDb: residual.excessDb })) : []),
    [residuals, showsResiduals],
  );
  useShapes('ais-residuals', points, RESIDUAL_STYLES);
  const keys = shown.map((kind) => ({ label: LAYERS[kind].title, colour: colourOf(kind), shape: SHAPES[kind] }));
  useLegend(
    showsResiduals
      ? { title: RESIDUAL.title, keys: RESIDUAL_KEYS }
      : { title: { en: 'AIS log', ja: 'AIS ログ' }, keys },
  );
  const deep = formatNumber(counts.heardDeepInShadow);
  return (
    <Section title={{ en: 'On the map', ja: '地図の表示' }}>
      <ul class="ais-layers">
        {kinds.map((kind) => (
          <li key={kind} data-layer={kind}>
            <Swatch colour={colourOf(kind)} shape={SHAPES[kind]} />
            <span class="spacer">{t(LAYERS[kind].title)}</span>
            <strong>{isUnknown(kind) ? '–' : formatNumber(counts[kind])}</strong>
            <Switch
              bare
              label={LAYERS[kind].title}
              checked={!hidden.includes(kind)}
              onChange={(on) => setHidden(on ? hidden.filter((other) => other !== kind) : [...hidden, kind])}
            />
          </li>
        ))}
      </ul>
      <p class="help">
        {t({
          en: 'The last two are where the log contradicts the prediction. Click there, then Why?, for the profile.',
          ja: '最後の 2 つは、ログが予測と食い違う場所です。クリックして開くカードから断面図を確認できます。',
        })}
      </p>
      {counts.heardInShadow > 0 && (
        <p class="help">
          {t({
            en: `A shadow begins where half of the reports are lost, so the other half are heard just inside it, and lower thresholds count more of them. ${deep} were heard over ${DEEP_SHADOW_DB} dB into a shadow: those are the map's real errors.`,
            ja: `不感域は通報の半分が失われる所から始まるため、そのすぐ内側では残りの半分が受信され、しきい値を下げるほど数が増えます。境界を ${DEEP_SHADOW_DB} dB 以上超えて受信した ${deep} 件が、地図の本当の誤りです。`,
          })}
        </p>
      )}
      {residuals.length > 0 && <Switch label={RESIDUAL.title} checked={showsResiduals} onChange={setWantsResiduals} />}
    </Section>
  );
}
