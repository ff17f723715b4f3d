import type { VNode } from 'preact';
import { calibrationCaption, changedPart, INSTALLATION_PARTS } from '../../plan/installation.ts';
import type { PlanStation } from '../../plan/plan.ts';
import { settings } from '../state/plan.ts';
import { result, resultIsCurrent } from '../state/result.ts';
import { editStation } from '../state/stations.ts';
import { Button } from '../ui/button.tsx';
import { Switch } from '../ui/choice.tsx';
import { t } from '../ui/preferences.ts';

/** Switches a station's calibration, for a look before and after, and says if it is set aside. */
export function CalibrationSwitch({ station }: { readonly station: PlanStation }): VNode | null {
  const { id, calibration } = station;
  if (!calibration) return null;
  // Only the engine can tell whether the terrain is the same.
  const mapped = resultIsCurrent.value ? result.value?.stations.find((other) => other.id === id) : undefined;
  const isDropped = calibration.enabled && mapped !== undefined && !mapped.calibration;
  const changed = changedPart(calibration, station, settings.value) ?? (isDropped ? 'terrain' : undefined);
  const caption = calibrationCaption(calibration);
  const state = changed
    ? {
        en: `Set aside: the ${INSTALLATION_PARTS[changed].en} is not as it was for the log.`,
        ja: `${INSTALLATION_PARTS[changed].ja}がログを取ったときと異なるため、使っていません。`,
      }
    : calibration.enabled
      ? { en: `The map is ${caption.en}.`, ja: `${caption.ja}しています。` }
      : { en: 'Off: the map shows the model alone.', ja: 'オフ: モデルだけの予測を表示しています。' };
  return (
    <div class="stack" data-calibration={changed ? 'set-aside' : calibration.enabled ? 'on' : 'off'}>
      <Switch
        label={{ en: 'Calibration', ja: 'ログによる補正' }}
        checked={calibration.enabled}
        onChange={(enabled) => editStation(id, { calibration: { ...calibration, enabled } })}
      />
      <p class="help">{t(state)}</p>
      {(changed || !calibration.enabled) && (
        <Button
          kind="quiet"
          label={{ en: 'Delete the calibration', ja: '補正を削除' }}
          onClick={() => editStation(id, { calibration: undefined })}
        />
      )}
    </div>
  );
}
