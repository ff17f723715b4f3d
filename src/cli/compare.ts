import type { Command, OptionValues } from 'commander';
import { COMPARISON_EXTENSIONS, comparisonFormat } from '../ais/extensions.ts';
import { SKIP_REASONS, type SkipReason, USES, type Use } from '../ais/log.ts';
import type { ClassSummary } from '../ais/summary.ts';
import type { CompareResult } from '../library/compare.ts';
import { addCommonFlags, addStationFlags, mapOptions } from './flags.ts';
import { run } from './run.ts';
import { table } from './table.ts';
import { once, toList } from './values.ts';

const EXAMPLES = `
Examples:
  shimakage compare --station 57.827,11.768 --radius 13 --ais roof.nmea.gz
  shimakage compare --station 57.827,11.768,20 --ais logs/*.nmea -o gaps.geojson
  shimakage compare --project plan.json --ais network.log --receiver 2573010`;

/** The table merges bins to stay short; the JSON and the CSV have them all. */
const ROW_DB = 5;

const count = (value: number): string => value.toLocaleString('en');

function linesTable({ used, skipped, lines }: CompareResult): string {
  const rows = [
    ...Object.entries(used).map(([use, lineCount]) => [USES[use as Use].en, lineCount] as const),
    ...Object.entries(skipped).map(([why, lineCount]) => [SKIP_REASONS[why as SkipReason].en, lineCount] as const),
  ];
  const counted = rows.filter(([, lineCount]) => lineCount > 0);
  return table([['Lines', count(lines)], ...counted.map(([what, lineCount]) => [`  ${what}`, count(lineCount)])]);
}

function classLines(name: string, { ships, bins, fit }: ClassSummary): string[] {
  if (bins.length === 0) return [];
  const rows = [...new Set(bins.map(({ fromDb }) => fromDb - (fromDb % ROW_DB)))].map((rowDb) => {
    const inRow = bins.filter(({ fromDb }) => fromDb >= rowDb && fromDb < rowDb + ROW_DB);
    const [expected, received] = (['expected', 'received'] as const).map((key) =>
      inRow.reduce((sum, bin) => sum + bin[key], 0),
    );
    const percent = Math.round((100 * received) / expected);
    return [`${rowDb} to ${rowDb + ROW_DB} dB`, count(expected), count(received), `${percent} %`];
  });
  const limit = (lossDb: number, interval: readonly number[]): string =>
    `${lossDb.toFixed(1)} dB (95 % interval ${interval.map((value) => value.toFixed(1)).join(' to ')})`;
  const fitLines =
    fit === null
      ? ['No fit.']
      : [
          `Ceiling ${Math.round(100 * fit.ceiling)} %`,
          `90 % of it at ${limit(fit.reliableDb, fit.reliableIntervalDb)}`,
          `Half of it at ${limit(fit.halfRateDb, fit.halfRateIntervalDb)}`,
        ];
  return ['', table([[`Class ${name}, ships: ${count(ships)}`, 'Expected', 'Received', 'Rate'], ...rows]), ...fitLines];
}

function describe(result: CompareResult): string {
  const { reports, ships, gaps, heardInShadow, silentInCoverage, classes, fit, noFit } = result;
  const ifTimed = (value: number): string => (noFit === 'noTimes' ? 'unknown' : count(value));
  const findings = [
    ['Reports', count(reports)],
    ['Ships', count(ships)],
    ['Gaps in tracks', ifTimed(gaps)],
    ['Reports heard in a predicted shadow', count(heardInShadow)],
    ['Silences in predicted coverage', ifTimed(silentInCoverage)],
  ] as const;
  return [
    linesTable(result),
    '',
    table(findings),
    ...Object.entries(classes).flatMap(([name, summary]) => classLines(name, summary)),
    ...(fit === null
      ? []
      : ['', `To map with Class ${result.shipClass}'s limits: --thresholds ${fit.reliableDb},${fit.halfRateDb}`]),
  ].join('\n');
}

export function addCompare(program: Command): void {
  const command = program.command('compare').description("check the prediction against a station's own AIS log");
  addStationFlags(command)
    .optionsGroup('Log:')
    .requiredOption('--ais <file...>', 'NMEA, JSON lines or CSV, plain or as .gz, .zip or .zst; one file or more')
    .option('--receiver <name>', "of the receivers that the log names, the station's own; repeatable", toList)
    .option('--time-zone <zone>', 'for stamps that name none, such as Asia/Tokyo or +09:00 (default: UTC)', once)
    .option('--date-order <order>', 'for dates such as 01/02/2024: dmy, mdy or ymd', once);
  addCommonFlags(command, COMPARISON_EXTENSIONS)
    .addHelpText('after', EXAMPLES)
    .action((values: OptionValues) => {
      const { ais, receiver, timeZone, dateOrder } = values;
      return run(values, {
        checkExtension: comparisonFormat,
        compute: async (task) => {
          const { compare } = await import('../library/compare.ts');
          return compare({ ...mapOptions(values), ais, receiver, timeZone, dateOrder, ...task });
        },
        describe,
      });
    });
}
