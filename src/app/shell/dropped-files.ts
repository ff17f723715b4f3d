import { PLAN_FORMAT } from '../../plan/plan.ts';
import type { DroppedFile } from '../../terrain/input.ts';
import { addTerrainFiles } from '../features/terrain/add-terrain.ts';
import { openTool, openTools } from '../state/workspace.ts';

interface DropKind {
  /** `head` is the file's first few kilobytes, read as UTF-8. */
  claims(name: string, head: string): boolean;
  /** Gets all the files of one drop that it claimed. What it throws is told to the user. */
  take(files: readonly DroppedFile[]): Promise<void>;
}

const HEAD_BYTES = 4096;

/** Terrain takes whatever no other kind claims, and refuses in words what it cannot read. */
const TERRAIN: DropKind = { claims: () => true, take: addTerrainFiles };

const takeRoutes: DropKind['take'] = async (files) =>
  (await import('../features/routes/route-edits.ts')).importRoutes(files);

const takeStudyArea: DropKind['take'] = async (files) => {
  await (await import('../plan-ui/list-editor.tsx')).importAreas('targetAreas', files);
  openTool('study-area');
};

/** The first that claims a file gets it, so the more particular come first. */
const KINDS: readonly DropKind[] = [
  { claims: looksLikePlan, take: async (files) => (await import('../features/plans/plan-files.ts')).openPlan(files) },
  {
    claims: (name, head) => /\.(?:msi|pln)$/i.test(name) || /^HORIZONTAL[ \t,;]+\d+[\s,;]*$/im.test(head),
    take: async (files) => (await import('../features/stations/import-pattern.ts')).importPattern(files),
  },
  { claims: looksLikeStudyArea, take: takeStudyArea },
  { claims: looksLikeRoute, take: takeRoutes },
  { claims: looksLikeLog, take: async (files) => (await import('../features/ais/log-state.ts')).openLog(files) },
  // The head of a table or a KMZ does not tell a route from a list of stations, so the open tool does.
  { claims: (name) => openTools.peek().drawer === 'routes' && /\.(?:[ct]sv|kmz)$/i.test(name), take: takeRoutes },
  {
    claims: (name, head) => /\.(?:[ct]sv|txt|(?:geo)?json|km[lz]|gpx)$/i.test(name) && !/^\s*ncols\b/i.test(head),
    take: async (files) => (await import('../features/stations/import-stations.ts')).importStations(files),
  },
  TERRAIN,
];

async function kindOf({ name, blob }: DroppedFile): Promise<DropKind> {
  // A folder is terrain, whatever notes lie in it.
  if (name.includes('/')) return TERRAIN;
  const head = await blob.slice(0, HEAD_BYTES).text();
  return KINDS.find((kind) => kind.claims(name, head)) ?? TERRAIN;
}

export async function takeFiles(files: readonly DroppedFile[]): Promise<void> {
  const kinds = await Promise.all(files.map(kindOf));
  for (const kind of KINDS) {
    const claimed = files.filter((_, index) => kinds[index] === kind);
    if (claimed.length > 0) await kind.take(claimed);
  }
}

const LOG_ENDING = /\.(?:nmea|aivdm|ais|log|jsonl|ndjson)$/i;
const PACKED_TERRAIN = /\.(?:hgt|asc|tiff?|tar)\.gz$/i;
const MESSAGE = /[!$]..VD[MO],|"class" ?: ?"AIS"/;
/** A list of stations may have an MMSI column too, but none for the time. */
const HEADER = /^(?=.*mmsi)(?!.*"Feature").*(?:time|date|utc|日時|時刻)/im;

/** Whether a dropped file is for the AIS tool. */
function looksLikeLog(name: string, head: string): boolean {
  if (/\.gz$/i.test(name)) return !PACKED_TERRAIN.test(name);
  // UTF-16 read as UTF-8 has a zero beside each letter.
  const text = head.replaceAll('\0', '');
  return LOG_ENDING.test(name) || MESSAGE.test(text) || HEADER.test(text);
}

/** Whether a dropped file begins with lines and no points, which would make it a list of stations. */
function looksLikeRoute(name: string, head: string): boolean {
  if (/\.gpx$/i.test(name)) return /<(?:trk|rte)[\s>]/.test(head);
  return /\.(?:(?:geo)?json|kml)$/i.test(name) && /LineString|gx:Track/.test(head) && !/"Point"|<Point/.test(head);
}

/** Whether a dropped file begins with polygons alone, or is a KMZ dropped on the study area's tool. */
function looksLikeStudyArea(name: string, head: string): boolean {
  if (/\.kmz$/i.test(name)) return openTools.peek().panel === 'study-area';
  return /\.(?:(?:geo)?json|kml)$/i.test(name) && /Polygon/.test(head) && !/"Point"|<Point|LineString/.test(head);
}

/** By its name too, so that a damaged plan is told what is wrong with it as a plan. UTF-16 reads as text with NULs. */
function looksLikePlan(name: string, head: string): boolean {
  return /\.plan(?: ?\(\d+\))?\.json$/i.test(name) || head.replaceAll('\0', '').includes(`"${PLAN_FORMAT}"`);
}
