import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KERNELS, kernelBase64 } from '../../scripts/kernel.ts';

test.each(KERNELS)(
  'the bytes of the kernel in %s are what its source compiles to; if not, run `npm run kernel`',
  async (folder) => {
    const committed = readFileSync(new URL(`../../src/${folder}/kernel-bytes.ts`, import.meta.url), 'utf8');
    expect(committed.includes(`'${await kernelBase64(folder)}'`)).toBe(true);
  },
);
