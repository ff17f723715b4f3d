import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';

export const file = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content),
});

export const fixtureBytes = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url));
export const fixture = (path) => file(path.split('/').at(-1), fixtureBytes(path));
export const fixtureText = (path) => fixtureBytes(path).toString('utf8');

/** Bad input must come back as our own error, in both languages, with no trace of a program's insides. */
export function expectOwnError(error) {
  if (!(error instanceof ShimakageError)) throw error;
  expect(error.kind).toBe('input');
  expect(error.text.ja).toMatch(/[ぁ-ん]/);
  expect(error.text.en.length).toBeLessThan(900);
  expect(error.text.en).not.toMatch(/undefined|\[object |NaN/);
}

/** The code and the English message with which `read` refuses. */
export async function refusal(read) {
  try {
    return expect.unreachable(`Accepted as ${JSON.stringify(await read()).slice(0, 300)}`);
  } catch (error) {
    expectOwnError(error);
    return `${error.code}: ${error.message}`;
  }
}

/** The value with every number rounded to 7 decimals, which is a centimetre in degrees. */
export const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'number' ? Number(item.toFixed(7)) : item)));

export const utf16le = (text) => Buffer.from(text, 'utf16le');
export const utf16be = (text) => utf16le(text).swap16();

/** Text in a legacy encoding, by turning the platform's own decoder round. */
export function legacyEncoder(label) {
  const codes = new Map();
  const add = (...bytes) => {
    const character = new TextDecoder(label).decode(Uint8Array.from(bytes), { stream: true });
    if (character.length === 1 && !codes.has(character)) codes.set(character, bytes);
  };
  for (let byte = 0; byte < 256; byte++) add(byte);
  for (let lead = 0x81; label !== 'windows-1252' && lead < 0xff; lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) add(lead, trail);
  }
  return (text) =>
    Uint8Array.from(
      [...text].flatMap((character) => {
        if (!codes.has(character)) throw new Error(`${label} has no ${character}`);
        return codes.get(character);
      }),
    );
}

const SPLINTERS = [...'"\',;\t\n\r\0-.<>&[]{}:#e 09', '1e999', 'null', '""', '</', '/>', '[]', '{}', '度', '\ufeff'];

/** The sample with a few bytes changed, put in, taken out or repeated, or with its end cut off. */
export function mutationsOf(sample) {
  const splinter = fc.oneof(
    fc.constantFrom(...SPLINTERS).map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 2 }),
  );
  const edit = fc.record({
    at: fc.noBias(fc.nat(sample.length)),
    removed: fc.constantFrom(0, 0, 1, 1, 1, 3, 12, -20, sample.length),
    splinter,
  });
  const apply = (bytes, { at, removed, splinter }) =>
    Buffer.concat([bytes.subarray(0, at), splinter, bytes.subarray(Math.max(0, at + removed))]);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(apply, sample));
}
