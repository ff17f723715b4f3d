import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { ask } from '../../state/ask.ts';
import { zonesOnLand } from '../../state/map-options.ts';
import { editSettings, fileStem, settings } from '../../state/plan.ts';
import { resultIsCurrent } from '../../state/result.ts';
import { Segments } from '../../ui/choice.tsx';
import { download } from '../../ui/files.ts';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';
import { preferences, t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { Fold } from '../../ui/section.tsx';
import { useWork } from '../../ui/use-work.ts';

interface Format {
  readonly name: string;
  readonly summary: Text;
  readonly extension: string;
  /** It shows land as the map does. */
  readonly isPicture?: boolean;
}

const format = (name: string, extension: string, en: string, ja: string): Format => ({
  name,
  extension,
  summary: { en, ja },
  isPicture: ['png', 'zip', 'kmz'].includes(extension),
});

const FORMATS: readonly Format[] = [
  format('PNG', 'png', 'The map with its legend, for a document', '凡例付きの地図（文書用）'),
  format('KMZ', 'kmz', 'The map for Google Earth', 'Google Earth 用の地図'),
  format('GeoJSON', 'geojson', 'The zones as polygons, for a GIS', 'ゾーンのポリゴン（GIS 用）'),
  format('GeoTIFF', 'tif', 'The loss of every cell, in dB', '各セルの損失（dB）'),
  format('CSV', 'csv', 'The table of areas', '面積の表'),
];

const MORE_FORMATS: readonly Format[] = [
  format('KML', 'kml', 'The stations, and the zones as polygons', '受信局とゾーンのポリゴン'),
  format('ZIP', 'zip', 'The map with its world file, for a GIS', '地図とワールドファイル（GIS 用）'),
];

const NOT_READY: Text = {
  en: 'Files can be written once the map answers the plan as it now stands.',
  ja: '現在の計画の計算が終わるとエクスポートできます。',
};

export function ExportTool(): VNode {
  const work = useWork<void>();
  const ready = resultIsCurrent.value;
  const save = ({ extension, isPicture }: Format): Promise<void> =>
    work.start(async (task) => {
      const zones = isPicture ? (zonesOnLand.peek() ? 'all' : 'water') : settings.peek().zones;
      const request = { fileName: `${fileStem()}.${extension}`, language: preferences.peek().language, zones } as const;
      download(await ask('export', 'coverageFile', request, task));
    }, 'export');
  const list = (formats: readonly Format[]): VNode => (
    <ul class="tools">
      {formats.map((each) => (
        <li key={each.name}>
          <button type="button" class="tool-link" disabled={!ready} onClick={() => save(each)}>
            <Icon name="file" />
            <span>
              <strong>{each.name}</strong> <small>{t(each.summary)}</small>
            </span>
            <Icon name="download" />
          </button>
        </li>
      ))}
    </ul>
  );
  return (
    <div class="section">
      {list(FORMATS)}
      <Fold title={{ en: 'More formats', ja: 'その他の形式' }}>{list(MORE_FORMATS)}</Fold>
      <Segments
        label={{ en: 'Polygons cover', ja: 'ポリゴンの範囲' }}
        value={settings.value.zones}
        options={[
          { value: 'all', label: { en: 'All ground', ja: '全域' } },
          { value: 'water', label: { en: 'Water only', ja: '水域のみ' } },
        ]}
        onChange={(zones) => editSettings({ zones })}
      />
      {!ready && <p class="help">{t(NOT_READY)}</p>}
      {work.progress && <ProgressBar progress={work.progress} onCancel={work.cancel} />}
      {work.error && <Notice tone="error" text={work.error} />}
    </div>
  );
}
