// Lets `npm start` and `npm test` work on a fresh clone. It must run before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

function packagesIn(lockFile) {
  const url = new URL(lockFile, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
const isMissing = ([path, { version, optional }]) =>
  path !== '' && !optional && (installed[path]?.version !== version || !existsSync(new URL(path, root)));

if (Object.entries(packagesIn('package-lock.json')).some(isMissing)) {
  console.error('Installing the dependencies.');
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel error';
  process.exit(spawnSync(command, { cwd: root, shell: true, stdio: 'inherit' }).status ?? 1);
}
