// Compiles the knife-edge kernel. Its bytes are kept in the source tree, so that every way of running the code finds them.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const FOLDER = fileURLToPath(new URL('../src/propagation/knife-edge/', import.meta.url));
const FLAGS = [
  ['--optimizeLevel', '3', '--shrinkLevel', '0', '--converge'],
  // Memory is taken once and never freed. It starts large enough for the longest ray, since growing it slows JavaScript.
  ['--runtime', 'stub', '--initialMemory', '96'],
  // The property tests hold the kernel to the path form, and it runs in a memory of its own.
  ['--uncheckedBehavior', 'always', '--noAssert', '--use', 'abort='],
].flat();

export async function kernelBase64(): Promise<string> {
  let bytes: Uint8Array | string = '';
  const { error, stderr } = await asc.main(['kernel/index.ts', '--baseDir', FOLDER, '-o', 'kernel.wasm', ...FLAGS], {
    writeFile(_, contents): void {
      bytes = contents;
    },
  });
  if (error) throw new Error(stderr.toString());
  return Buffer.from(bytes).toString('base64');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const code = `// Made by \`npm run kernel\` from kernel/.\nexport const KERNEL_BASE64: string =\n  '${await kernelBase64()}';\n`;
  writeFileSync(`${FOLDER}kernel-bytes.ts`, code);
}
