import { inputError } from './errors.ts';
import type { Text } from './text.ts';

/** The limits of a job. Each reader states the limits of its own files. */
export const LIMITS = {
  radiusKm: 300,
  pathKm: 600,
  cells: 50_000_000,
  stations: 200,
  latitudeDeg: 84,
  minFrequencyMhz: 30,
  maxFrequencyMhz: 6000,
  antennaHeightM: 3000,
} as const;

/** The limits of station lists, profiles, routes, areas and plans. */
export const READ_LIMITS = {
  /** Of a file, and of what is unpacked from a zip. */
  fileBytes: 20_000_000,
  /** Elements or attributes of XML, positions of KML, lists and objects of JSON, whether they are used or not. */
  nodes: 500_000,
  /** Of a table, empty ones included. */
  lines: 1_000_000,
  /** Titled columns of a table, or properties of a feature. */
  columns: 1000,
  features: 100_000,
  /** Those that we read, in one zip. */
  zippedFiles: 1000,
  candidates: 10_000,
  profileSamples: 100_000,
  profileKm: 3000,
  /** Of routes, or of areas. */
  shapes: 1000,
  /** Polygons of water, of land, or of obstacles. An archipelago has many. */
  surfaceShapes: 20_000,
  /** Of all routes, or of all areas, together. */
  points: 100_000,
  nameCharacters: 200,
} as const;

/** Callers that know a file's size can ask before they read it. */
export function checkFileSize(name: string, sizeBytes: number): void {
  if (sizeBytes <= READ_LIMITS.fileBytes) return;
  const limitMb = READ_LIMITS.fileBytes / 1e6;
  throw inputError('too-large', {
    en: `${name} holds more than ${limitMb} MB, which is the limit. Keep only the part that you need, or simplify it.`,
    ja: `${name} は上限の ${limitMb} MB を超えています。必要な部分だけを残すか、単純化してください。`,
  });
}

/** Counts only as far as the limit, so that a file is refused before anything is built from it. */
export function checkMatches(name: string, text: string, pattern: RegExp, limit: number, things: Text): void {
  const counter = new RegExp(pattern, 'g');
  for (let count = 1; counter.test(text); count++) {
    if (count <= limit) continue;
    throw inputError('too-many', {
      en: `${name} has more than ${limit} ${things.en}, which is the limit. Keep only the part that you need, or simplify it.`,
      ja: `${name} は${things.ja}の数が上限の ${limit} を超えています。必要な部分だけを残すか、単純化してください。`,
    });
  }
}

export function checkCount(name: string, count: number, limit: number, things: Text): void {
  if (count <= limit) return;
  throw inputError('too-many', {
    en: `${name} has ${count} ${things.en}, and the limit is ${limit}. Keep only those that you need.`,
    ja: `${name} には${things.ja}が ${count} 個あり、上限の ${limit} 個を超えています。必要なものだけを残してください。`,
  });
}
