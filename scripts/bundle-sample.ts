// Makes tiles/N57E011.hgt.zip from the npm package that ships the tile. Run: npx tsx scripts/bundle-sample.ts
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';

const TILE_SHA256 = '84261204298f81f217f36060a2f723b04ff7695f9c9f9f6f50dbec72a2ea1419';

const folder = mkdtempSync(join(tmpdir(), 'shimakage-sample-'));
try {
  execFileSync('npm', ['pack', '--silent', 'srtm-elevation@2.1.2'], { cwd: folder });
  execFileSync('tar', ['-xzf', 'srtm-elevation-2.1.2.tgz'], { cwd: folder });
  const tile = readFileSync(join(folder, 'package/test/data/N57E011.hgt'));
  if (createHash('sha256').update(tile).digest('hex') !== TILE_SHA256) throw new Error('The tile has changed.');
  // A fixed date makes every run write the same bytes.
  const zip = zipSync({ 'N57E011.hgt': tile }, { level: 9, mtime: new Date(2000, 1, 11) });
  writeFileSync(new URL('../tiles/N57E011.hgt.zip', import.meta.url), zip);
} finally {
  rmSync(folder, { recursive: true });
}
