// The two places where the shell shows a directional antenna. Their code loads when one is wanted.
import type { VNode } from 'preact';
import type { PlanStation } from '../../../plan/plan.ts';
import { enabledStations } from '../../state/stations.ts';
import { lazy } from '../../ui/lazy.tsx';
import { t } from '../../ui/preferences.ts';
import { Fold } from '../../ui/section.tsx';
import { formatBearing } from '../../ui/units.ts';

const AntennaEditor = lazy(async () => (await import('./antenna-editor.tsx')).AntennaEditor);
const AntennaLobes = lazy(async () => (await import('./antenna-drawings.tsx')).AntennaLobes);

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
