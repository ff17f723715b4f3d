import { expect, test } from 'vitest';
import { kernelBase64 } from '../../scripts/kernel.ts';
import { KERNEL_BASE64 } from '../../src/propagation/knife-edge/kernel-bytes.ts';

test('the kernel’s bytes are what its source compiles to; if not, run `npm run kernel`', async () => {
  expect(KERNEL_BASE64 === (await kernelBase64())).toBe(true);
});
