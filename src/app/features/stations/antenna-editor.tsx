import type { VNode } from 'preact';
import { verbatim } from '../../../core/text.ts';
import { courseBetween } from '../../../geo/geodesic.ts';
import type { Position } from '../../../geo/position.ts';
import type { PlanStation } from '../../../plan/plan.ts';
import { ANTENNA_FIELDS } from '../../../plan/station.ts';
import type { Antenna } from '../../../propagation/antenna.ts';
import { enterMode, leaveMode } from '../../map/modes.ts';
import { BudgetButton } from '../../plan-ui/threshold-fields.tsx';
import { plan } from '../../state/plan.ts';
import { editStation } from '../../state/stations.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { Select } from '../../ui/choice.tsx';
import { droppedFile } from '../../ui/files.ts';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';
import { PolarDrawing } from './antenna-drawings.tsx';
import { importPattern } from './import-pattern.ts';

/** About that of a three-element Yagi. */
const FIRST_BEAM: Antenna = { kind: 'beam', bearingDeg: 0, beamwidthDeg: 90, frontToBackDb: 15 };

function aimOnMap(id: string): void {
  enterMode({
    hint: { en: 'Click where the antenna should point.', ja: 'アンテナを向ける地点をクリック' },
    onPick(position: Position): void {
      leaveMode();
      // The station may have been moved, changed or deleted since the button was pressed.
      const station = plan.peek().stations.find((each) => each.id === id);
      if (!station?.antenna) return;
      const bearingDeg = Math.round(courseBetween(station, position).bearingDeg) % 360;
      editStation(id, { antenna: { ...station.antenna, bearingDeg } });
    },
  });
}

function AntennaFields({ id, antenna }: { readonly id: string; readonly antenna: Antenna }): VNode {
  const field = (key: 'bearingDeg' | 'beamwidthDeg' | 'frontToBackDb', value: number): VNode => (
    <NumberField
      field={ANTENNA_FIELDS[key]}
      value={value}
      onChange={(typed) => editStation(id, { antenna: { ...antenna, [key]: typed } })}
    />
  );
  return (
    <>
      {field('bearingDeg', antenna.bearingDeg)}
      {antenna.kind === 'beam' && field('beamwidthDeg', antenna.beamwidthDeg)}
      {antenna.kind === 'beam' && field('frontToBackDb', antenna.frontToBackDb)}
      <div class="antenna-figure">
        <PolarDrawing antenna={antenna} />
        <div class="radio-note">
          <p class="help">
            {t({
              en: 'The map and its figures include what it loses off this bearing, which is from true north. Its gain belongs in the link budget, which all stations share.',
              ja: '方位は真北基準です。正面から外れた分の損失は地図と数値に含まれます。利得は全局共通の回線設計で設定します。',
            })}
          </p>
          <BudgetButton />
        </div>
      </div>
    </>
  );
}

export function AntennaEditor({ station: { id, antenna } }: { readonly station: PlanStation }): VNode {
  const choices = {
    none: undefined,
    beam: antenna?.kind === 'beam' ? antenna : { ...FIRST_BEAM, bearingDeg: antenna?.bearingDeg ?? 0 },
    pattern: antenna,
  };
  const imported =
    antenna?.kind === 'pattern' && (antenna.name ? verbatim(antenna.name) : { en: 'Pattern', ja: 'パターン' });
  return (
    <div class="stack radio-fields">
      <Select<keyof typeof choices>
        label={{ en: 'Antenna type', ja: '種類' }}
        value={antenna?.kind ?? 'none'}
        options={[
          { value: 'none', label: { en: 'All round', ja: '無指向性' } },
          { value: 'beam', label: { en: 'Beam', ja: 'ビーム' } },
          ...(imported ? [{ value: 'pattern' as const, label: imported }] : []),
        ]}
        onChange={(kind) => editStation(id, { antenna: choices[kind] })}
      />
      {antenna && <AntennaFields id={id} antenna={antenna} />}
      <div class="row">
        <FileButton
          kind="quiet"
          icon="upload"
          label={{ en: 'MSI/Planet file', ja: 'MSI/Planet ファイル' }}
          onFiles={(files) => importPattern(files.map(droppedFile))}
        />
        {antenna && (
          <Button
            kind="quiet"
            icon="fit"
            label={{ en: 'Aim on the map', ja: '地図で向ける' }}
            onClick={() => aimOnMap(id)}
          />
        )}
      </div>
    </div>
  );
}
