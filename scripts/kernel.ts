// Compiles the kernels. Their bytes are kept in the source tree, so that every way of running the code finds them.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const SOURCE = fileURLToPath(new URL('../src/', import.meta.url));
/** The folders of src that have a kernel. */
export const KERNELS: readonly string[] = ['propagation/knife-edge', 'propagation/p1812', 'coverage/sweep'];
const FLAGS = [
  ['--optimizeLevel', '3', '--shrinkLevel', '0', '--enable', 'simd'],
  // Memory is taken in one go and never freed.
  ['--runtime', 'stub'],
  // The property tests hold the kernels to the path forms, and each runs in a memory of its own.
  ['--uncheckedBehavior', 'always', '--noAssert', '--use', 'abort='],
  // Functions keep their names for a profiler.
  process.env.SHIMAKAGE_PROFILE ? ['--debug'] : [],
].flat();

export async function kernelBase64(folder: string): Promise<string> {
  let bytes: Uint8Array | string = '';
  const { error, stderr } = await asc.main(
    [`${folder}/kernel/index.ts`, '--baseDir', SOURCE, '-o', 'k.wasm', ...FLAGS],
    {
      writeFile(_, contents): void {
        bytes = contents;
      },
    },
  );
  if (error) throw new Error(stderr.toString());
  return Buffer.from(bytes).toString('base64');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const folder of KERNELS.filter((each) => each.includes(process.argv[2] ?? ''))) {
    const code = `// Made by \`npm run kernel\` from kernel/.\nexport const KERNEL_BASE64: string =\n  '${await kernelBase64(folder)}';\n`;
    writeFileSync(`${SOURCE}${folder}/kernel-bytes.ts`, code);
  }
}
