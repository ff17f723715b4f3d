import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Unpacks an npm package that is too large to be a dependency, for as long as `use` runs. */
export function withPackage(nameAndVersion: string, use: (folder: string) => void): void {
  const cwd = mkdtempSync(join(tmpdir(), 'shimakage-package-'));
  try {
    const tarball = execFileSync('npm', ['pack', '--silent', nameAndVersion], { cwd, encoding: 'utf8' }).trim();
    execFileSync('tar', ['-xzf', tarball], { cwd });
    use(join(cwd, 'package'));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
