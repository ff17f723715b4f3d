import { rounded } from '../../core/numbers.ts';
import type { Text } from '../../core/text.ts';
import { type CalibrationTable, calibrationLookups } from '../../propagation/calibration.ts';
import { BEARING_STEP_DEG, type Observation, POLAR_GRID } from './observations.ts';
import { mean } from './proof.ts';

/** A sector in which the station hears much worse, or much better, than the model says. */
export interface Finding {
  /** Clockwise from one to the other. */
  readonly fromBearingDeg: number;
  readonly toBearingDeg: number;
  /** Where the ships that show it were. */
  readonly fromKm: number;
  readonly toKm: number;
  /** Positive where less is heard. */
  readonly correctionDb: number;
  readonly ships: number;
}

const { bearings } = POLAR_GRID;
const LEAST_DB = 6;
/** A sector ends where the correction has fallen to this share of its peak. */
const EDGE_SHARE = 0.5;
/** No ship need have crossed every three degrees. */
const MOST_EMPTY_SECTORS = 2;
const WIDEST_SHOULDER_DEG = 15;
const LEAST_SHIPS = 3;
const MOST_FINDINGS = 4;

/** The strongest first. */
export function findingsOf(table: CalibrationTable, observations: readonly Observation[]): Finding[] {
  const { correctionDb } = calibrationLookups(table);
  const bySector = Array.from({ length: bearings }, (): Observation[] => []);
  for (const observation of observations) bySector[observation.node % bearings].push(observation);
  // Each node counts once, however many ships lay there.
  const meanDb = (within: readonly Observation[]): number =>
    mean([...new Map(within.map((each) => [each.node, correctionDb(each.bearingDeg, each.distanceM)])).values()]);
  const sectorsDb = bySector.map(meanDb);
  const wrapped = (sector: number): number => (sector + bearings) % bearings;
  const taken = new Set<number>();
  const findings: Finding[] = [];

  const peaks = [...sectorsDb.keys()].filter((sector) => Math.abs(sectorsDb[sector]) >= LEAST_DB);
  for (const peak of peaks.sort((a, b) => Math.abs(sectorsDb[b]) - Math.abs(sectorsDb[a]))) {
    if (taken.has(peak)) continue;
    taken.add(peak);
    const end = (step: 1 | -1): number => {
      let last = peak;
      for (let next = peak + step; Math.abs(next - last) <= MOST_EMPTY_SECTORS + 1; next += step) {
        if (taken.has(wrapped(next)) || sectorsDb[wrapped(next)] / sectorsDb[peak] < EDGE_SHARE) break;
        if (Number.isNaN(sectorsDb[wrapped(next)])) continue;
        while (last !== next) {
          last += step;
          taken.add(wrapped(last));
        }
      }
      return last;
    };
    const [first, last] = [end(-1), end(1)];
    // The shoulder of a stronger finding is no finding of its own.
    const touches = [first - 1, last + 1].some(
      (next) => taken.has(wrapped(next)) && sectorsDb[wrapped(next)] * sectorsDb[peak] > 0,
    );
    if (touches && (last - first + 1) * BEARING_STEP_DEG < WIDEST_SHOULDER_DEG) continue;
    const within = Array.from({ length: last - first + 1 }, (_, step) => bySector[wrapped(first + step)]).flat();
    const rangesKm = Float64Array.from(within, ({ distanceM }) => distanceM / 1000).sort();
    const [fromKm, toKm] = [0.02, 0.98].map((share) =>
      Number(rangesKm[Math.floor(share * rangesKm.length)].toPrecision(2)),
    );
    const edgeDeg = (sector: number): number => Math.round(wrapped(sector) * BEARING_STEP_DEG) % 360;
    findings.push({
      fromBearingDeg: edgeDeg(first - 0.5),
      toBearingDeg: edgeDeg(last + 0.5),
      fromKm,
      toKm,
      correctionDb: rounded(meanDb(within), 0),
      ships: new Set(within.map(({ ship }) => ship)).size,
    });
  }
  const weight = ({ correctionDb: findingDb, ships }: Finding): number => Math.abs(findingDb) * Math.sqrt(ships);
  return findings
    .filter((finding) => finding.ships >= LEAST_SHIPS && Math.abs(finding.correctionDb) >= LEAST_DB)
    .sort((a, b) => weight(b) - weight(a))
    .slice(0, MOST_FINDINGS);
}

export function findingText({ fromBearingDeg, toBearingDeg, fromKm, toKm, correctionDb, ships }: Finding): Text {
  const sizeDb = Math.abs(correctionDb);
  const [kmEn, kmJa] = fromKm === toKm ? [toKm, toKm] : [`${fromKm} to ${toKm}`, `${fromKm}〜${toKm}`];
  const where = {
    en: `Between ${fromBearingDeg}° and ${toBearingDeg}°`,
    ja: `方位 ${fromBearingDeg}°〜${toBearingDeg}° では`,
  };
  const seen = { en: `(${ships} ships, at ${kmEn} km)`, ja: `（${kmJa} km の ${ships} 隻）` };
  return correctionDb > 0
    ? {
        en: `${where.en} you hear ${sizeDb} dB less than the terrain explains ${seen.en}: look for a building, a crane or trees.`,
        ja: `${where.ja}、地形から予測されるより ${sizeDb} dB 弱く受信しています${seen.ja}。建物、クレーン、樹木がないか確認してください。`,
      }
    : {
        en: `${where.en} you hear ${sizeDb} dB more than elsewhere, for the same predicted loss ${seen.en}: the view that way is more open, or the terrain data has ground that is not in the way.`,
        ja: `${where.ja}、予測損失が同じほかの方位より ${sizeDb} dB 強く受信しています${seen.ja}。この方向の見通しが良いか、地形データの山が実際には妨げになっていません。`,
      };
}
