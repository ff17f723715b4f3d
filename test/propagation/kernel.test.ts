import { expect, test } from 'vitest';
import { KERNELS, kernelBase64 } from '../../scripts/kernel.ts';

test.each(KERNELS)(
  'the bytes of the kernel in %s are what its source compiles to; if not, run `npm run kernel`',
  async (folder) => {
    const { KERNEL_BASE64 } = await import(`../../src/${folder}/kernel-bytes.ts`);
    expect(KERNEL_BASE64 === (await kernelBase64(folder))).toBe(true);
  },
);
