import type { DroppedFile } from '../../terrain/input.ts';
import { looksLikeLog } from '../ais/looks-like-log.ts';
import { looksLikeRoute } from '../planning/looks-like-route.ts';
import { looksLikePlan } from '../plans/looks-like-plan.ts';
import { openTools } from '../state/workspace.ts';
import { addTerrainFiles } from '../terrain/add-terrain.ts';

interface DropKind {
  /** `head` is the file's first few kilobytes, read as UTF-8. */
  claims(name: string, head: string): boolean;
  /** Gets all the files of one drop that it claimed. What it throws is told to the user. */
  take(files: readonly DroppedFile[]): Promise<void>;
}

const HEAD_BYTES = 4096;

/** Terrain takes whatever no other kind claims, and refuses in words what it cannot read. */
const TERRAIN: DropKind = { claims: () => true, take: addTerrainFiles };

const takeRoutes: DropKind['take'] = async (files) => (await import('../planning/plan-edits.ts')).importRoutes(files);

/** The first that claims a file gets it, so the more particular come first. */
const KINDS: readonly DropKind[] = [
  { claims: looksLikePlan, take: async (files) => (await import('../plans/plan-files.ts')).openPlan(files) },
  {
    claims: (name, head) => /\.(?:msi|pln)$/i.test(name) || /^HORIZONTAL[ \t,;]+\d+[\s,;]*$/im.test(head),
    take: async (files) => (await import('../radio/import-pattern.ts')).importPattern(files),
  },
  { claims: looksLikeRoute, take: takeRoutes },
  { claims: looksLikeLog, take: async (files) => (await import('../ais/log-state.ts')).openLog(files) },
  // The head of a table or a KMZ does not tell a route from a list of stations, so the open tool does.
  { claims: (name) => openTools.peek().drawer?.id === 'routes' && /\.(?:[ct]sv|kmz)$/i.test(name), take: takeRoutes },
  {
    claims: (name, head) => /\.(?:[ct]sv|txt|(?:geo)?json|km[lz]|gpx)$/i.test(name) && !/^\s*ncols\b/i.test(head),
    take: async (files) => (await import('./import-stations.ts')).importStations(files),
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
