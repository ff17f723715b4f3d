// For `npm start`: builds the page and the command, each only if its sources have changed, and quietly unless it fails.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

const ROOT = resolve(import.meta.dirname, '..');
const HASH_FOLDER = join(ROOT, 'node_modules/.cache/shimakage');

interface Part {
  readonly name: string;
  readonly config: string;
  readonly sources: readonly string[];
}

const SHARED_SOURCES = [
  ...readdirSync(ROOT).filter((name) => /^(?:vite\.|tsconfig|package)/.test(name)),
  ...readdirSync(join(ROOT, 'src')).flatMap((name) => (name === 'app' ? [] : [`src/${name}`])),
  'workers',
  'licences',
];
const PARTS: readonly Part[] = [
  { name: 'page', config: 'vite.config.ts', sources: [...SHARED_SOURCES, 'src/app', 'index.html', 'public', 'tiles'] },
  { name: 'node', config: 'vite.node.config.ts', sources: SHARED_SOURCES },
];

function filesIn(path: string): string[] {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(join(ROOT, path)).flatMap((name) => filesIn(join(path, name)));
}

function hashOf(paths: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn).sort()) hash.update(`\0${file}\0`).update(readFileSync(join(ROOT, file)));
  return hash.digest('hex');
}

// The output is hashed too, so that one that was deleted, half written or built from other sources is built again.
const outputHash = ({ name }: Part): string => hashOf([`dist/${name}`]);

function isCurrent(part: Part): boolean {
  const file = join(HASH_FOLDER, part.name);
  return existsSync(file) && readFileSync(file, 'utf8') === hashOf(part.sources) + outputHash(part);
}

async function build(part: Part): Promise<void> {
  const sourceHash = hashOf(part.sources);
  const args = ['node_modules/vite/bin/vite.js', 'build', '-c', part.config, '--logLevel', 'error'];
  try {
    await promisify(execFile)(process.execPath, args, { cwd: ROOT });
    mkdirSync(HASH_FOLDER, { recursive: true });
    writeFileSync(join(HASH_FOLDER, part.name), sourceHash + outputHash(part));
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}

const changed = PARTS.filter((part) => !isCurrent(part));
if (changed.length > 0) console.error('Building Shimakage.');
await Promise.all(changed.map(build));
