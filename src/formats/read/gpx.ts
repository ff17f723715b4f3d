// Not togeojson: it drops a bad position in silence, and cannot say on which line.

import type { Element } from '@xmldom/xmldom';
import { emptyFeature, type Feature } from './feature.ts';
import { errorAt, lineLocation } from './location.ts';
import { childrenOf, childText, xmlNumber } from './xml.ts';

function pointOf(fileName: string, element: Element): Feature['points'][number] {
  const [lat, lon] = ['lat', 'lon'].map((name) => xmlNumber(element.getAttribute(name)));
  if (Number.isFinite(lat) && Number.isFinite(lon))
    return { lat, lon, altitudeM: xmlNumber(childText(element, 'ele')) };
  throw errorAt(lineLocation(fileName, element.lineNumber ?? 1), 'bad-geometry', {
    en: 'The point needs lat and lon in decimal degrees, with decimal points.',
    ja: 'この点には、小数点にピリオドを使った十進の度で lat と lon が必要です。',
  });
}

/** Waypoints as points; routes and each segment of a track as lines. */
export function gpxFeatures(fileName: string, root: Element): Feature[] {
  return childrenOf(root, 'wpt', 'rte', 'trk').map((element) => {
    // GDAL and QGIS keep a layer's other fields as extensions.
    const extensions = childrenOf(element, 'extensions').flatMap((parent) => childrenOf(parent));
    const feature = emptyFeature(lineLocation(fileName, element.lineNumber ?? 1), [
      ...extensions.map((field): [string, string] => [field.localName ?? '', field.textContent ?? '']),
      ['name', childText(element, 'name')],
    ]);
    if (element.localName === 'wpt') feature.points.push(pointOf(fileName, element));
    for (const line of element.localName === 'rte' ? [element] : childrenOf(element, 'trkseg')) {
      feature.lines.push(childrenOf(line, 'rtept', 'trkpt').map((point) => pointOf(fileName, point)));
    }
    return feature;
  });
}
