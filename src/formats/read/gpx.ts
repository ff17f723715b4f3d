// Not togeojson: it drops a bad position in silence, and cannot say on which line.

import { emptyFeature, type Feature } from './feature.ts';
import { errorAt, lineLocation } from './location.ts';
import { attributeOf, childrenOf, childText, type XmlElement, xmlNumber } from './xml.ts';

export function pointFromAttributes(fileName: string, element: XmlElement): Feature['points'][number] {
  const [lat, lon] = [xmlNumber(attributeOf(element, 'lat')), xmlNumber(attributeOf(element, 'lon'))];
  if (Number.isFinite(lat) && Number.isFinite(lon)) return { lat, lon };
  throw errorAt(lineLocation(fileName, element.line), 'bad-geometry', {
    en: 'The point needs lat and lon in decimal degrees, with decimal points.',
    ja: 'この点には、小数点にピリオドを使った十進の度で lat と lon が必要です。',
  });
}

/** Waypoints as points; routes and each segment of a track as lines. */
export function gpxFeatures(fileName: string, root: XmlElement): Feature[] {
  return childrenOf(root, 'wpt', 'rte', 'trk').map((element) => {
    // GDAL and QGIS keep a layer's other fields as extensions.
    const extensions = childrenOf(element, 'extensions').flatMap((parent) => parent.children);
    const feature = emptyFeature(lineLocation(fileName, element.line), [
      ...extensions.map((field): [string, string] => [field.name, field.text]),
      ['name', childText(element, 'name')],
    ]);
    if (element.name === 'wpt')
      feature.points.push({
        ...pointFromAttributes(fileName, element),
        altitudeM: xmlNumber(childText(element, 'ele')),
      });
    for (const line of element.name === 'rte' ? [element] : childrenOf(element, 'trkseg')) {
      feature.lines.push(childrenOf(line, 'rtept', 'trkpt').map((point) => pointFromAttributes(fileName, point)));
    }
    return feature;
  });
}
