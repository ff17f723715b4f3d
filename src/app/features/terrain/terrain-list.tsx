import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import type { SourceInfo } from '../../../terrain/source.ts';
import { describe, outlinesOf } from '../../engine/describe-terrain.ts';
import { showPositions } from '../../map/live-map.ts';
import { probeNetwork } from '../../state/network.ts';
import { type TerrainRow, terrainEntries, terrainRows } from '../../state/terrain.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { droppedFile } from '../../ui/files.ts';
import { withoutFlags } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { TextField } from '../../ui/text-field.tsx';
import { formatNumber } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { addTerrainAddress, addTerrainFiles, removeTerrain } from './add-terrain.ts';

const BUNDLED_NAME: Text = { en: 'Sample: the coast off Gothenburg', ja: 'サンプル: ヨーテボリ沖' };
const NOT_HELD: Text = { en: 'Not loaded: drop it on the page.', ja: '未読み込みです。ページにドロップしてください。' };
const OUT_OF_REACH: Text = {
  en: 'Out of reach: only earlier downloads are used.',
  ja: '接続できません。取得済みの範囲のみ使います。',
};

function rowName({ entries: [entry] }: TerrainRow, infos: readonly SourceInfo[]): string {
  if (infos[0]?.kind === 'bundled') return t(BUNDLED_NAME);
  if (infos.length > 0) return infos.map(({ name }) => name).join(', ');
  if (entry?.kind === 'url') return URL.canParse(entry.url) ? new URL(entry.url).host : '';
  return entry && 'name' in entry ? entry.name : '…';
}

function details(infos: readonly SourceInfo[]): string {
  const finestM = Math.min(...infos.map(({ resolutionM }) => resolutionM ?? Number.POSITIVE_INFINITY));
  const spacing = Number.isFinite(finestM) ? [`${formatNumber(finestM, finestM < 10 ? 1 : 0)} m`] : [];
  return [...spacing, ...new Set(infos.flatMap(({ credit }) => credit ?? []))].join(' · ');
}

function SourceRow({ row }: { readonly row: TerrainRow }): VNode {
  const { request, entries } = row;
  const { value: infos = [], error } = useAnswer(async () => request && describe(request), [request?.key]);
  const name = rowName(row, infos);
  const corners = outlinesOf(infos).flat();
  const trouble = error ?? (request ? request.offline && OUT_OF_REACH : NOT_HELD);
  return (
    <li class="source">
      <div>
        <p>{name}</p>
        <p class={trouble ? 'source-trouble' : 'source-details'}>
          {trouble ? t(withoutFlags(trouble)) : details(infos)}
        </p>
        {request?.offline && <Button kind="quiet" label={{ en: 'Try again', ja: '再接続' }} onClick={probeNetwork} />}
      </div>
      {corners.length > 0 && (
        <Button
          kind="icon"
          icon="fit"
          label={{ en: `Show ${name}`, ja: `${name} を表示` }}
          onClick={() => showPositions(corners)}
        />
      )}
      {entries.length > 0 && entries.length < terrainEntries.value.length && (
        <Button
          kind="icon"
          icon="close"
          label={{ en: `Remove ${name}`, ja: `${name} を外す` }}
          onClick={() => removeTerrain(row)}
        />
      )}
    </li>
  );
}

export function TerrainList(): VNode {
  const add = (files: File[]): Promise<void> => addTerrainFiles(files.map(droppedFile));
  return (
    <>
      <ol aria-label={t({ en: 'Terrain in use', ja: '使用中の地形データ' })}>
        {terrainRows.value.map((row) => (
          <SourceRow key={row.request?.key ?? JSON.stringify(row.entries)} row={row} />
        ))}
      </ol>
      <p class="help">
        {t({
          en: 'The first with data wins. Drop GeoTIFF, .hgt, ASCII grids, PMTiles or a folder of tiles anywhere on the page. They stay on this computer.',
          ja: '上にあるデータが優先されます。GeoTIFF、.hgt、ASCII グリッド、PMTiles、タイルのフォルダーをページにドロップできます。ファイルが外部へ送られることはありません。',
        })}
      </p>
      <div class="row">
        <FileButton icon="plus" pick="files" label={{ en: 'Add files', ja: 'ファイルを追加' }} onFiles={add} />
        <FileButton icon="plus" pick="folder" label={{ en: 'Add a folder', ja: 'フォルダーを追加' }} onFiles={add} />
      </div>
      <TextField
        layout="wide"
        enterOnly
        label={{ en: 'Add by address or service name', ja: 'アドレスかサービス名で追加' }}
        placeholder={{
          en: 'https://…/{z}/{x}/{y}.png, gsi, mapterhorn',
          ja: 'https://…/{z}/{x}/{y}.png、gsi、mapterhorn',
        }}
        value=""
        onCommit={addTerrainAddress}
      />
    </>
  );
}
