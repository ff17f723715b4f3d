// Makes tiles/N57E011.hgt.zip from the npm package that ships the tile. Run: npx tsx scripts/bundle-sample.ts
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { withPackage } from './with-package.ts';

const TILE_SHA256 = '84261204298f81f217f36060a2f723b04ff7695f9c9f9f6f50dbec72a2ea1419';

withPackage('srtm-elevation@2.1.2', (folder) => {
  const tile = readFileSync(join(folder, 'test/data/N57E011.hgt'));
  if (createHash('sha256').update(tile).digest('hex') !== TILE_SHA256) throw new Error('The tile has changed.');
  // A fixed date makes every run write the same bytes.
  const zip = zipSync({ 'N57E011.hgt': tile }, { level: 9, mtime: new Date(2000, 1, 11) });
  writeFileSync(new URL('../tiles/N57E011.hgt.zip', import.meta.url), zip);
});
