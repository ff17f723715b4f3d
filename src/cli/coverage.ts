import type { Command, OptionValues } from 'commander';
import { COVERAGE_EXTENSIONS, coverageFormat } from '../formats/write/extensions.ts';
import type { CoverageResult } from '../library/coverage.ts';
import { addCommonFlags, addStationFlags, mapOptions } from './flags.ts';
import { run } from './run.ts';
import { table } from './table.ts';

const EXAMPLES = `
Examples:
  shimakage coverage --station 57.827,11.768 --radius 13 -o shadows.geojson
  shimakage coverage --station "34-14.55N 132-31.70E,20" --dem gsi -o loss.tif
  shimakage coverage --stations masts.csv --dem srtm/ --model p1812 -o map.kmz`;

function describe({ areaKm2, waterKm2, thresholds, cells, resolutionM, credits }: CoverageResult): string {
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
    '',
    `${cells.toLocaleString('en')} cells of ${resolutionM} m`,
    ...credits.map((credit) => `Terrain: ${credit}`),
  ].join('\n');
}

export function addCoverage(program: Command): void {
  const command = program.command('coverage').description('map the loss around stations, and export the shadow zones');
  addCommonFlags(addStationFlags(command), COVERAGE_EXTENSIONS)
    .addHelpText('after', EXAMPLES)
    .action((values: OptionValues) =>
      run(values, {
        checkExtension: coverageFormat,
        compute: async (task) => (await import('../library/coverage.ts')).coverage({ ...mapOptions(values), ...task }),
        describe,
      }),
    );
}
