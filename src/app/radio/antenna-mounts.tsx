// The two places where the shell shows a directional antenna. Their code loads when one is wanted.
import type { VNode } from 'preact';
import type { PlanStation } from '../../project/plan.ts';
import { t } from '../state/preferences.ts';
import { enabledStations } from '../state/stations.ts';
import { formatBearing } from '../state/units.ts';
import { lazy } from '../ui/lazy.tsx';
import { Fold } from '../ui/section.tsx';

const AntennaEditor = lazy(async () => (await import('./antenna-editor.tsx')).AntennaEditor);
const AntennaLobes = lazy(async () => (await import('./antenna-lobes.ts')).AntennaLobes);

export function AntennaFold({ station }: { readonly station: PlanStation }): VNode {
  const { antenna } = station;
  return (
    <Fold
      title={{ en: 'Antenna direction', ja: 'アンテナの指向性' }}
      aside={antenna ? formatBearing(antenna.bearingDeg) : t({ en: 'All round', ja: '無指向性' })}
    >
      <AntennaEditor station={station} />
    </Fold>
  );
}

export function AntennasOnMap(): VNode | null {
  return enabledStations.value.some(({ antenna }) => antenna) ? <AntennaLobes /> : null;
}
