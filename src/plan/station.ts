import { inputError } from '../core/errors.ts';
import type { Position } from '../geo/position.ts';
import type { Antenna } from '../propagation/antenna.ts';
import type { Calibration } from '../propagation/calibration.ts';
import { checkedChoice, checkedNumber, type NumberField } from './fields.ts';

export interface Station extends Position {
  /** The user's own text: escape it wherever it is shown or written. */
  readonly name: string;
  /** The antenna's height above the ground or water under it. */
  readonly heightM: number;
  /** A repeater relays to a station, so it needs a link to one. */
  readonly role: 'station' | 'repeater';
  readonly antenna?: Antenna;
  /** A plan keeps it when it is switched off or set aside. A result's stations have it only if it was used. */
  readonly calibration?: Calibration;
}

export const ANTENNA_FIELDS = {
  bearingDeg: { label: { en: 'Antenna bearing', ja: 'アンテナの方位' }, unit: '°', min: 0, max: 360 },
  beamwidthDeg: { label: { en: 'Beamwidth', ja: '半値幅' }, unit: '°', min: 1, max: 360 },
  frontToBackDb: { label: { en: 'Front-to-back ratio', ja: '前後比' }, unit: 'dB', min: 0, max: 200 },
  attenuationDb: { label: { en: 'A pattern’s attenuation', ja: 'パターンの減衰量' }, unit: 'dB', min: 0, max: 200 },
} as const satisfies Record<string, NumberField>;

/** Refuses an antenna that would put nonsense in the map. */
export function checkedAntenna(antenna: Antenna): Antenna {
  checkedChoice({ en: 'An antenna’s kind', ja: 'アンテナの種類' }, ['beam', 'pattern'], antenna.kind);
  const bearingDeg = checkedNumber(ANTENNA_FIELDS.bearingDeg, antenna.bearingDeg);
  if (antenna.kind === 'beam') {
    const beamwidthDeg = checkedNumber(ANTENNA_FIELDS.beamwidthDeg, antenna.beamwidthDeg);
    const frontToBackDb = checkedNumber(ANTENNA_FIELDS.frontToBackDb, antenna.frontToBackDb);
    return { kind: 'beam', bearingDeg, beamwidthDeg, frontToBackDb };
  }
  if (antenna.attenuationDb?.length !== 360) {
    throw inputError('bad-antenna', {
      en: 'An antenna pattern needs 360 values of attenuationDb, one for each degree.',
      ja: 'アンテナパターンの attenuationDb には、1 度ごとに 360 個の値が必要です。',
    });
  }
  const attenuationDb = Array.from(antenna.attenuationDb, (value) =>
    checkedNumber(ANTENNA_FIELDS.attenuationDb, value),
  );
  return { kind: 'pattern', bearingDeg, name: String(antenna.name ?? ''), attenuationDb };
}
