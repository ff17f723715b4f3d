import type { Command, OptionValues } from 'commander';
import { inputError } from '../core/errors.ts';
import type { Task } from '../core/task.ts';
import type { Text } from '../core/text.ts';
import { formatByExtension } from '../formats/write/extensions.ts';
import type { KnifeEdgePathResult, PathResult } from '../library/path.ts';
import { PATH_FORMATS, pathTerms } from '../library/path-terms.ts';
import { addCommonFlags, commonOptions } from './flags.ts';
import { run } from './run.ts';
import { table } from './table.ts';
import { once } from './values.ts';

const EXAMPLES = `
Examples:
  shimakage path --from 57.827,11.768 --to 57.90,11.60
  shimakage path --project plan.json --from Harbour --to 57.90,11.60,4
  shimakage path --profile profile.csv --flat-earth --json`;

function describeEdges({ edges, twoEdge, smoothEarthDb, diffractionDb, fresnelDb }: KnifeEdgePathResult): string[] {
  const lines = [
    smoothEarthDb > diffractionDb + fresnelDb
      ? 'The smooth sea costs more than the terrain, so it alone counts.'
      : 'The terrain costs at least as much as the smooth sea, so it alone counts.',
  ];
  if (edges.length === 0) return lines;
  const rows = edges.map(({ distanceM, elevationM, nu, lossDb }, index) => [
    String(index + 1),
    (distanceM / 1000).toFixed(2),
    elevationM.toFixed(0),
    nu.toFixed(2),
    lossDb.toFixed(1),
  ]);
  lines.push('', table([['Edge', 'At km', 'Elevation m', 'ν', 'Loss dB'], ...rows]));
  if (twoEdge) {
    const condition = twoEdge.trustworthy ? '' : ', but it holds only when each edge costs over 15 dB';
    lines.push(`Eq. 6 for two like edges gives ${twoEdge.diffractionDb.toFixed(1)} dB of diffraction${condition}.`);
  }
  return lines;
}

/** A term that rounds to nothing has no sign. */
const decibels = (lossDb: number): string => `${Number(lossDb.toFixed(1)).toFixed(1)} dB`;

function describe(result: PathResult): string {
  const { distanceM, from, to, zone, model } = result;
  return [
    `${(distanceM / 1000).toFixed(2)} km, from ground at ${from.elevationM.toFixed(0)} m to ${to.elevationM.toFixed(0)} m, by ${model}`,
    '',
    `${table(pathTerms(result).map(([name, lossDb]) => [name, decibels(lossDb)]))}  ${zone}`,
    ...('edges' in result ? describeEdges(result) : []),
  ].join('\n');
}

function missingEnd({ from, to, profile, project }: OptionValues): Text | undefined {
  const hasStation = (from ?? project) !== undefined;
  if (to !== undefined) {
    const text = {
      en: 'Give the station with --from, or a plan that has one with --project.',
      ja: '--from で局を指定するか、--project で局を含む計画を指定してください。',
    };
    return hasStation ? undefined : text;
  }
  if (from === undefined && profile !== undefined) return undefined;
  return hasStation
    ? {
        en: 'Give the ship’s position with --to. A path runs between --from and --to.',
        ja: '--to で船の位置も指定してください。',
      }
    : {
        en: 'Give both --from and --to, or a file with --profile.',
        ja: '--from と --to の両方か、--profile でファイルを指定してください。',
      };
}

async function compute(values: OptionValues, task: Task): Promise<PathResult> {
  const { from, to, profile } = values;
  const missing = missingEnd(values);
  if (missing) throw inputError('bad-option', missing);
  return (await import('../library/path.ts')).path({ ...commonOptions(values), from, to, profile, ...task });
}

export function addPath(program: Command): void {
  const command = program
    .command('path')
    .description('work out the loss on one path, term by term')
    .optionsGroup('Path:')
    .option(
      '--from <lat,lon[,m]>',
      "the station and its antenna's height, or the name of one in the plan (default: the plan's first)",
      once,
    )
    .option('--to <lat,lon[,m]>', 'the ship, and its antenna above the water', once)
    .option('--profile <file>', 'a CSV of distance_m,elevation_m, in place of terrain', once)
    .option('--project <file>', 'take the station, settings and terrain from a plan', once);
  addCommonFlags(command, Object.keys(PATH_FORMATS))
    .addHelpText('after', EXAMPLES)
    .action((values: OptionValues) =>
      run(values, {
        checkExtension: (fileName) => formatByExtension(fileName, PATH_FORMATS),
        compute: (task) => compute(values, task),
        describe,
      }),
    );
}
