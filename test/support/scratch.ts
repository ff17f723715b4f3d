import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A new folder that is removed when the file's or suite's tests end. Call it outside `test`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'shimakage-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
