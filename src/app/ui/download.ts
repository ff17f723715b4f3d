import type { NamedBytes } from '../../core/files.ts';
import { plan } from '../state/plan.ts';

/** Long enough for the browser to have taken the file, even behind a "Save as" dialog. */
const KEEP_MS = 60_000;

export function download({ name, bytes }: NamedBytes): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

/** The start of a file's name: the plan's own name, as far as every file system allows it. */
export function fileStem(): string {
  return (
    plan
      .peek()
      .name.replace(/[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 60)
      .replace(/^-|-$/g, '') || 'shimakage'
  );
}
