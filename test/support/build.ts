import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ROOT } from './needs.ts';

const CONFIGS = { page: 'vite.config.ts', node: 'vite.node.config.ts' };

function isFirstToAsk(claimFile) {
  try {
    writeFileSync(claimFile, '', { flag: 'wx' });
    return true;
  } catch {
    return false;
  }
}

/** The folder of the built `page` or `node` part. The first test file that asks builds it, and the others wait. */
export async function built(part) {
  const folder = join(process.env.SHIMAKAGE_TEST_DIST, part);
  if (isFirstToAsk(`${folder}.claim`)) {
    const args = ['node_modules/vite/bin/vite.js', 'build', '-c', CONFIGS[part], '--outDir', folder];
    const env = { ...process.env, NODE_ENV: 'production' };
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, env, encoding: 'utf8' });
    writeFileSync(`${folder}.draft`, status === 0 ? '' : `The ${part} build failed.\n${stderr}`);
    renameSync(`${folder}.draft`, `${folder}.done`);
  }
  while (!existsSync(`${folder}.done`)) await setTimeout(100);
  const fault = readFileSync(`${folder}.done`, 'utf8');
  if (fault) throw new Error(fault);
  return folder;
}
