import { type Command, InvalidArgumentError, type OptionValues } from 'commander';
import { PLANNING_EXTENSIONS, planningFormat } from '../analysis/extensions.ts';
import { siteLabel } from '../analysis/sites/listing.ts';
import { formatPosition } from '../geo/position.ts';
import type { SitesOptions, SitesResult } from '../library/sites.ts';
import { DEFAULT_SITE_OPTIONS } from '../plan/site-options.ts';
import { addCommonFlags, addStationFlags, mapOptions } from './flags.ts';
import { run } from './run.ts';
import { table } from './table.ts';
import { toList, toMetres, toNumber } from './values.ts';

const EXAMPLES = `
Examples:
  shimakage sites --station 57.827,11.768 --radius 13 -o sites.geojson
  shimakage sites --project plan.json --count 3 --mast 25 --exclude parks.kml
  shimakage sites --station 57.827,11.768 --goal 95
  shimakage sites --stations masts.csv --track ferry.gpx --candidates lights.csv`;

const BAR_WIDTH = 40;

/** The share served against the number of sites, as bars. A goal stands across them as a line. */
function servedChart({ servedPercent, goalPercent }: SitesResult): string {
  const columnOf = (percent: number): number => Math.floor((BAR_WIDTH * percent) / 100);
  const lines = servedPercent.map((percent, count) => {
    const bar = [...'#'.repeat(columnOf(percent)).padEnd(BAR_WIDTH, '.')];
    if (goalPercent !== null) bar.splice(columnOf(goalPercent), 0, '|');
    return `${String(count).padStart(5)}  ${roundedDown(percent).padStart(6)} %  ${bar.join('')}`;
  });
  return [`Sites    Served${goalPercent === null ? '' : `  (| is the goal, ${goalPercent} %)`}`, ...lines].join('\n');
}

/** So that a share short of a goal never reads as the goal. */
const roundedDown = (percent: number): string => (Math.floor(10 * percent + 1e-6) / 10).toFixed(1);

function describe(result: SitesResult): string {
  const { unservedBeforeKm, unservedAfterKm, sites, serveDb, credits } = result;
  const [before, after] = [unservedBeforeKm ?? result.unservedBeforeKm2, unservedAfterKm ?? result.unservedAfterKm2];
  const unit = unservedBeforeKm === undefined ? 'km²' : 'km';
  const rows = sites.flatMap((chosen, slot) =>
    [chosen, ...chosen.alternatives].map((site, alternative) => [
      `${alternative > 0 ? '  or ' : ''}${siteLabel(slot + 1, alternative)} ${site.name}`,
      formatPosition(site),
      site.elevationM.toFixed(0),
      (site.gainedKm ?? site.gainedKm2).toFixed(2),
      (site.unservedAfterKm ?? site.unservedAfterKm2 ?? after).toFixed(2),
      ...Object.values(site.backhaulDbByModel).map((lossDb) => lossDb?.toFixed(1) ?? 'unknown'),
    ]),
  );
  const isMet = result.warnings.some(({ code }) => code === 'goal-already-met');
  const noSites =
    before === 0
      ? 'No sites: nothing is known to be unserved.'
      : isMet
        ? 'No sites: the goal is met already.'
        : 'No site helps.';
  const other = Object.keys(sites[0]?.backhaulDbByModel ?? {})[1];
  const head = ['Site', 'Position', 'Ground m', `Gained ${unit}`, `Left by all ${unit}`, 'Backhaul dB', `By ${other}`];
  return [
    sites.length > 0 ? table([head, ...rows]) : noSites,
    '',
    ...(sites.length > 0 ? [servedChart(result), ''] : []),
    `Over ${serveDb} dB in the study area: ${before.toFixed(2)} ${unit} before, ${after.toFixed(2)} ${unit} after`,
    ...credits.map((credit) => `Terrain: ${credit}`),
  ].join('\n');
}

function toLimitOrOff(typed: string): number | 'off' {
  if (/^(?:off|none)$/i.test(typed)) return 'off';
  try {
    return toNumber(typed);
  } catch {
    throw new InvalidArgumentError('Give a loss in dB as a plain number, or off.');
  }
}

function sitesOptions(values: OptionValues): SitesOptions {
  const { count, goal, mast, serveDb, backhaulDb, maxElevation, target, area, exclude, candidates, track } = values;
  const limits = { count, goalPercent: goal, mastM: mast, serveDb, backhaulDb, maxElevationM: maxElevation };
  return { ...mapOptions(values), ...limits, target, area, exclude, candidates, track };
}

export function addSites(program: Command): void {
  const { count, mastM, target } = DEFAULT_SITE_OPTIONS;
  const command = program.command('sites').description('find where repeaters would close the most shadow');
  addStationFlags(command)
    .optionsGroup('Search:')
    .option('--count <n>', `how many sites to choose (default: ${count})`, toNumber)
    .option('--goal <%>', 'in place of --count: as few sites as serve this share of the target', (typed) =>
      toNumber(typed.replace(/\s*[%％]$/, '')),
    )
    .option('--mast <m>', `a repeater's antenna above the ground (default: ${mastM})`, toMetres)
    .option('--serve-db <dB>', 'the most loss to a ship that counts as served (default: the lower threshold)', toNumber)
    .option(
      '--backhaul-db <dB|off>',
      'the most loss from a site to a station, or off for sites with a network link (default: the lower threshold)',
      toLimitOrOff,
    )
    .option('--target <what>', `what to serve: water, all (land too) or route (default: ${target})`)
    .option('--area <file>', 'serve only what lies inside these polygons; repeatable', toList)
    .option('--track <file>', 'serve these routes instead of an area; repeatable', toList)
    .option('--exclude <file>', 'no site may stand inside these polygons; repeatable', toList)
    .option('--max-elevation <m>', 'no site may stand on higher ground', toMetres)
    .option('--candidates <file>', 'choose only among these points; repeatable', toList);
  addCommonFlags(command, PLANNING_EXTENSIONS)
    .addHelpText('after', EXAMPLES)
    .action((values: OptionValues) =>
      run(values, {
        checkExtension: planningFormat,
        compute: async (task) => (await import('../library/sites.ts')).sites({ ...sitesOptions(values), ...task }),
        describe,
      }),
    );
}
