import type { NamedBytes } from '../../src/core/files.ts';
import type { Language } from '../../src/core/text.ts';
import { withLinkWarnings } from '../../src/coverage/repeater-links.ts';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import type { ServiceContext } from './context.ts';

export async function coverageFiles(
  { engine, coverage, task }: ServiceContext,
  { fileName, language }: { readonly fileName: string; readonly language: Language },
): Promise<NamedBytes[]> {
  return exportCoverage(await withLinkWarnings(engine.terrain, coverage(), task), fileName, {
    language,
    signal: task.signal,
  });
}
