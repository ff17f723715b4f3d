import type { NamedBytes } from '../../core/files.ts';
import { checkFileSize } from '../../core/limits.ts';
import { otherFormatError } from './other-formats.ts';
import { decodeText } from './text.ts';

export function isZip({ bytes }: NamedBytes): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === 'PK\x03\x04';
}

/** The text of a file that is within the size limit, and in no format that we know and do not read. */
export function fileText(file: NamedBytes): string {
  checkFileSize(file.name, file.bytes.length);
  const error = otherFormatError(file);
  if (error) throw error;
  return decodeText(file);
}
