import type { RandomAccessFile } from '../../core/files.ts';
import { readExactly, tooLarge } from './errors.ts';
import { FILE_LIMITS } from './limits.ts';

/** Finds the file beside a raster that has one of some extensions, in place of the raster's own or after it. */
export type Sidecars = (...extensions: string[]) => RandomAccessFile | undefined;

export function sidecarFinder(files: readonly RandomAccessFile[]): (rasterName: string) => Sidecars {
  const byName = new Map(files.map((file) => [file.name.toLowerCase(), file]));
  return (rasterName: string): Sidecars => {
    const stems = [rasterName.replace(/\.[^./]*$/, ''), rasterName];
    return (...extensions: string[]): RandomAccessFile | undefined =>
      extensions
        .flatMap((extension) => stems.map((stem) => byName.get(`${stem}.${extension}`.toLowerCase())))
        .find(Boolean);
  };
}

/** Only its ASCII matters, so dropping every other byte reads it in any encoding, UTF-16 included. */
export function asciiOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes.filter((byte) => byte > 0 && byte < 128));
}

export async function sidecarText(file: RandomAccessFile, signal?: AbortSignal): Promise<string> {
  if (file.sizeBytes > FILE_LIMITS.sidecarBytes)
    throw tooLarge(file.name, file.sizeBytes, FILE_LIMITS.sidecarBytes, { en: 'bytes', ja: 'バイト' });
  return asciiOf(await readExactly(file, 0, file.sizeBytes, signal));
}
