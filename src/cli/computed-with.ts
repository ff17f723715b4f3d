import { rounded } from '../core/numbers.ts';
import { obstaclesText, waterSourcesText } from '../core/surface.ts';
import { formatPosition } from '../geo/position.ts';
import type { ComputedWith } from '../library/computed-with.ts';
import { calibrationCaption } from '../plan/installation.ts';
import { THRESHOLD_ORIGINS } from '../plan/thresholds.ts';

function stationLine({
  name,
  lat,
  lon,
  heightM,
  role,
  antenna,
  calibration,
}: ComputedWith['stations'][number]): string {
  const facts = [
    lat !== undefined && lon !== undefined && formatPosition({ lat, lon }),
    `antenna ${rounded(heightM, 2)} m above ground`,
    antenna &&
      `${antenna.kind === 'beam' ? `${antenna.beamwidthDeg}° beam` : 'pattern'} towards ${antenna.bearingDeg}°`,
    role === 'repeater' && 'repeater',
    calibration && calibrationCaption(calibration).en,
  ];
  return `${name.replaceAll('\n', ' ')}: ${facts.filter(Boolean).join(', ')}`;
}

/** The stations, heights, step and thresholds, so that whatever was not taken as meant shows at once. */
export function describeComputedWith(used: ComputedWith): string {
  const { stations, switchedOff, model, frequencyMhz, shipHeightM, stepM, thresholds, thresholdsFrom } = used;
  const step = stepM === null ? '' : `, step ${rounded(stepM, 1)} m`;
  const lines = [
    ...stations.map(stationLine),
    ...(switchedOff.length > 0 ? [`Switched off: ${switchedOff.join(', ').replaceAll('\n', ' ')}`] : []),
    `Ship antenna ${rounded(shipHeightM, 2)} m above water, ${frequencyMhz} MHz, ${model}${step}`,
    `Thresholds ${thresholds[0]} and ${thresholds[1]} dB, ${THRESHOLD_ORIGINS[thresholdsFrom].en}`,
    `Water from ${waterSourcesText(used.waterSources).en}`,
    ...(used.obstacleCount > 0 ? [obstaclesText(used.obstacleCount).en] : []),
  ];
  return ['Computed with', ...lines.map((line) => `  ${line}`)].join('\n');
}
