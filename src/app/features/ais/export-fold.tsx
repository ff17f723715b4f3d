import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { ask } from '../../state/ask.ts';
import { fileStem } from '../../state/plan.ts';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/files.ts';
import { preferences, t } from '../../ui/preferences.ts';
import { Fold } from '../../ui/section.tsx';

const FILES: readonly { readonly ending: string; readonly label: Text }[] = [
  { ending: 'geojson', label: { en: 'Map, GeoJSON', ja: '地図（GeoJSON）' } },
  { ending: 'kmz', label: { en: 'Map, KMZ', ja: '地図（KMZ）' } },
  { ending: 'csv', label: { en: 'Rates, CSV', ja: '受信率（CSV）' } },
  { ending: 'ships.csv', label: { en: 'Ships, CSV', ja: '船の一覧（CSV）' } },
  { ending: 'bearings.csv', label: { en: 'Bearings, CSV', ja: '方位別（CSV）' } },
];

async function save(ending: string): Promise<void> {
  download(await ask('ais', 'file', { name: `${fileStem()}-ais.${ending}`, language: preferences.peek().language }));
}

export function ExportFold({ ready }: { readonly ready: boolean }): VNode {
  return (
    <Fold title={{ en: 'Export the comparison', ja: '比較結果をエクスポート' }}>
      <div class="ais-exports">
        {FILES.map(({ ending, label }) => (
          <Button key={ending} icon="download" label={label} disabled={!ready} onClick={() => save(ending)} />
        ))}
      </div>
      <p class="help">
        {t({
          en: "The files hold ships' names, numbers and positions.",
          ja: 'ファイルには船名、MMSI、位置が含まれます。',
        })}
      </p>
    </Fold>
  );
}
