import { type Command, Option, type OptionValues } from 'commander';
import { inputError } from '../core/errors.ts';
import type { MapOptions } from '../library/options.ts';
import { commonOptions } from './flags.ts';
import { once, toList } from './values.ts';

export function addStationFlags(command: Command): Command {
  return command
    .optionsGroup('Stations:')
    .option('--station <lat,lon[,m]>', 'a position, and its antenna above the ground; repeatable', toList)
    .addOption(new Option('--stations <file>', 'a CSV, GeoJSON, KML or GPX list').argParser(once).conflicts('station'))
    .option('--project <file>', 'a plan saved from the page; other options override it', once);
}

/** The library's options for the flags of `addStationFlags` and `addCommonFlags`. */
export function mapOptions(values: OptionValues): MapOptions {
  const stations = values.stations === undefined ? values.station : { file: values.stations };
  if (stations === undefined && values.project === undefined) {
    throw inputError('no-stations', {
      en: 'Give a station, such as --station 57.827,11.768, or a file with --stations or --project.',
      ja: '--station 57.827,11.768 のように局を指定するか、--stations か --project でファイルを指定してください。',
    });
  }
  return { ...commonOptions(values), stations, workers: values.workers };
}
