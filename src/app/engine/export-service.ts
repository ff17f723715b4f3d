import type { NamedBytes } from '../../core/files.ts';
import type { Language } from '../../core/text.ts';
import { exportCoverage } from '../../formats/write/coverage.ts';
import type { ServiceContext } from './context.ts';

export function coverageFiles(
  { coverage, task }: ServiceContext,
  { fileName, language }: { readonly fileName: string; readonly language: Language },
): Promise<NamedBytes[]> {
  return exportCoverage(coverage(), fileName, { language, signal: task.signal });
}
