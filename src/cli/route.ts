import type { Command, OptionValues } from 'commander';
import { PLANNING_EXTENSIONS, planningFormat } from '../analysis/extensions.ts';
import type { RouteResult } from '../library/route.ts';
import { DEFAULT_SPEED_KN } from '../plan/plan.ts';
import { addCommonFlags, addStationFlags, mapOptions } from './flags.ts';
import { run } from './run.ts';
import { table } from './table.ts';
import { toList, toNumber } from './values.ts';

const EXAMPLES = `
Examples:
  shimakage route --station 57.827,11.768 --radius 13 --track ferry.gpx
  shimakage route --project plan.json --speed 18 -o gaps.csv -o route.kmz`;

function describe({ routes, gaps, gapKm, gapMin, zoneKm, credits }: RouteResult): string {
  const parts = routes.map(({ name, lengthKm, speedKn }, index) => {
    const rows = gaps
      .filter(({ route }) => route === index)
      .map(({ zone, outsideRadius, fromKm, toKm, shadowKm, marginalKm, durationMin, worstDb }) => [
        outsideRadius ? 'beyond the radius' : zone,
        ...[fromKm, toKm, toKm - fromKm].map((km) => km.toFixed(2)),
        ...[shadowKm, marginalKm].map((km) => (zone === 'unknown' ? '' : km.toFixed(2))),
        durationMin.toFixed(1),
        worstDb?.toFixed(1) ?? '',
      ]);
    const head = ['Gap', 'From km', 'To km', 'Length km', 'Shadow km', 'Marginal km', 'Minutes', 'Worst dB'];
    const title = `${name || `Route ${index + 1}`}: ${lengthKm.toFixed(2)} km at ${speedKn} kn`;
    return `${title}\n${rows.length > 0 ? table([head, ...rows]) : 'No gaps: it is reliable all the way.'}\n`;
  });
  const totals = Object.entries(zoneKm).map(([zone, km]) => `${km.toFixed(2)} km ${zone}`);
  return [
    ...parts,
    totals.join(', '),
    `Gaps in all: ${gapKm.toFixed(2)} km, ${gapMin.toFixed(1)} minutes${zoneKm.unknown > 0 ? ', not counting what is unknown' : ''}`,
    ...credits.map((credit) => `Terrain: ${credit}`),
  ].join('\n');
}

export function addRoute(program: Command): void {
  const command = program.command('route').description('follow a route through the coverage, and list its gaps');
  addStationFlags(command)
    .optionsGroup('Route:')
    .option('--track <file>', "GPX, RTZ, GeoJSON, KML or a table; repeatable (default: the plan's routes)", toList)
    .option('--speed <kn>', `for the gaps' durations (default: ${DEFAULT_SPEED_KN})`, toNumber);
  addCommonFlags(command, PLANNING_EXTENSIONS)
    .addHelpText('after', EXAMPLES)
    .action((values: OptionValues) =>
      run(values, {
        checkExtension: planningFormat,
        compute: async (task) => {
          const { route } = await import('../library/route.ts');
          return route({ ...mapOptions(values), track: values.track, speedKn: values.speed, ...task });
        },
        describe,
      }),
    );
}
