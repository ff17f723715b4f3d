// Not togeojson: it drops a bad position in silence, and cannot say on which line.

import { checkMatches, READ_LIMITS } from '../../core/limits.ts';
import { quoted } from '../../core/text.ts';
import { emptyFeature, type Feature } from './feature.ts';
import { errorAt, lineLocation } from './location.ts';
import { attributeOf, childrenOf, childText, descendantsOf, type XmlElement, xmlNumber } from './xml.ts';

function pointOf(fileName: string, element: XmlElement, tuple: string): Feature['points'][number] {
  const numbers = tuple.split(',').map(xmlNumber);
  const [lon, lat, altitudeM] = numbers;
  if (numbers.length >= 2 && numbers.length <= 3 && numbers.every(Number.isFinite)) return { lat, lon, altitudeM };
  throw errorAt(lineLocation(fileName, element.line), 'bad-geometry', {
    en: `${quoted(tuple).en} is not a KML position. Write longitude,latitude with decimal points.`,
    ja: `${quoted(tuple).ja}は KML の位置として読み取れません。小数点にピリオドを使い、経度,緯度 の形で書いてください。`,
  });
}

function pointsOf(fileName: string, geometry: XmlElement): Feature['points'] {
  const [element = geometry] = childrenOf(geometry, 'coordinates');
  // The standard allows no space beside a comma, but Google Earth does.
  const tuples = childText(geometry, 'coordinates').replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ');
  return tuples.map((tuple) => pointOf(fileName, element, tuple));
}

function addGeometries(fileName: string, feature: Feature, parent: XmlElement): void {
  for (const element of parent.children) {
    const kind = element.name;
    if (kind === 'MultiGeometry' || kind === 'MultiTrack') addGeometries(fileName, feature, element);
    else if (kind === 'Point') feature.points.push(pointsOf(fileName, element)[0]);
    else if (kind === 'LineString') feature.lines.push(pointsOf(fileName, element));
    else if (kind === 'LinearRing') feature.polygons.push([pointsOf(fileName, element)]);
    else if (kind === 'Track') {
      // An empty coord stands for a moment with no fix.
      const fixes = childrenOf(element, 'coord').filter((coord) => coord.text.trim());
      feature.lines.push(fixes.map((coord) => pointOf(fileName, coord, coord.text.trim().replace(/\s+/g, ','))));
    } else if (kind === 'Polygon') {
      const ringsIn = (name: string): Feature['lines'] =>
        childrenOf(element, name).flatMap((boundary) =>
          childrenOf(boundary, 'LinearRing').map((ring) => pointsOf(fileName, ring)),
        );
      feature.polygons.push([ringsIn('outerBoundaryIs')[0] ?? [], ...ringsIn('innerBoundaryIs')]);
    }
  }
}

function extendedData(placemark: XmlElement): [string, string][] {
  return childrenOf(placemark, 'ExtendedData').flatMap((data) =>
    [...descendantsOf(data, 'Data'), ...descendantsOf(data, 'SimpleData')].map((field): [string, string] => [
      attributeOf(field, 'name'),
      field.name === 'Data' ? childText(field, 'value') : field.text,
    ]),
  );
}

/** Only a point that is raised from the ground tells the height of a mast. */
function raisedHeight(fileName: string, placemark: XmlElement): [string, number][] {
  const [point] = childrenOf(placemark, 'Point');
  if (point === undefined || childText(point, 'altitudeMode') !== 'relativeToGround') return [];
  const { altitudeM } = pointsOf(fileName, point)[0];
  return altitudeM ? [['agl', altitudeM]] : [];
}

/** Every placemark, in any folder. */
export function kmlFeatures(fileName: string, root: XmlElement): Feature[] {
  const placemarks = root.name === 'Placemark' ? [root] : descendantsOf(root, 'Placemark');
  const tuples = descendantsOf(root, 'coordinates').map(({ text }) => text);
  checkMatches(fileName, tuples.join(' '), /\S+/, READ_LIMITS.nodes, { en: 'positions', ja: '位置' });
  return placemarks.map((placemark) => {
    const name = childText(placemark, 'name');
    const properties = [
      ...extendedData(placemark),
      ...raisedHeight(fileName, placemark),
      ...(name === '' ? [] : [['name', name] as const]),
    ];
    const feature = emptyFeature(lineLocation(fileName, placemark.line), properties);
    addGeometries(fileName, feature, placemark);
    return feature;
  });
}
