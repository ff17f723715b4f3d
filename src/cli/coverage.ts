import type { Command, OptionValues } from 'commander';
import { wholePercents } from '../core/percent.ts';
import { COVERAGE_EXTENSIONS, coverageFormat } from '../formats/write/extensions.ts';
import type { CoverageResult } from '../library/coverage.ts';
import { addCommonFlags, addStationFlags, mapOptions } from './flags.ts';
import { run } from './run.ts';
import { table } from './table.ts';
import { toList } from './values.ts';

const EXAMPLES = `
Examples:
  shimakage coverage --station 57.827,11.768 --radius 13 -o shadows.geojson
  shimakage coverage --station "34-14.55N 132-31.70E,20" --dem gsi -o loss.tif
  shimakage coverage --stations masts.csv --area port.kml --model p1812 --noise city -o map.kmz`;

/** The share of the study area's water in each zone, and its size if the table's is of other water. */
function studyLines(study: CoverageResult['study'], differs: boolean): string[] {
  const { reliable, marginal, shadow, unknown, notComputed } = study;
  const parts = Object.entries({ reliable, marginal, shadow, unknown, 'not computed': notComputed });
  const totalKm2 = parts.reduce((sum, [, km2]) => sum + km2, 0);
  if (totalKm2 === 0) return [];
  const percents = wholePercents(parts.map(([, km2]) => km2));
  const headline = `Of the study area's ${totalKm2.toFixed(1)} km² of water, ${percents[0]} % is reliable.`;
  if (!differs && notComputed === 0) return ['', headline];
  const rows = parts.map(([zone, km2], index) => [zone, km2.toFixed(1), `${percents[index]} %`]);
  return [
    'The table above counts all within the radius of a station or a repeater.',
    '',
    headline,
    table([['Study area', 'Water km²', 'Share'], ...rows]),
  ];
}

function failureLines(failures: CoverageResult['failures'] = []): string[] {
  const rows = failures
    .toSorted((a, b) => b.lostKm2 - a.lostKm2)
    .map(({ name, repeaters, lostKm2, reliablePercent }) => [
      repeaters.length > 0 ? `${name}, and with it ${repeaters.join(', ')}` : name,
      lostKm2.toFixed(1),
      `${wholePercents([reliablePercent, 100 - reliablePercent])[0]} %`,
    ]);
  return rows.length > 0 ? ['', table([['If this fails', 'Lost km²', 'Still reliable'], ...rows])] : [];
}

function describe({
  study,
  failures,
  areaKm2,
  waterKm2,
  thresholds,
  cells,
  resolutionM,
  credits,
}: CoverageResult): string {
  const [reliableDb, marginalDb] = thresholds;
  const zones = [
    ['reliable', `up to ${reliableDb} dB`],
    ['marginal', `up to ${marginalDb} dB`],
    ['shadow', `over ${marginalDb} dB`],
    ['unknown', ''],
  ] as const;
  const rows = zones.map(([zone, loss]) => [zone, loss, waterKm2[zone].toFixed(1), areaKm2[zone].toFixed(1)]);
  return [
    table([['Zone', 'Loss', 'Water km²', 'All km²'], ...rows]),
    ...studyLines(
      study,
      zones.some(([zone]) => Math.abs(study[zone] - waterKm2[zone]) > 1e-6),
    ),
    ...failureLines(failures),
    '',
    `${cells.toLocaleString('en')} cells of ${resolutionM} m`,
    ...credits.map((credit) => `Terrain: ${credit}`),
  ].join('\n');
}

export function addCoverage(program: Command): void {
  const command = program.command('coverage').description('map the loss around stations, and export the shadow zones');
  addStationFlags(command)
    .option(
      '--area <file>',
      "the study area: polygons whose water the figures are about; repeatable (default: the stations' discs)",
      toList,
    )
    .option('--failures', 'also say what is lost if each station fails');
  addCommonFlags(command, COVERAGE_EXTENSIONS)
    .addHelpText('after', EXAMPLES)
    .action((values: OptionValues) =>
      run(values, {
        checkExtension: coverageFormat,
        compute: async (task) =>
          (await import('../library/coverage.ts')).coverage({
            ...mapOptions(values),
            area: values.area,
            failures: values.failures,
            ...task,
          }),
        describe,
      }),
    );
}
