import type { VNode } from 'preact';
import type { NamedBytes } from '../../core/files.ts';
import { type Language, verbatim } from '../../core/text.ts';
import { fileStem } from '../state/plan.ts';
import { Button } from '../ui/button.tsx';
import { download } from '../ui/files.ts';
import { preferences } from '../ui/preferences.ts';

interface FileButtonsProps {
  /** For the file's name. */
  readonly subject: string;
  readonly disabled?: boolean;
  readonly make: (name: string, language: Language) => Promise<NamedBytes>;
}

/** A button for each format that sites and routes are written in. */
export function FileButtons({ subject, disabled, make }: FileButtonsProps): VNode {
  const save = async (format: string): Promise<void> =>
    download(await make(`${fileStem()}-${subject}.${format.toLowerCase()}`, preferences.peek().language));
  return (
    <div class="row">
      {['GeoJSON', 'KMZ', 'CSV'].map((format) => (
        <Button
          key={format}
          icon="download"
          label={verbatim(format)}
          disabled={disabled}
          onClick={() => save(format)}
        />
      ))}
    </div>
  );
}
