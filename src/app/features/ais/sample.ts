import { batch } from '@preact/signals';
import { failure } from '../../../core/errors.ts';
import { courseBetween } from '../../../geo/geodesic.ts';
import { newStationId, type PlanStation } from '../../../plan/plan.ts';
import { DEFAULT_SETTINGS } from '../../../plan/settings.ts';
import { showPositions } from '../../map/live-map.ts';
import { BUNDLED_COAST } from '../../state/example.ts';
import { editPlan, plan, undo } from '../../state/plan.ts';
import { tell } from '../../ui/messages.ts';
import { t } from '../../ui/preferences.ts';
import { chosenStationId, openLog } from './log-state.ts';

const FILE_NAME = 'simulated-ais.nmea.gz';
/** The receiver that the simulated log names, by which it is known however it was opened. */
export const SIMULATED_RECEIVER = 'SIMULATED';

const NOT_LOADED = failure('download-failed', {
  en: 'The simulated log could not be loaded. Check the connection and try again.',
  ja: '模擬ログを読み込めませんでした。接続を確認して、もう一度試してください。',
});

/** The log fits one station only. The user's own are switched off, since no map reaches from them to that coast. */
function sampleStation(): PlanStation {
  const { lat, lon, radiusKm } = BUNDLED_COAST;
  const { heightM } = DEFAULT_SETTINGS;
  const { stations, settings } = plan.peek();
  const there = stations.find(
    (other) => other.heightM === heightM && courseBetween(other, BUNDLED_COAST).distanceM < 1,
  );
  if (there?.enabled && settings.radiusKm >= radiusKm) return there;

  const name = t({ en: 'Sample station', ja: 'サンプル局' });
  const added: PlanStation = { id: newStationId(stations), name, lat, lon, heightM, role: 'station', enabled: true };
  const station = { ...(there ?? added), enabled: true };
  const others = stations.filter((other) => other !== there).map((other) => ({ ...other, enabled: false }));
  editPlan({ stations: [...others, station], settings: { ...settings, radiusKm } });
  tell({
    tone: 'info',
    text: {
      en: 'The simulated log is for a station off Gothenburg, which is now the only one switched on.',
      ja: '模擬ログはヨーテボリ沖の局のものです。その局だけをオンにしました。',
    },
    action: { label: { en: 'Undo', ja: '元に戻す' }, run: undo },
  });
  return station;
}

export async function openSimulatedLog(): Promise<void> {
  const response = await fetch(`samples/${FILE_NAME}`).catch(() => undefined);
  if (!response?.ok) throw NOT_LOADED;
  const blob = await response.blob();
  batch(() => {
    chosenStationId.value = sampleStation().id;
    openLog([{ name: FILE_NAME, blob }]);
  });
  showPositions([BUNDLED_COAST], BUNDLED_COAST.radiusKm * 1000);
}
