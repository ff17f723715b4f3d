import { type Command, Option, type OptionValues } from 'commander';
import { inputError } from '../core/errors.ts';
import type { MapOptions, Options } from '../library/options.ts';
import { CHOICE_SETTINGS, type ChoiceSetting, DEFAULT_SETTINGS, type Settings } from '../plan/settings.ts';
import { NOISE_SITE_NAMES, SHIP_CLASSES } from '../plan/ship-and-noise.ts';
import { CLUTTER_KINDS } from '../propagation/clutter.ts';
import { ENCODINGS } from '../terrain/input.ts';
import {
  once,
  toChoice,
  toClutter,
  toList,
  toMetres,
  toNamedMetres,
  toNoise,
  toNumber,
  toNumbers,
  toRatio,
} from './values.ts';

interface SettingFlag {
  readonly setting: keyof Settings;
  readonly flags: string;
  readonly help: string;
  /** A number, or for `<m>` a length, unless this says otherwise. */
  readonly parse?: (typed: string) => unknown;
  /** How to word the default, if not by its value. */
  readonly defaultText?: string;
}

const SETTING_FLAGS = {
  Radio: [
    { setting: 'model', flags: '--model <name>', help: CHOICE_SETTINGS.model.choices.join(' or ') },
    { setting: 'frequencyMhz', flags: '--frequency <MHz>', help: 'frequency' },
    { setting: 'heightM', flags: '--height <m>', help: 'station antenna above the ground or water under it' },
    { setting: 'shipHeightM', flags: '--ship-height <m>', help: 'ship antenna above the water' },
    { setting: 'polarization', flags: '--polarization <name>', help: 'vertical or horizontal' },
    {
      setting: 'kFactor',
      flags: '--k-factor <k>',
      help: 'effective Earth radius factor',
      parse: toRatio,
      defaultText: '4/3',
    },
    { setting: 'flatEarth', flags: '--flat-earth', help: 'no curvature and no smooth-sea loss, as in the paper' },
    {
      setting: 'ship',
      flags: '--ship <class>',
      help: `who sends, which sets the thresholds: ${SHIP_CLASSES.join(', ')}`,
    },
    {
      setting: 'noise',
      flags: '--noise <site>',
      help: `how noisy the station's site is, which sets them too: ${NOISE_SITE_NAMES.join(', ')}, or dBm`,
      parse: toNoise,
    },
    {
      setting: 'thresholds',
      flags: '--thresholds <dB,dB>',
      help: 'the most loss that is reliable, and marginal',
      parse: toNumbers,
      defaultText: `from the ship and the noise, ${DEFAULT_SETTINGS.thresholds}`,
    },
  ],
  'P.1812': [
    { setting: 'timePercent', flags: '--time-percent <%>', help: 'share of time that the loss is not exceeded' },
    { setting: 'locationPercent', flags: '--location-percent <%>', help: 'the same for places on land' },
    { setting: 'deltaN', flags: '--delta-n <N/km>', help: 'fall in refractivity over the lowest kilometre' },
    { setting: 'n0', flags: '--n0 <N>', help: 'refractivity at sea level' },
    {
      setting: 'clutterM',
      flags: '--clutter <m|cover>',
      help: 'height of trees or buildings on all land, or cover for heights from the cover map',
      parse: toClutter,
    },
    {
      setting: 'clutterHeightsM',
      flags: '--clutter-heights <kind=m,...>',
      help: `with cover, heights for any of ${CLUTTER_KINDS.join(', ')}`,
      parse: toNamedMetres,
      defaultText: 'trees=15,built=15',
    },
  ],
  Terrain: [
    {
      setting: 'waterLevelM',
      flags: '--water-level <m>',
      help: 'ground at or below this is sea; lakes are found without it',
    },
    { setting: 'missing', flags: '--missing <kind>', help: 'where there is no terrain: unknown or sea' },
  ],
  Grid: [
    { setting: 'radiusKm', flags: '--radius <km>', help: 'how far to map from each station' },
    {
      setting: 'resolutionM',
      flags: '--resolution <m>',
      help: 'size of a cell or step',
      defaultText: 'from the terrain and the radius',
    },
    { setting: 'zones', flags: '--zones <ground>', help: 'what exported zones cover: water or all' },
  ],
} as const satisfies Record<string, readonly SettingFlag[]>;

