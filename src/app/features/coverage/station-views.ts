import { type Text, verbatim } from '../../../core/text.ts';
import { type Rgba, ZONE_COLOURS, ZONE_NAMES } from '../../../formats/write/palette.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import { classes, keysOf, type Legend } from '../../map/legend.ts';
import { ask } from '../../state/ask.ts';
import { GAINED_COLOUR, indicesIn, proposal, proposalFigures } from '../../state/proposal.ts';
import type { PlanResult } from '../../state/result.ts';
import { enabledStations, stationLabel } from '../../state/stations.ts';
import { onWater } from '../../ui/swatch.tsx';
import { formatAmount } from '../../ui/units.ts';

/** None is a zone's hue, and neighbours in the list differ in lightness too. */
const STATION_COLOURS: readonly Rgba[] = [
  [96, 165, 230, 255],
  [178, 68, 52, 255],
  [186, 212, 92, 255],
  [28, 84, 160, 255],
  [238, 148, 184, 255],
  [128, 104, 76, 255],
  [110, 140, 40, 255],
];
/** Marginal and shadow together, so it has neither's hue. */
const NOT_RELIABLE: Rgba = [84, 90, 102, 255];
const COUNT_COLOURS: readonly Rgba[] = [NOT_RELIABLE, [140, 212, 198, 255], [52, 160, 146, 255], [10, 104, 98, 255]];
const GAIN_COLOURS: readonly Rgba[] = [NOT_RELIABLE, ZONE_COLOURS.reliable, GAINED_COLOUR];

const several = (): boolean => enabledStations.value.length > 1;

function reliableTitle({ settings }: PlanResult, en: string, ja: string): Text {
  return { en: `${en} within ${settings.thresholds[0]} dB`, ja: `${settings.thresholds[0]} dB 以内で${ja}` };
}

export const SERVING_VIEW: MapView = {
  id: 'serving',
  label: { en: 'Serving station', ja: '担当する局' },
  offered: several,
  texture: (shown, task) => ask('result', 'servingTexture', STATION_COLOURS.length, { ...task, about: shown }),
  ramp: () => classes([ZONE_COLOURS.shadow, ...STATION_COLOURS]),
  legend: ({ stations, settings }) => ({
    keys: [
      ...stations.map((station, index) => ({
        label: verbatim(stationLabel(station)),
        colour: onWater(STATION_COLOURS[index % STATION_COLOURS.length]),
      })),
      {
        label: ZONE_NAMES.shadow,
        colour: onWater(ZONE_COLOURS.shadow),
        note: verbatim(`> ${settings.thresholds[1]} dB`),
      },
    ],
  }),
};

export const REDUNDANCY_VIEW: MapView = {
  id: 'redundancy',
  label: { en: 'Redundancy', ja: '冗長度' },
  offered: several,
  texture: (shown, task) => ask('stations', 'redundancyTexture', COUNT_COLOURS.length - 1, { ...task, about: shown }),
  ramp: () => classes(COUNT_COLOURS),
  legend: (shown) => ({
    title: reliableTitle(shown, 'Stations', '届く局の数'),
    keys: keysOf(
      [
        { en: 'None', ja: 'なし' },
        { en: 'One', ja: '1 局' },
        { en: 'Two', ja: '2 局' },
        { en: 'Three or more', ja: '3 局以上' },
      ],
      COUNT_COLOURS,
    ),
  }),
};

export const GAIN_VIEW: MapView = {
  id: 'gain',
  label: { en: 'Before and after', ja: '追加の前後' },
  offered: () => proposal.value !== undefined,
  texture: (shown, task) =>
    ask('stations', 'gainTexture', indicesIn(shown, proposal.value?.ids ?? []), { ...task, about: shown }),
  ramp: () => classes(GAIN_COLOURS),
  legend(shown: PlanResult): Legend {
    const [{ en, ja }, figures] = [proposal.value?.name ?? verbatim(''), proposalFigures.value];
    const labels = [
      { en: 'Not reached', ja: '届かない' },
      { en: 'Reached before', ja: '追加前から届く' },
      { en: `Added by ${en}`, ja: `${ja}で追加` },
    ];
    const km2 = figures && [figures.after.marginal + figures.after.shadow, figures.before.reliable, figures.gainedKm2];
    const keys = keysOf(labels, GAIN_COLOURS).map((key, index) => ({
      ...key,
      note: km2 && verbatim(formatAmount(km2[index], 'km2')),
    }));
    return { title: reliableTitle(shown, 'Reach', '届く範囲'), keys: keys.reverse() };
  },
};
