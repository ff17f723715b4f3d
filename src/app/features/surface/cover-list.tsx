import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import type { PlanCover } from '../../../plan/plan.ts';
import { COVER_SERVICE_TITLES } from '../../../terrain/cover/input.ts';
import { editPlan } from '../../state/plan.ts';
import { sourceName } from '../../state/served-terrain.ts';
import { type CoverRow, coverRows, fewNames } from '../../state/terrain.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { droppedFile } from '../../ui/files.ts';
import { t } from '../../ui/preferences.ts';
import { TextField } from '../../ui/text-field.tsx';
import { addCoverAddress, addCoverFiles, removeCover } from './surface-edits.ts';

const NOT_HELD: Text = { en: 'Not loaded: drop it on the page.', ja: '未読み込みです。ページにドロップしてください。' };

function noteOn(map: PlanCover): Text | undefined {
  if (map.kind !== 'service') return undefined;
  if (map.name === 'worldcover') {
    return {
      en: 'Its server is reported to refuse browsers. If it does, drop its GeoTIFF here, or add openfreemap.',
      ja: 'このサーバーはブラウザーからの接続を受け付けないと報告されています。その場合は GeoTIFF をドロップするか、openfreemap を追加してください。',
    };
  }
  return map.onlyWithServiceHeights
    ? { en: 'Only where the heights come from a service', ja: '標高をサービスから取得した範囲のみ' }
    : undefined;
}

function Row({ row: { maps, request, isServed } }: { readonly row: CoverRow }): VNode {
  const name = fewNames(maps.map((map) => (map.kind === 'service' ? COVER_SERVICE_TITLES[map.name] : sourceName(map))));
  const note = request ? noteOn(maps[0]) : NOT_HELD;
  return (
    <li class="source">
      <div>
        <p>{name}</p>
        {note && <p class={request ? 'source-details' : 'source-trouble'}>{t(note)}</p>}
      </div>
      {!isServed && (
        <Button
          kind="icon"
          icon="close"
          label={{ en: `Remove ${name}`, ja: `${name} を外す` }}
          onClick={() => removeCover(maps)}
        />
      )}
    </li>
  );
}

export function CoverList(): VNode {
  const add = (files: File[]): Promise<void> => addCoverFiles(files.map(droppedFile));
  return (
    <>
      <ol aria-label={t({ en: 'Cover maps in use', ja: '使用中の土地被覆図' })}>
        {coverRows.value.map((row) => (
          <Row key={row.request?.key ?? JSON.stringify(row.maps)} row={row} />
        ))}
      </ol>
      <p class="help">
        {t({
          en: 'A map of water, woods and towns. The first that has something to say wins. Drop a WorldCover GeoTIFF, or OpenMapTiles vector tiles as a folder or PMTiles.',
          ja: '水域、森林、市街地の地図です。上にあるものが優先されます。WorldCover の GeoTIFF か、OpenMapTiles のベクトルタイル（フォルダーまたは PMTiles）をドロップできます。',
        })}
      </p>
      <div class="row">
        <FileButton icon="plus" pick="files" label={{ en: 'Add files', ja: 'ファイルを追加' }} onFiles={add} />
        <FileButton icon="plus" pick="folder" label={{ en: 'Add a folder', ja: 'フォルダーを追加' }} onFiles={add} />
        {coverRows.value.length === 0 && (
          <Button
            kind="quiet"
            label={{ en: 'Use the default', ja: '既定に戻す' }}
            onClick={() => editPlan({ cover: null })}
          />
        )}
      </div>
      <TextField
        layout="wide"
        enterOnly
        label={{ en: 'Add a map by address or service name', ja: 'アドレスかサービス名で被覆図を追加' }}
        placeholder={{ en: 'https://…/{z}/{x}/{y}.pbf, openfreemap', ja: 'https://…/{z}/{x}/{y}.pbf、openfreemap' }}
        value=""
        onCommit={addCoverAddress}
      />
    </>
  );
}
