import type { VNode } from 'preact';
import { type Text, verbatim } from '../../core/text.ts';
import { CHOICE_SETTINGS } from '../../plan/settings.ts';
import type { ModelSetting } from '../../propagation/link.ts';
import { modelOf } from '../../propagation/models.ts';
import { TerrainList } from '../features/terrain/terrain-list.tsx';
import { ClutterFields } from '../plan-ui/clutter-fields.tsx';
import { SettingField } from '../plan-ui/setting-fields.tsx';
import { editSettings, settings } from '../state/plan.ts';
import { Segments, Switch } from '../ui/choice.tsx';
import { prefer, preferences } from '../ui/preferences.ts';
import { Fold, Section } from '../ui/section.tsx';

function ModelField({ name }: { readonly name: ModelSetting }): VNode | null {
  const { flatEarth } = settings.value;
  if (name === 'clutterM') return <ClutterFields />;
  if (name === 'clutterHeightsM') return null;
  if (name !== 'flatEarth') return name === 'kFactor' && flatEarth ? null : <SettingField name={name} />;
  return (
    <Switch
      label={{ en: 'Flat Earth', ja: '平面大地' }}
      checked={flatEarth}
      onChange={(flat) => editSettings({ flatEarth: flat })}
    />
  );
}

function RadioSettings(): VNode {
  const { polarization } = settings.value;
  return (
    <>
      <SettingField name="frequencyMhz" />
      <Segments
        label={CHOICE_SETTINGS.polarization.label}
        value={polarization}
        options={[
          { value: 'vertical', label: { en: 'Vertical', ja: '垂直' } },
          { value: 'horizontal', label: { en: 'Horizontal', ja: '水平' } },
        ]}
        onChange={(chosen) => editSettings({ polarization: chosen })}
      />
      {modelOf(settings.value).settings.map((name) => (
        <ModelField key={name} name={name} />
      ))}
      <SettingField name="heightM" label={{ en: 'New antennas, above ground', ja: '新しい局のアンテナ高（地上高）' }} />
    </>
  );
}

function TerrainSettings(): VNode {
  return (
    <>
      <TerrainList />
      <SettingField name="resolutionM" />
      <SettingField name="waterLevelM" />
      <Segments
        label={CHOICE_SETTINGS.missing.label}
        value={settings.value.missing}
        options={[
          { value: 'unknown', label: { en: 'Unknown', ja: '不明' } },
          { value: 'sea', label: { en: 'Sea', ja: '海' } },
        ]}
        onChange={(missing) => editSettings({ missing })}
      />
    </>
  );
}

function Units(): VNode {
  const chosen = preferences.value;
  const plain = <Value extends string>(...values: Value[]): { value: Value; label: Text }[] =>
    values.map((value) => ({ value, label: verbatim(value) }));
  return (
    <>
      <Segments
        label={{ en: 'Distance', ja: '距離' }}
        value={chosen.distanceUnit}
        options={plain('km', 'NM')}
        onChange={(distanceUnit) => prefer({ distanceUnit })}
      />
      <Segments
        label={{ en: 'Height', ja: '高さ' }}
        value={chosen.heightUnit}
        options={plain('m', 'ft')}
        onChange={(heightUnit) => prefer({ heightUnit })}
      />
      <Segments
        label={{ en: 'Coordinates', ja: '緯度・経度' }}
        value={chosen.positionStyle}
        options={[
          { value: 'decimal', label: { en: 'Degrees', ja: '度' } },
          { value: 'minutes', label: { en: 'Minutes', ja: '度・分' } },
        ]}
        onChange={(positionStyle) => prefer({ positionStyle })}
      />
    </>
  );
}

export function SettingsSection(): VNode {
  const { distanceUnit, heightUnit } = preferences.value;
  return (
    <Section title={{ en: 'Settings', ja: '設定' }}>
      <SettingField name="radiusKm" />
      <div>
        <Fold title={{ en: 'Radio', ja: '無線設定' }} aside={`${settings.value.frequencyMhz} MHz`}>
          <RadioSettings />
        </Fold>
        <Fold title={{ en: 'Terrain', ja: '地形' }}>
          <TerrainSettings />
        </Fold>
        <Fold title={{ en: 'Units', ja: '単位' }} aside={`${distanceUnit}, ${heightUnit}`}>
          <Units />
        </Fold>
      </div>
    </Section>
  );
}
