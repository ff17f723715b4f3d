import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
const REFERENCE = process.env.SHIMAKAGE_REFERENCE ?? resolve(ROOT, '../shared');

/** A path in the reference data, such as `reference('data/terrain/hauraki')`. */
export const reference = (...parts) => join(REFERENCE, ...parts);

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((file) => existsSync(file));
}

export const CHROMIUM = process.env.SHIMAKAGE_CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');

export const FIREFOX = process.env.SHIMAKAGE_FIREFOX ?? onPath('firefox-esr', 'firefox');

const PRESENT = {
  reference: existsSync(reference('data')),
  gdal: onPath('gdalinfo') !== undefined && onPath('ogrinfo') !== undefined,
  chromium: CHROMIUM !== undefined,
  zstd: onPath('zstd') !== undefined,
  firefox: FIREFOX !== undefined && onPath('Xvfb') !== undefined,
  openssl: onPath('openssl') !== undefined,
};

const NAMES = {
  reference: `the reference data (${REFERENCE})`,
  gdal: 'GDAL',
  zstd: 'zstd',
  chromium: 'Chromium',
  firefox: 'Firefox with Xvfb',
  openssl: 'OpenSSL',
};

/**
 * `describe` for tests that need `reference`, `gdal` or another of these. Without them it says that it skips, or fails if
 * SHIMAKAGE_NO_SKIP is set. A skipped body is never run, so it may read reference files at once.
 */
export function describeWith(needs, name, body) {
  const absent = needs.filter((need) => !PRESENT[need]).map((need) => NAMES[need]);
  if (absent.length === 0) return describe(name, body);
  const reason = `"${name}" needs ${absent.join(' and ')}`;
  if (process.env.SHIMAKAGE_NO_SKIP) throw new Error(`${reason}, and skipping is not allowed.`);
  process.stderr.write(`SKIPPED: ${reason}.\n`);
  return describe(name, (test) => test.skip(reason, () => {}));
}
