import parseWkt, { type WktTree } from 'wkt-parser/parser.js';
import { RADIANS_PER_DEGREE } from '../../../geo/position.ts';
import { unknownProjection } from './projection.ts';
import {
  type CoordinateSystem,
  METRES_PER_SURVEY_FOOT,
  metresPerHeightUnit,
  type ProjectionParameters,
  semiMinorM,
} from './system.ts';

export interface SpatialReference {
  /** Absent if the file names none. */
  readonly system?: CoordinateSystem;
  /** Negative for depths. Absent if the file does not say. */
  readonly metresPerHeight?: number;
}

interface WktNode {
  readonly keyword: string;
  readonly values: string[];
  readonly children: WktNode[];
}

/** By ESRI's and OGC's names, in small letters without punctuation. */
const METHODS: readonly (readonly [RegExp, string])[] = [
  [/^(transversemercator(complex)?|gausskruger)$/, 'tmerc'],
  [/^transversemercatorsouthorient/, 'tmerc-south'],
  [/^lambertconformalconic([12]sp)?$/, 'lcc'],
  [/^albers/, 'aea'],
  [/^(double|oblique)stereographic$/, 'sterea'],
  [/^(polarstereographic|stereographic(north|south)pole)$/, 'polar'],
  [/^stereographic$/, 'stere'],
  [/^(hotineobliquemercatorazimuth|rectifiedskeworthomorphic)center$/, 'omerc-centre'],
  [/^(hotineobliquemercator(azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/, 'omerc'],
  [/^(mercatorauxiliarysphere|popularvisualisationpseudomercator)$/, 'web-mercator'],
  [/^mercator([12]sp)?$/, 'merc'],
  [/^lambertazimuthalequalarea$/, 'laea'],
  [/^azimuthalequidistant$/, 'aeqd'],
  [/^equidistantconic$/, 'eqdc'],
  [/^(equirectangular|equidistantcylindrical|platecarree)$/, 'eqc'],
  [/^(cylindricalequalarea|behrmann)$/, 'cea'],
  [/^cassini(soldner)?$/, 'cass'],
  [/^polyconic$/, 'poly'],
  [/^sinusoidal$/, 'sinu'],
  [/^mollweide$/, 'moll'],
  [/^newzealandmapgrid$/, 'nzmg'],
  [/^krovak$/, 'krovak'],
];

const normalizedName = (name: string = ''): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/**
 * Every node, in the order written; none if the text is damaged. Of wkt-parser only the syntax tree serves: its own
 * reading drops the vertical system, and with it heights in feet.
 */
function wktNodes(text: string): WktNode[] {
  const nodeOf = ([keyword, ...items]: WktTree): WktNode => ({
    keyword: keyword.toUpperCase(),
    values: items.filter((item) => !Array.isArray(item)).map(String),
    children: items.filter((item) => Array.isArray(item)).map(nodeOf),
  });
  const descendants = (node: WktNode): WktNode[] => node.children.flatMap((each) => [each, ...descendants(each)]);
  try {
    // ESRI writes the vertical system beside the horizontal one, so the two need a root.
    return descendants(
      nodeOf(parseWkt(`ROOT[${text.slice(0, Math.max(text.lastIndexOf(']'), text.lastIndexOf(')')) + 1)}]`)),
    );
  } catch {
    return [];
  }
}

function child(node: WktNode | undefined, keyword: RegExp): WktNode | undefined {
  return node?.children.find((each) => keyword.test(each.keyword));
}

function numberIn(node: WktNode | undefined, index: number = 1): number | undefined {
  return node && Number(node.values[index]);
}

function epsgCode(node: WktNode | undefined): number | undefined {
  const authority = child(node, /^(AUTHORITY|ID)$/);
  return normalizedName(authority?.values[0]) === 'epsg' ? numberIn(authority) : undefined;
}

function projectionPart(node: WktNode, degreesPerUnit: number): Partial<CoordinateSystem> {
  const given = (name: RegExp, unit: number = 1): number | undefined => {
    const value = numberIn(
      node.children.find((each) => each.keyword === 'PARAMETER' && name.test(normalizedName(each.values[0]))),
    );
    return value === undefined ? undefined : value * unit;
  };
  const parameters: ProjectionParameters = {
    lat: given(/^latitudeof(origin|center)$/, degreesPerUnit),
    lon: given(/^(centralmeridian|longitudeof(origin|center))$/, degreesPerUnit),
    firstParallel: given(/^standardparallel1$/, degreesPerUnit),
    secondParallel: given(/^standardparallel2$/, degreesPerUnit),
    scale: given(/^scalefactor$/),
    easting: given(/^falseeasting$/),
    northing: given(/^falsenorthing$/),
    azimuth: given(/^azimuth$/, degreesPerUnit),
    gridAngle: given(/^(rectifiedgridangle|xyplanerotation)$/, degreesPerUnit),
  };
  const name = normalizedName(child(node, /^PROJECTION$/)?.values[0]);
  // Web Mercator was long written as plain Mercator, and only the title tells.
  const isWeb = /(pseudo|web|google(maps)?(global)?)mercator/.test(normalizedName(node.values[0]));
  const method = isWeb ? 'web-mercator' : METHODS.find(([pattern]) => pattern.test(name))?.[1];
  // ESRI's Krovak is in eastings and northings only if it mirrors its x.
  if (given(/^xscale$/) === 1) return {};
  return { method, parameters, metresPerUnit: numberIn(child(node, /^UNIT$/)) };
}

function wktSystem(node: WktNode): CoordinateSystem {
  const projected = node.keyword.startsWith('PROJ');
  const geographic = projected ? child(node, /^GEOGCS$/) : node;
  const datum = child(geographic, /^DATUM$/);
  const ellipsoid = child(datum, /^(SPHEROID|ELLIPSOID)$/);
  const semiMajorM = numberIn(ellipsoid);
  const degreesPerUnit = (numberIn(child(geographic, /^(ANGLE)?UNIT$/)) ?? RADIANS_PER_DEGREE) / RADIANS_PER_DEGREE;
  return {
    projected,
    code: epsgCode(node),
    geographicCode: epsgCode(geographic),
    datumName: datum?.values[0],
    semiMajorM,
    semiMinorM: semiMajorM && semiMinorM(semiMajorM, numberIn(ellipsoid, 2) ?? 0),
    meridianDeg: numberIn(child(geographic, /^PRIMEM$/)),
    toWgs84: child(datum, /^TOWGS84$/)?.values.map(Number),
    degreesPerUnit,
    ...(projected ? projectionPart(node, degreesPerUnit) : {}),
  };
}

function wktReference(text: string): SpatialReference {
  const nodes = wktNodes(text);
  const horizontal = nodes.find(({ keyword }) => /^(PROJ|GEOG|GEOD)CR?S$/.test(keyword));
  const vertical = nodes.find(({ keyword }) => /^VERT_?CR?S$/.test(keyword));
  const unitM = numberIn(child(vertical, /^UNIT$/) ?? child(child(vertical, /^AXIS$/), /^LENGTHUNIT$/));
  const isDown = vertical?.children.some(({ values }) => /^(direction,-1(\.0*)?|.*,down)$/i.test(values.join()));
  return { system: horizontal && wktSystem(horizontal), metresPerHeight: unitM && (isDown ? -unitM : unitM) };
}

/** ArcInfo's older form, a keyword and a value on each line, for degrees and UTM. */
function arcInfoReference(text: string): SpatialReference {
  const value = (keyword: string): string =>
    normalizedName(new RegExp(`^${keyword}[ \\t]+(\\S+)`, 'im').exec(text)?.[1]);
  const geographicCode = ({ wgs84: 4326, nad83: 4269, nad27: 4267 } as Record<string, number>)[value('datum')];
  const metresPerHeight = metresPerHeightUnit(value('zunits'));
  if (typeof geographicCode !== 'number') return {};
  if (value('projection') === 'geographic' && value('units') !== 'ds') {
    return { system: { projected: false, code: geographicCode }, metresPerHeight };
  }
  const zone = Number(/^zone[ \t]+(-?\d+)/im.exec(text)?.[1]);
  if (value('projection') !== 'utm' || !(Math.abs(zone) <= 60)) return {};
  const metresPerUnit = value('units') === 'feet' ? METRES_PER_SURVEY_FOOT : 1;
  const isSouth = zone < 0 || value('yshift').startsWith('10000000');
  const conversionCode = (isSouth ? 16100 : 16000) + Math.abs(zone);
  return { system: { projected: true, geographicCode, conversionCode, metresPerUnit }, metresPerHeight };
}

/** Reads well-known text (ESRI's or OGC's, or version 2 with an EPSG code), ArcInfo's keywords, or `EPSG:n`. */
export function parsePrj(text: string, name: string): SpatialReference {
  const code = Number(/^\s*EPSG:(\d+)\s*$/i.exec(text)?.[1]);
  if (code) return { system: { projected: code < 4000 || code >= 5000, code } };
  const reference = /^projection[ \t]/im.test(text) ? arcInfoReference(text) : wktReference(text);
  if (!reference.system) throw unknownProjection(name);
  return reference;
}
