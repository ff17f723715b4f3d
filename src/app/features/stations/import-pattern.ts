import { inputError } from '../../../core/errors.ts';
import { type AntennaPattern, readAntennaPattern } from '../../../formats/read/antenna-pattern.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { budget, editBudget } from '../../state/budget.ts';
import { settings } from '../../state/plan.ts';
import { editStation, selectedStation, stationLabel } from '../../state/stations.ts';
import { bytesOf } from '../../ui/files.ts';
import { attempt, tell } from '../../ui/messages.ts';
import { formatBearing } from '../../ui/units.ts';

/** A pattern that was measured further than this share from the plan's frequency is likely another antenna's. */
const FREQUENCY_TOLERANCE = 0.1;

/** What the file says that the map does not take from it. */
function tellLeftOut({ name, gainDbi, frequencyMhz, warnings }: AntennaPattern): void {
  const [plannedMhz, budgetDbi] = [settings.peek().frequencyMhz, budget.peek().stationGainDbi];
  for (const { text } of warnings) tell({ tone: 'warning', text });
  if (frequencyMhz !== undefined && Math.abs(frequencyMhz / plannedMhz - 1) > FREQUENCY_TOLERANCE) {
    const text = {
      en: `${name} is a pattern for ${frequencyMhz} MHz, and the plan is for ${plannedMhz} MHz. Check that it is the right file.`,
      ja: `${name} は ${frequencyMhz} MHz のパターンですが、計画の周波数は ${plannedMhz} MHz です。ファイルが正しいか確認してください。`,
    };
    tell({ tone: 'warning', text });
  }
  if (gainDbi === undefined || gainDbi === budgetDbi) return;
  tell({
    tone: 'warning',
    text: {
      en: `The map leaves out the gain of ${name}, ${gainDbi} dBi. The link budget, which all stations share, has ${budgetDbi} dBi; changing it sets the thresholds anew.`,
      ja: `${name} の利得 ${gainDbi} dBi は地図に反映されていません。全局共通の回線設計では ${budgetDbi} dBi で、変更するとしきい値を求め直します。`,
    },
    action: {
      label: { en: `Use ${gainDbi} dBi`, ja: `${gainDbi} dBi にする` },
      run: () => attempt(() => editBudget({ stationGainDbi: gainDbi })),
    },
  });
}

/** Gives the selected station the pattern of an MSI/Planet file, on the bearing that it had. */
export async function importPattern(files: readonly DroppedFile[]): Promise<void> {
  const station = selectedStation.peek();
  if (!station || files.length > 1) {
    throw inputError('one-pattern', {
      en: 'An antenna pattern goes to one station. Place or select the station, then give one file.',
      ja: 'アンテナパターンは 1 つの局に設定します。局を置くか選んでから、ファイルを 1 つ指定してください。',
    });
  }
  const pattern = readAntennaPattern(await bytesOf(files[0]));
  const { name, attenuationDb } = pattern;
  const bearingDeg = station.antenna?.bearingDeg ?? 0;
  editStation(station.id, { antenna: { kind: 'pattern', bearingDeg, name, attenuationDb } });
  const [label, bearing] = [stationLabel(station), formatBearing(bearingDeg)];
  tell({
    tone: 'info',
    text: {
      en: `${label} now has ${name}, facing ${bearing}.`,
      ja: `${label} に ${name} を設定しました（方位 ${bearing}）。`,
    },
  });
  tellLeftOut(pattern);
}
