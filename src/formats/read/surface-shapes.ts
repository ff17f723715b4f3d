import { inputError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { READ_LIMITS } from '../../core/limits.ts';
import { quoted, type Text } from '../../core/text.ts';
import type { Area } from '../../geo/shapes.ts';
import { checkedNumber } from '../../plan/fields.ts';
import { checkedPolygon, OBSTACLE_HEIGHT } from '../../plan/surface-shapes.ts';
import type { Obstacle } from '../../terrain/layer.ts';
import { readAreaFeatures } from './areas.ts';
import type { Warn } from './content.ts';
import type { Feature } from './feature.ts';
import { withLocation } from './location.ts';
import { lengthM, metresPer } from './numbers.ts';

/** `heightM`, or `height` as OpenStreetMap has it, with or without a unit. */
const HEIGHT_TITLE = /^(?:height|高さ)[ _([]*(m|ft|feet|metres|meters)?[)\]]?$/i;

const IN_TABLE: Text = {
  en: ' In a table, give each obstacle one row, with its outline in a WKT column.',
  ja: '表では、障害物ごとに 1 行とし、外形を WKT 列で指定してください。',
};

function heightOf({ properties, lines }: Feature): number {
  const heights = properties.filter(([title]) => HEIGHT_TITLE.test(title.normalize('NFKC').trim()));
  const [title, value] = heights.find(([each]) => each === 'heightM') ?? heights[0] ?? [];
  if (title === undefined) {
    const others = properties.slice(0, 5).map(([each]) => quoted(each));
    const has = others.length > 0 && {
      en: ` It has only ${others.map(({ en }) => en).join(', ')}.`,
      ja: `ある属性は${others.map(({ ja }) => ja).join('、')}です。`,
    };
    // A table of corners comes as a closed line, with no property but its name.
    const advice = lines.length > 0 ? IN_TABLE : has;
    throw inputError('no-height', {
      en: `An obstacle needs a property heightM: its height in metres above the ground or water.${advice ? advice.en : ''}`,
      ja: `障害物には、地面または水面からの高さ（m）を表す属性 heightM が必要です。${advice ? advice.ja : ''}`,
    });
  }
  const unitM = metresPer(HEIGHT_TITLE.exec(title.normalize('NFKC').trim())?.[1]?.toLowerCase() ?? 'm') ?? 1;
  const heightM =
    typeof value === 'number' ? value * unitM : lengthM(value ?? '', { index: 0, title, note: '' }, unitM, undefined);
  return checkedNumber(OBSTACLE_HEIGHT, heightM);
}

/** Polygons of water or of land. */
export async function readSurfaceAreas(file: NamedBytes, warn: Warn): Promise<Area[]> {
  const found = await readAreaFeatures(file, READ_LIMITS.surfaceShapes, warn);
  return found.map(({ feature, area }) => withLocation(feature.location, () => checkedPolygon(area)));
}

export async function readObstacles(file: NamedBytes, warn: Warn): Promise<Obstacle[]> {
  const found = await readAreaFeatures(file, READ_LIMITS.surfaceShapes, warn);
  return found.map(({ feature, area }) =>
    withLocation(feature.location, () => ({ ...checkedPolygon(area), heightM: heightOf(feature) })),
  );
}
