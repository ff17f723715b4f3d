import { batch, type ReadonlySignal, signal } from '@preact/signals';
import type { SourceRequest } from '../../../../workers/open-sources.ts';
import { inputError, ShimakageError } from '../../../core/errors.ts';
import type { Text } from '../../../core/text.ts';
import { longitudeNear, type Position } from '../../../geo/position.ts';
import { boundsAround } from '../../../geo/region.ts';
import type { PlanTerrain } from '../../../plan/plan.ts';
import { type DroppedFile, type Encoding, typedInput } from '../../../terrain/input.ts';
import type { SourceInfo } from '../../../terrain/source.ts';
import { describe, outlinesOf } from '../../engine/describe-terrain.ts';
import { showPositions } from '../../map/live-map.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { sourceName } from '../../state/served-terrain.ts';
import {
  droppedFiles,
  fewNames,
  filesRequest,
  newBatch,
  requestFor,
  servedInputs,
  type TerrainRow,
  terrainEntries,
  terrainRows,
} from '../../state/terrain.ts';
import { tell } from '../../ui/messages.ts';

interface EncodingQuestion {
  readonly text: Text;
  readonly answer: (encoding: Encoding | undefined) => void;
}

const question = signal<EncodingQuestion>();
/** Open while the page waits to be told how some tiles are encoded. */
export const encodingQuestion: ReadonlySignal<EncodingQuestion | undefined> = question;

/** Undefined if the user, asked for the encoding, cancels. */
async function described(
  requestWith: (encoding?: Encoding) => SourceRequest,
): Promise<{ readonly infos: readonly SourceInfo[]; readonly encoding?: Encoding } | undefined> {
  try {
    return { infos: await describe(requestWith()) };
  } catch (error) {
    if (!(error instanceof ShimakageError && error.code === 'encoding-needed')) throw error;
    question.peek()?.answer(undefined);
    const encoding = await new Promise<Encoding | undefined>(
      (answer) => (question.value = { text: error.text, answer }),
    );
    question.value = undefined;
    return encoding && { infos: await describe(requestWith(encoding)), encoding };
  }
}

const identity = (entry: PlanTerrain): string => JSON.stringify(entry, ['kind', 'name', 'url']);

/** New terrain goes first, and so does an address that is given again. Files that the plan was waiting for keep their place. */
function putInPlan(entries: readonly PlanTerrain[], infos: readonly SourceInfo[]): void {
  const given = new Map(entries.map((entry) => [identity(entry), entry]));
  const kept = terrainEntries
    .peek()
    .filter((entry) => entry.kind === 'file' || !given.has(identity(entry)))
    .map((entry) => given.get(identity(entry)) ?? entry);
  editPlan({ terrain: [...entries.filter((entry) => !kept.includes(entry)), ...kept] });
  const outlines = outlinesOf(infos);
  const holds = (ring: readonly Position[], { lat, lon }: Position): boolean => {
    const { west, south, east, north } = boundsAround(ring, 0);
    const near = longitudeNear(lon, (west + east) / 2);
    return near >= west && near <= east && lat >= south && lat <= north;
  };
  // With a station on it, the user is already looking at the right place.
  if (!plan.peek().stations.some((station) => outlines.some((ring) => holds(ring, station))))
    showPositions(outlines.flat());
  const names = fewNames(infos.map(({ name }) => name));
  tell({ tone: 'info', text: { en: `Added terrain: ${names}`, ja: `地形データを追加しました: ${names}` } });
}

export async function addTerrainFiles(files: readonly DroppedFile[]): Promise<void> {
  const dropped = newBatch(files);
  const opened = await described((encoding) => filesRequest(dropped, encoding));
  if (!opened) return;
  const names = [...new Set(files.map(({ name }) => name.split('/')[0]))];
  batch(() => {
    droppedFiles.value = new Map([...droppedFiles.peek(), ...names.map((name) => [name, dropped] as const)]);
    putInPlan(
      names.map((name) => ({ kind: 'file', name, encoding: opened.encoding })),
      opened.infos,
    );
  });
}

/** A URL, a tile template or a service's name. */
export async function addTerrainAddress(address: string): Promise<void> {
  const input = typedInput(address);
  if (input === undefined || input.kind === 'files' || input.kind === 'remote-files') {
    throw inputError('bad-terrain-address', {
      en: 'Give an address that starts with https://, or one of aws, mapterhorn, gsi and bundled. To use a file on this computer, drop it on the page.',
      ja: 'https:// で始まるアドレスか、aws、mapterhorn、gsi、bundled のいずれかを入力してください。手元のファイルはページにドロップします。',
    });
  }
  const opened = await described((encoding) => requestFor('url' in input ? { ...input, encoding } : input));
  if (!opened) return;
  const entry: PlanTerrain = 'url' in input ? { kind: 'url', url: input.url, encoding: opened.encoding } : input;
  putInPlan([entry], opened.infos);
}

/**
 * A template's tiles are first seen during a sweep. This finds the source that the refusal names, unless it may be
 * one of `shimakage serve`'s, which are not the plan's to change.
 */
export function refusedRow(refusal: Text): TerrainRow | undefined {
  const rows = terrainRows.value.filter(({ entries }) => entries.some(({ kind }) => kind === 'url' || kind === 'file'));
  const named = rows.find(({ entries }) => entries.some((entry) => refusal.en.includes(sourceName(entry))));
  return named ?? (servedInputs.value.length === 0 ? rows[0] : undefined);
}

/** Files that were dropped together share a row, and take the encoding together. */
export function setEncoding({ entries }: TerrainRow, encoding: Encoding): void {
  editPlan({
    terrain: terrainEntries.peek().map((entry) => (entries.includes(entry) ? { ...entry, encoding } : entry)),
  });
}

export function removeTerrain({ entries }: TerrainRow): void {
  editPlan({ terrain: terrainEntries.peek().filter((entry) => !entries.includes(entry)) });
}
