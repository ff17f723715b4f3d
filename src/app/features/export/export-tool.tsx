import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { ask } from '../../state/ask.ts';
import { editSettings, fileStem, settings } from '../../state/plan.ts';
import { resultIsCurrent } from '../../state/result.ts';
import { Segments } from '../../ui/choice.tsx';
import { download } from '../../ui/files.ts';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';
import { preferences, t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { useWork } from '../../ui/use-work.ts';

const FORMATS: readonly { readonly name: string; readonly ending: string; readonly summary: Text }[] = [
  {
    name: 'GeoJSON',
    ending: 'geojson',
    summary: { en: 'The zones as polygons, for a GIS', ja: 'ゾーンのポリゴン（GIS 用）' },
  },
  { name: 'GeoTIFF', ending: 'tif', summary: { en: 'The loss of every cell, in dB', ja: '各セルの損失（dB）' } },
  { name: 'KMZ', ending: 'kmz', summary: { en: 'An overlay for Google Earth', ja: 'Google Earth 用のオーバーレイ' } },
  {
    name: 'PNG',
    ending: 'png',
    summary: { en: 'A chart with its legend and world file', ja: '凡例付きの図とワールドファイル' },
  },
  { name: 'CSV', ending: 'csv', summary: { en: 'The table of areas', ja: '面積の表' } },
];

const NOT_READY: Text = {
  en: 'Files can be written once the map answers the plan as it now stands.',
  ja: '現在の計画の計算が終わるとエクスポートできます。',
};

export function ExportTool(): VNode {
  const work = useWork<void>();
  const ready = resultIsCurrent.value;
  const save = (ending: string): Promise<void> =>
    work.start(async (task) => {
      const request = { fileName: `${fileStem()}.${ending}`, language: preferences.peek().language };
      for (const file of await ask('export', 'coverageFiles', request, task)) download(file);
    }, 'export');
  return (
    <div class="section">
      <Segments
        label={{ en: 'Zones cover', ja: 'ゾーンの範囲' }}
        value={settings.value.zones}
        options={[
          { value: 'all', label: { en: 'All ground', ja: '全域' } },
          { value: 'water', label: { en: 'Water only', ja: '水域のみ' } },
        ]}
        onChange={(zones) => editSettings({ zones })}
      />
      <ul class="tools">
        {FORMATS.map(({ name, ending, summary }) => (
          <li key={name}>
            <button type="button" class="tool-link" disabled={!ready} onClick={() => save(ending)}>
              <Icon name="file" />
              <span>
                <strong>{name}</strong> <small>{t(summary)}</small>
              </span>
              <Icon name="download" />
            </button>
          </li>
        ))}
      </ul>
      {!ready && <p class="help">{t(NOT_READY)}</p>}
      {work.progress && <ProgressBar progress={work.progress} onCancel={work.cancel} />}
      {work.error && <Notice tone="error" text={work.error} />}
    </div>
  );
}
