import type { NamedBytes } from '../../src/core/files.ts';
import type { Language } from '../../src/core/text.ts';
import { withLinkWarnings } from '../../src/coverage/repeater-links.ts';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import type { Settings } from '../../src/plan/settings.ts';
import type { ServiceContext } from './context.ts';

interface ExportRequest {
  /** A `.zip` is the PNG together with the files that place it. */
  readonly fileName: string;
  readonly language: Language;
  readonly zones: Settings['zones'];
}

/** One file, since a browser asks leave for more than one download. */
export async function coverageFile(
  { engine, coverage, task }: ServiceContext,
  { fileName, language, zones }: ExportRequest,
): Promise<NamedBytes> {
  const map = await withLinkWarnings(engine.terrain, coverage(), task);
  const files = await exportCoverage(
    { ...map, settings: { ...map.settings, zones } },
    fileName.replace(/zip$/, 'png'),
    {
      language,
      signal: task.signal,
    },
  );
  if (!fileName.endsWith('.zip')) return files[0];
  const { zipSync } = await import('fflate');
  return {
    name: fileName,
    bytes: zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 0 }),
  };
}
