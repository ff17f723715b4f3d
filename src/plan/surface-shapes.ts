import { inputError } from '../core/errors.ts';
import { crossingOf, hasStrayHole, isFlat } from '../geo/polygon-faults.ts';
import { wrapLongitude } from '../geo/position.ts';
import type { Area } from '../geo/shapes.ts';
import type { NumberField } from './fields.ts';

export const OBSTACLE_HEIGHT: NumberField = {
  label: { en: 'Obstacle height', ja: '障害物の高さ' },
  unit: 'm',
  min: 0,
  max: 1000,
};

/** Refuses a polygon whose inside is in doubt, since it would put water or land where the user did not mean it. */
export function checkedPolygon<Shape extends Area>(shape: Shape): Shape {
  const { rings } = shape;
  if (isFlat(rings[0])) {
    throw inputError('bad-geometry', {
      en: 'The polygon has no area: its corners lie on one line.',
      ja: 'ポリゴンに面積がありません。頂点が一直線上に並んでいます。',
    });
  }
  const crossing = crossingOf(rings);
  if (crossing) {
    const place = `${crossing.lat.toFixed(5)}, ${wrapLongitude(crossing.lon).toFixed(5)}`;
    throw inputError('bad-geometry', {
      en: `The polygon crosses itself at ${place}, so its inside is in doubt. Put its corners in order, or mend it with Fix geometries in QGIS.`,
      ja: `ポリゴンが ${place} で自己交差しているため、内側を決められません。頂点の順序を直すか、QGIS の「ジオメトリの修復」を使ってください。`,
    });
  }
  if (hasStrayHole(rings)) {
    throw inputError('bad-geometry', {
      en: 'A hole of the polygon lies outside its outline. Give separate areas as separate polygons, or as a MultiPolygon.',
      ja: 'ポリゴンの穴が外周の外にあります。離れた区域は別々のポリゴンか MultiPolygon にしてください。',
    });
  }
  return shape;
}
