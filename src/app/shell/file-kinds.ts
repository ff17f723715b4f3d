// What a dropped file is, by what is in it. This loads with the first drop.

import { zipSync } from 'fflate';
import { isLogHead } from '../../ais/recognise.ts';
import { blobFile } from '../../core/files.ts';
import { READ_LIMITS } from '../../core/limits.ts';
import { POSITION_NAMES } from '../../formats/read/columns.ts';
import { readContent } from '../../formats/read/content.ts';
import { ROUTE_TITLES } from '../../formats/read/routes.ts';
import { hasHeader } from '../../formats/read/table.ts';
import { PLAN_FORMAT } from '../../plan/plan.ts';
import { isElevationFile, isSidecar } from '../../terrain/files/archives.ts';
import { zipEntries } from '../../terrain/files/zip.ts';
import type { DroppedFile } from '../../terrain/input.ts';
import { bytesOf } from '../ui/files.ts';

export type FileKind = 'plan' | 'pattern' | 'areas' | 'obstacles' | 'routes' | 'log' | 'stations' | 'terrain';

const HEAD_BYTES = 4096;
const MAP_FILE = /\.(?:km[lz]|rtzp?|gpx|geojson|shp|gpkg|fgb|xlsx?|xlsm|ods|pdf|fit|tcx|7z|rar)$/i;
const TABLE_FILE = /\.(?:[ct]sv|txt|json)$/i;
const SHAPEFILE_PART = /\.(?:shp|shx|dbf|prj|cpg|qmd|qix|sb[nx]|shp\.xml)$/i;
/** A list of stations may have a column for the MMSI, but none for a route. */
const ROUTE_TABLE = {
  names: {
    ...POSITION_NAMES,
    route: [...ROUTE_TITLES.filter((title) => title !== 'mmsi'), 'waypoint', 'wp', '変針点'],
  },
  required: [
    ['lat', 'lon', 'route'],
    ['position', 'route'],
  ],
  example: '',
} as const;

async function headOf(pieces: AsyncIterable<Uint8Array>): Promise<string> {
  try {
    for await (const piece of pieces) return new TextDecoder().decode(piece.subarray(0, HEAD_BYTES));
  } catch {
    // The reader that gets the file says what is wrong with it.
  }
  return '';
}

/** Reads a list or a map file, and so throws the refusal of one that cannot be read. */
async function shapesKind(file: DroppedFile, routesAreOpen: boolean): Promise<FileKind> {
  const content = await readContent(await bytesOf(file));
  if ('tableText' in content) return routesAreOpen || hasHeader(content.tableText, ROUTE_TABLE) ? 'routes' : 'stations';
  const has = (kind: 'points' | 'lines' | 'polygons'): boolean =>
    content.features.some((each) => each[kind].length > 0);
  // The waypoints beside a GPX track are its marks, not masts.
  if (has('lines') && (routesAreOpen || !has('points') || /\.gpx$/i.test(file.name))) return 'routes';
  if (!has('polygons') || has('points')) return 'stations';
  return content.features.some(({ properties }) => properties.some(([title]) => /^heightM$/i.test(title)))
    ? 'obstacles'
    : 'areas';
}

/** Undefined for a list or a map. */
async function zipKind({ name, blob }: DroppedFile): Promise<FileKind | undefined> {
  const entries = await zipEntries(blobFile(name, blob), (path) => !path.startsWith('__MACOSX/'));
  const holds = (test: (path: string) => boolean): boolean => entries.some((entry) => test(entry.name));
  // Terrain often comes with its footprint as a shapefile, and with tables of metadata.
  if (holds((path) => isElevationFile(path) && !isSidecar(path)) && !MAP_FILE.test(name)) return 'terrain';
  if (MAP_FILE.test(name) || holds((path) => MAP_FILE.test(path) || path.endsWith('xl/workbook.xml'))) return undefined;
  for (const entry of entries.slice(0, 20)) {
    if (/\.(?:gz|zst)$/i.test(entry.name) || isLogHead(entry.name, await headOf(entry.stream()))) return 'log';
  }
  return holds((path) => TABLE_FILE.test(path)) ? undefined : 'terrain';
}

/** Undefined for a list or a map. */
async function kindByHead(file: DroppedFile, routesAreOpen: boolean): Promise<FileKind | undefined> {
  const { name, blob } = file;
  const start = new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());
  // UTF-16 read as UTF-8 has a zero beside each letter.
  const head = new TextDecoder().decode(start).replaceAll('\0', '');
  if (head.startsWith('PK\x03\x04')) return zipKind(file);
  // By its name too, so that a damaged plan is told what is wrong with it as a plan.
  if (/\.plan(?: ?\(\d+\))?\.json$/i.test(name) || head.includes(`"${PLAN_FORMAT}"`)) return 'plan';
  if (/\.(?:msi|pln)$/i.test(name) || /^HORIZONTAL[ \t,;]+\d+[\s,;]*$/im.test(head)) return 'pattern';
  if (MAP_FILE.test(name) || /<(?:kml|gpx|route)[\s>]/.test(head)) return undefined;
  if (isElevationFile(name) || /\.tar\.gz$/i.test(name) || /^\s*ncols\b/i.test(head)) return 'terrain';
  // Of all files, only logs and terrain are published so.
  if (/\.(?:gz|zst)$/i.test(name)) return MAP_FILE.test(name.replace(/\.\w+$/, '')) ? undefined : 'log';
  // A table of one ship's positions is a log and a track alike, so the open tool decides.
  const isTrack = routesAreOpen && /\.[ct]sv$/i.test(name) && blob.size <= READ_LIMITS.fileBytes;
  if (isLogHead(name, head) && !isTrack) return 'log';
  return TABLE_FILE.test(name) || !start.includes(0) ? undefined : 'terrain';
}

export async function kindOf(file: DroppedFile, routesAreOpen: boolean): Promise<FileKind> {
  // A folder is terrain, whatever notes lie in it.
  if (file.name.includes('/')) return 'terrain';
  return (await kindByHead(file, routesAreOpen)) ?? shapesKind(file, routesAreOpen);
}

/** The same files, with the parts of each shapefile zipped into one. */
export async function withShapefilesZipped(files: readonly DroppedFile[]): Promise<DroppedFile[]> {
  const stemOf = ({ name }: DroppedFile): string => name.replace(SHAPEFILE_PART, '');
  const shps = files.filter(({ name }) => /^[^/]*\.shp$/i.test(name));
  const partsOf = (shp: DroppedFile): DroppedFile[] =>
    files.filter((file) => SHAPEFILE_PART.test(file.name) && stemOf(file) === stemOf(shp));
  const zipped = shps.map(async (shp) => {
    const parts = await Promise.all(partsOf(shp).map(bytesOf));
    const zip = zipSync(Object.fromEntries(parts.map(({ name, bytes }) => [name, bytes])), { level: 0 });
    return { name: `${stemOf(shp)}.zip`, blob: new Blob([zip]) };
  });
  const taken = new Set(shps.flatMap(partsOf));
  return [...files.filter((file) => !taken.has(file)), ...(await Promise.all(zipped))];
}
