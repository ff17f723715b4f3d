import { mkdtempSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';

/** Gives the run one folder for its builds. It stands in for dist/, so it must be as deep in the checkout. */
export default function setup() {
  const folder = mkdtempSync(resolve(import.meta.dirname, '../../dist-test-'));
  process.env.SHIMAKAGE_TEST_DIST = folder;
  // No test may read or fill the user's own download cache.
  process.env.SHIMAKAGE_CACHE = resolve(folder, 'cache');
  return () => rmSync(folder, { recursive: true, force: true });
}
