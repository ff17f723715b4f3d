import type { Feature, LineString, MultiLineString, Point } from 'geojson';
import { rounded } from '../core/numbers.ts';
import type { Text } from '../core/text.ts';
import { lineGeometry, pointGeometry } from '../formats/write/geometry.ts';
import type { Rgba } from '../formats/write/palette.ts';
import type { ComparisonData } from './compare/compare.ts';
import type { Gap, HeardPosition } from './compare/layer-items.ts';
import { isoTime, mmsiText } from './log.ts';

export type LayerKind = keyof ComparisonData['layers'];

/** In the order of drawing. The colours stand apart from the zones' teal, amber and plum, and from each other in grey. */
export const LAYERS: Readonly<Record<LayerKind, { readonly title: Text; readonly colour: Rgba }>> = {
  heard: { title: { en: 'Received position', ja: '受信した位置' }, colour: [16, 62, 178, 255] },
  fixed: { title: { en: 'Base station or aid to navigation', ja: '基地局・航路標識' }, colour: [255, 255, 255, 255] },
  gaps: { title: { en: 'Gap in a track', ja: '航跡の途切れ' }, colour: [28, 39, 51, 255] },
  heardInShadow: { title: { en: 'Heard in a shadow', ja: '不感域で受信' }, colour: [150, 225, 255, 255] },
  silentInCoverage: {
    title: { en: 'Silent in coverage', ja: '安定域で受信なし' },
    colour: [214, 40, 24, 255],
  },
};

export const LAYER_KINDS = Object.keys(LAYERS) as LayerKind[];

export interface LayerProperties {
  readonly kind: LayerKind;
  readonly mmsi: string;
  /** Anyone can send any name: escape it wherever it is shown or written. */
  readonly name: string;
  /** When a position was heard, or a gap began. */
  readonly time: string | null;
  /** Predicted; along a gap, the most. */
  readonly lossDb: number | null;
  readonly durationS?: number;
  readonly missed?: number;
}

export type LayerFeature = Feature<Point | LineString | MultiLineString, LayerProperties>;

const tenths = (lossDb: number): number | null => (Number.isNaN(lossDb) ? null : rounded(lossDb, 1));

/** One layer as GeoJSON: every item, or every so many if there are more than `most`. */
export function layerFeatures(
  { layers }: ComparisonData,
  kind: LayerKind,
  most: number = Number.POSITIVE_INFINITY,
): LayerFeature[] {
  const items: readonly (HeardPosition | Gap)[] = layers[kind];
  const stride = Math.max(1, Math.ceil(items.length / most));
  return items
    .filter((_, index) => index % stride === 0)
    .map((item): LayerFeature => {
      const ship = { kind, mmsi: mmsiText(item.mmsi), name: item.name };
      if ('timeMs' in item) {
        const properties = { ...ship, time: isoTime(item.timeMs) ?? null, lossDb: tenths(item.lossDb) };
        return { type: 'Feature', geometry: pointGeometry(item), properties };
      }
      const { from, to, fromMs, toMs, worstDb, missed } = item;
      const durationS = Math.round((toMs - fromMs) / 1000);
      const properties = { ...ship, time: isoTime(fromMs) ?? null, lossDb: tenths(worstDb), durationS, missed };
      return { type: 'Feature', geometry: lineGeometry([from, to]), properties };
    });
}

/** What a feature says of itself, a fact a line. */
export function featureFacts({ kind, mmsi, time, lossDb, durationS, missed }: LayerProperties): Text[] {
  const facts: (Text | false)[] = [
    LAYERS[kind].title,
    { en: `MMSI ${mmsi}`, ja: `MMSI ${mmsi}` },
    typeof time === 'string' && { en: time, ja: time },
    missed !== undefined && {
      en: `${missed} reports missed in ${durationS} s`,
      ja: `${durationS} 秒間に ${missed} 件欠落`,
    },
    typeof lossDb === 'number' && {
      en: `Predicted loss ${missed === undefined ? '' : 'up to '}${lossDb} dB`,
      ja: `予測損失 ${missed === undefined ? '' : '最大 '}${lossDb} dB`,
    },
  ];
  return facts.filter((fact) => fact !== false);
}
