import type { Command, OptionValues } from 'commander';
import { COMPARISON_EXTENSIONS, comparisonFormat } from '../ais/extensions.ts';
import { DEEP_SHADOW_DB, SKIP_REASONS, type SkipReason, USES, type Use } from '../ais/log.ts';
import { NO_CALIBRATION_REASONS, THRESHOLD_SOURCES } from '../ais/proposal.ts';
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
  shimakage compare --station 57.827,11.768,20 --ais week.jsonl.zst --save-plan calibrated.plan.json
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

function classLines(name: string, { ships, bins, fit, noFit }: ClassSummary): string[] {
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
      ? [noFit === 'noKnee' ? 'No fit: the rate falls gently, with no knee.' : 'No fit.']
      : [
          `Ceiling ${Math.round(100 * fit.ceiling)} %`,
          `90 % of it at ${limit(fit.reliableDb, fit.reliableIntervalDb)}`,
          `Half of it at ${limit(fit.halfRateDb, fit.halfRateIntervalDb)}`,
        ];
  return ['', table([[`Class ${name}, ships: ${count(ships)}`, 'Expected', 'Received', 'Rate'], ...rows]), ...fitLines];
}

function levelLines({ levels, models }: CompareResult): string[] {
  if (levels === null || models.length === 0) return [];
  const rows = models.map(({ model, calibrated, biasDb, spreadDb }, index) => [
    `  ${model}${calibrated ? ', calibrated' : ''}${index === 0 && models.length > 1 ? ' (fits best)' : ''}`,
    `${biasDb.toFixed(1)} dB`,
    `${spreadDb.toFixed(1)} dB`,
  ]);
  const note = 'Bias is predicted less measured loss, and includes the unknown gains of antenna and receiver.';
  return ['', table([[`Levels: ${count(levels.count)}`, 'Bias', 'Spread'], ...rows]), note];
}

function calibrationLines({ calibration, noCalibration, findings, fittedThresholds }: CompareResult): string[] {
  const lines = [''];
  if (noCalibration !== null) lines.push(`No calibration. ${NO_CALIBRATION_REASONS[noCalibration].en}`);
  if (calibration !== null) {
    const { source, spreadBeforeDb, spreadAfterDb } = calibration;
    lines.push(
      `A calibration from ${source === 'levels' ? 'the levels and ' : ''}the missed reports cuts the spread from ${spreadBeforeDb.toFixed(1)} to ${spreadAfterDb.toFixed(1)} dB on ships left out of its fit.`,
      ...findings.map(({ message }) => `  ${message}`),
    );
  }
  if (fittedThresholds !== null) {
    const { thresholds, from } = fittedThresholds;
    lines.push(
      `Thresholds${calibration ? ' for the calibrated map' : ''}: ${thresholds.join(' and ')} dB, ${THRESHOLD_SOURCES[from].en}.`,
    );
    if (calibration === null)
      lines.push(`To map with them: --thresholds ${thresholds.join(',')}, or keep them with --save-plan FILE`);
  }
  return calibration ? [...lines, 'To map with it: --save-plan FILE here, then --project FILE'] : lines;
}

function describe(result: CompareResult): string {
  const { reports, ships, gaps, heardInShadow, heardDeepInShadow, silentInCoverage, classes, noFit, bearings } = result;
  const ifTimed = (value: number): string => (noFit === 'noTimes' ? 'unknown' : count(value));
  const furthest = bearings.reduce((best, each) => (each.heardKm > best.heardKm ? each : best));
  const findings = [
    ['Reports', count(reports)],
    ['Ships', count(ships)],
    ['Furthest ship', `${furthest.heardKm.toFixed(1)} km at ${furthest.bearingDeg}°`],
    ['Gaps in tracks', ifTimed(gaps)],
    ['Reports heard in a predicted shadow', count(heardInShadow)],
    [`  More than ${DEEP_SHADOW_DB} dB into it`, count(heardDeepInShadow)],
    ['Silences in predicted coverage', ifTimed(silentInCoverage)],
  ] as const;
  return [
    linesTable(result),
    '',
    table(findings),
    ...Object.entries(classes).flatMap(([name, summary]) => classLines(name, summary)),
    ...levelLines(result),
    ...calibrationLines(result),
  ].join('\n');
}

export function addCompare(program: Command): void {
  const command = program.command('compare').description("check and calibrate the map with a station's own AIS log");
  addStationFlags(command)
    .optionsGroup('Log:')
    .requiredOption('--ais <file...>', 'NMEA, JSON lines or CSV, plain or as .gz, .zip or .zst; one file or more')
    .option('--receiver <name>', "of the receivers that the log names, the station's own; repeatable", toList)
    .option('--heard-at <name>', 'the station that heard the log, if there are several', once)
    .option('--ignore-levels', 'calibrate from missed reports alone')
    .option('--time-zone <zone>', 'for stamps that name none, such as Asia/Tokyo or +09:00 (default: UTC)', once)
    .option('--date-order <order>', 'for dates such as 01/02/2024: dmy, mdy or ymd', once);
  addCommonFlags(command, COMPARISON_EXTENSIONS)
    .addHelpText('after', EXAMPLES)
    .action((values: OptionValues) => {
      const { ais, receiver, timeZone, dateOrder, heardAt, ignoreLevels } = values;
      return run(values, {
        checkExtension: comparisonFormat,
        compute: async (task) => {
          const { compare } = await import('../library/compare.ts');
          return compare({ ...mapOptions(values), ais, receiver, timeZone, dateOrder, heardAt, ignoreLevels, ...task });
        },
        describe,
      });
    });
}
