import type { Task } from '../../../core/task.ts';
import { type Text, verbatim } from '../../../core/text.ts';
import { type Rgba, ZONE_COLOURS, ZONE_NAMES } from '../../../formats/write/palette.ts';
import type { Texture } from '../../../formats/write/texture.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import { classes, keysOf, type Legend } from '../../map/legend.ts';
import { ask } from '../../state/ask.ts';
import type { PlanResult } from '../../state/result.ts';
import { enabledStations, selectedStation, stationLabel } from '../../state/stations.ts';
import { onWater } from '../../ui/swatch.tsx';

/** From Okabe and Ito's set, which colour-blind readers can tell apart. */
const STATION_COLOURS: readonly Rgba[] = [
  [240, 228, 66, 150],
  [0, 158, 115, 150],
  [213, 94, 0, 160],
  [255, 255, 255, 170],
  [204, 121, 167, 170],
  [0, 114, 178, 130],
  [230, 159, 0, 170],
];
const COUNT_COLOURS: readonly Rgba[] = [
  ZONE_COLOURS.shadow,
  [255, 246, 200, 170],
  [120, 198, 150, 170],
  [16, 128, 104, 175],
];
const GAIN_COLOURS: readonly Rgba[] = [ZONE_COLOURS.shadow, ZONE_COLOURS.reliable, [0, 168, 120, 190]];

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
  offered: () => several() && selectedStation.value?.enabled === true,
  texture(shown: PlanResult, task: Task): Promise<Texture> {
    const index = shown.stations.findIndex(({ id }) => id === selectedStation.value?.id);
    return ask('stations', 'gainTexture', index, { ...task, about: shown });
  },
  ramp: () => classes(GAIN_COLOURS),
  legend(shown: PlanResult): Legend {
    const name = selectedStation.value ? stationLabel(selectedStation.value) : '';
    const labels = [
      { en: 'Not reached', ja: '届かない' },
      { en: 'Reached before', ja: '追加前から届く' },
      { en: `Added by ${name}`, ja: `${name} で追加` },
    ];
    return { title: reliableTitle(shown, 'Reach', '届く範囲'), keys: keysOf(labels, GAIN_COLOURS).reverse() };
  },
};
