import { Unzip, UnzipInflate } from 'fflate';
import { inputError, ShimakageError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { checkFileSize } from '../../core/read-limits.ts';

/** Deflate expands at most 1032 times, so one step overshoots the limit by a few megabytes at most. */
const STEP_BYTES = 4096;

/** The archive's main KML, which is its first; undefined if it has none. */
export function kmlInside({ name, bytes }: NamedBytes): NamedBytes | undefined {
  const parts: Uint8Array[] = [];
  let sizeBytes = 0;
  let state: 'seeking' | 'reading' | 'done' = 'seeking';
  const unzip = new Unzip((entry) => {
    if (state !== 'seeking' || !/\.kml$/i.test(entry.name) || entry.name.startsWith('__MACOSX/')) return;
    state = 'reading';
    entry.ondata = (error: Error | null, part: Uint8Array, last: boolean): void => {
      if (error) throw error;
      sizeBytes += part.length;
      checkFileSize(name, sizeBytes);
      parts.push(part);
      if (last) state = 'done';
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let offset = 0; offset < bytes.length; offset += STEP_BYTES) {
      unzip.push(bytes.subarray(offset, offset + STEP_BYTES), offset + STEP_BYTES >= bytes.length);
    }
    if (state === 'seeking') return undefined;
  } catch (error) {
    if (error instanceof ShimakageError) throw error;
    state = 'reading';
  }
  if (state === 'reading') throw inputError('bad-zip', { en: `${name} is damaged.`, ja: `${name} は壊れています。` });
  const kml = new Uint8Array(sizeBytes);
  parts.reduce((offset, part) => {
    kml.set(part, offset);
    return offset + part.length;
  }, 0);
  return { name, bytes: kml };
}
