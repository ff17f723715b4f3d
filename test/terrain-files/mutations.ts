import fc from 'fast-check';
import { expect } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { openFileSources } from '../../src/terrain/files/open.ts';
import { readAll } from './against-gdal.ts';

/** Overwrites, inserts and cuts bytes, mostly in the first `headBytes`, where the structure is. */
export function mutations(original, headBytes = original.length) {
  const place = fc.noBias(fc.oneof(fc.nat(Math.min(headBytes, original.length) - 1), fc.nat(original.length - 1)));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from('-.,9e []"')));
  const edit = fc.tuple(fc.noBias(fc.nat(19)), place, byte);
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) =>
    edits.reduce((bytes, [kind, at, value]) => {
      if (kind === 0) return bytes.subarray(0, at);
      return Buffer.concat([bytes.subarray(0, at), Buffer.of(value), bytes.subarray(kind === 1 ? at : at + 1)]);
    }, Buffer.from(original)),
  );
}

export async function expectSurvives(mutants, filesFor) {
  const outcomes = new Set();
  const property = fc.asyncProperty(mutants, async (bytes) => {
    try {
      for (const source of await openFileSources(filesFor(bytes))) {
        if (source.info.outlines.length > 0) await readAll(source, source.info.resolutionM * 2);
      }
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof ShimakageError)) throw error;
      outcomes.add('refused');
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.SHIMAKAGE_MUTANTS ?? 100), endOnFailure: true });
  expect(outcomes).toContain('refused');
}