/** No option has a default of its own: one that is not given must leave a plan's value alone. */
function settingOption({ setting, flags, help, parse, defaultText }: SettingFlag): Option {
  if (!flags.includes('<')) return new Option(flags, help);
  const option = new Option(flags, `${help} (default: ${defaultText ?? DEFAULT_SETTINGS[setting]})`);
  if (setting in CHOICE_SETTINGS) return option.argParser(toChoice(CHOICE_SETTINGS[setting as ChoiceSetting].choices));
  return option.argParser(parse ?? (flags.endsWith('<m>') ? toMetres : toNumber));
}

export function addTerrainFlags(command: Command): void {
  command
    .option(
      '--dem <source>',
      'a file, folder, URL, tile template, or aws, mapterhorn, gsi or bundled; repeatable, and the first with data wins (default: bundled, then aws)',
      toList,
    )
    .option('--encoding <name>', `how tiles hold heights: ${ENCODINGS.join(', ')} (default: told from their values)`)
    .option(
      '--cover <source>',
      'a map of water and land cover: a file, folder, URL, or openfreemap, worldcover or none; repeatable (default: worldcover, where the heights come from a service)',
      toList,
    )
    .option('--water <file>', 'polygons that are water, whatever the heights say; repeatable', toList)
    .option('--land <file>', 'polygons that are land, whatever the heights say; repeatable', toList)
    .option('--obstacles <file>', 'polygons with a property heightM, above the ground or water; repeatable', toList);
}

/** The groups of options that every computing command has. `extensions` are those that `-o` takes. */
export function addCommonFlags(command: Command, extensions: readonly string[]): Command {
  for (const [group, flags] of Object.entries(SETTING_FLAGS)) {
    command.optionsGroup(`${group}:`);
    if (group === 'Terrain') addTerrainFlags(command);
    for (const flag of flags) {
      const hasNoEffect = flag.setting === 'zones' && command.name() !== 'coverage';
      command.addOption(settingOption(flag).hideHelp(hasNoEffect));
    }
  }
  command
    .option('--workers <n>', 'threads that sweep (default: one for each core)', toNumber)
    .optionsGroup('Output:')
    .option('-o, --output <file>', `write a file, by its ending: ${extensions.join(' ')}; repeatable`, toList);
  if (command.name() !== 'path')
    command.option('--save-plan <file>', 'write the job as a plan, for --project and the page', once);
  return command
    .option('--json', 'print one JSON object instead of the table')
    .option('--quiet', 'print no progress and no table, only warnings and errors')
    .helpOption('-h, --help', 'show this help');
}

/** The library's options for the flags that `addCommonFlags` adds, apart from `--workers`. */
export function commonOptions(values: OptionValues): Options {
  const settings = Object.values(SETTING_FLAGS)
    .flat()
    .map(({ setting, flags }) => [setting, values[new Option(flags).attributeName()]]);
  return {
    ...Object.fromEntries(settings),
    dem: values.dem,
    encoding: values.encoding,
    cover: values.cover,
    water: values.water,
    land: values.land,
    obstacles: values.obstacles,
    project: values.project,
  };
}

export function addStationFlags(command: Command): Command {
  return command
    .optionsGroup('Stations:')
    .option('--station <lat,lon[,m]>', 'a position, and its antenna above the ground; repeatable', toList)
    .option('--stations <file>', 'a list: CSV, Excel, GeoJSON, KML, GPX or a zipped shapefile; repeatable', toList)
    .option('--project <file>', 'a plan saved from the page; other options override it', once);
}

/** The library's options for the flags of `addStationFlags` and `addCommonFlags`. */
export function mapOptions(values: OptionValues): MapOptions {
  const stations = [...(values.station ?? []), ...(values.stations ?? []).map((file: string) => ({ file }))];
  if (stations.length === 0 && values.project === undefined) {
    throw inputError('no-stations', {
      en: 'Give a station, such as --station 57.827,11.768, or a file with --stations or --project.',
      ja: '--station 57.827,11.768 のように局を指定するか、--stations か --project でファイルを指定してください。',
    });
  }
  return { ...commonOptions(values), stations: stations.length > 0 ? stations : undefined, workers: values.workers };
}
