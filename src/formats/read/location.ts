import { inputError, ShimakageError } from '../../core/errors.ts';
import type { Text } from '../../core/text.ts';

/** A place in a file, to put before a message. */
export function lineLocation(fileName: string, line: number): Text {
  return { en: `${fileName}, line ${line}`, ja: `${fileName} の ${line} 行目` };
}

/** The line, from 1, of the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (const _ of text.slice(0, offset).matchAll(/\r\n?|\n/g)) line++;
  return line;
}

export function errorAt(location: Text, code: string, text: Text): ShimakageError {
  return inputError(code, { en: `${location.en}: ${text.en}`, ja: `${location.ja}: ${text.ja}` });
}

/** Runs `read`, and says where in the file it was if it refuses. */
export function withLocation<Value>(location: Text, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof ShimakageError ? errorAt(location, error.code, error.text) : error;
  }
}

export function emptyFile(fileName: string): ShimakageError {
  return inputError('empty-file', { en: `${fileName} is empty.`, ja: `${fileName} は空です。` });
}
