import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { built } from '../support/build.ts';
import { expectRefusal, shimakage, shimakageJson } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startTileServer } from '../support/tile-server.ts';

const cwd = scratchFolder();
const SMALL = ['--dem', 'bundled', '--radius', 2, '--resolution', 200, '--workers', 1];
const SHIP = { lat: 57.79, lon: 11.7 };
const MAST = { lat: 57.827, lon: 11.768 };
// The ship is at 224° from the mast, so this beam loses its whole front-to-back ratio.
const AWAY = { kind: 'beam', bearingDeg: 20, beamwidthDeg: 50, frontToBackDb: 17 };

function planFile(name, fields) {
  const settings = { radiusKm: 2, resolutionM: 200, shipHeightM: 5, ...fields.settings };
  const plan = { format: 'shimakage-plan', version: 1, terrain: [{ kind: 'bundled' }], ...fields, settings };
  writeFileSync(join(cwd, name), JSON.stringify(plan));
  return join(cwd, name);
}

const warningsOf = ({ warnings }) => warnings.map(({ code, message }) => `${code}: ${message}`).join('\n');

let library;
beforeAll(async () => {
  library = await import(join(await built('node'), 'index.js'));
});

describe('a path with a plan', () => {
  const stations = [
    { name: 'Old', ...SHIP, enabled: false },
    { name: 'Beam Hill', ...MAST, heightM: 40, antenna: AWAY },
  ];
  const project = planFile('beam.json', { stations });
  const plain = () =>
    library.path({ dem: 'bundled', resolutionM: 200, from: { ...MAST, heightM: 40 }, to: '57.79,11.7,5' });

  test.each([undefined, 'Beam Hill', 'beam hill', 's2'])('starts from its station, given %j', async (from) => {
    const result = await library.path({ project, from, to: SHIP });
    expect(result.totalDb).toBeCloseTo((await plain()).totalDb + 17, 6);
    expect(result.computedWith).toMatchObject({ stations: [{ name: 'Beam Hill', heightM: 40 }], shipHeightM: 5 });
    expect(warningsOf(result)).not.toMatch(/not-used/);
  });

  test('warns that a bare position leaves the station out, and lists the stations for a wrong name', async () => {
    const result = await library.path({ project, from: '57.827,11.768', to: SHIP });
    expect([result.antennaDb, result.computedWith.stations[0].heightM]).toEqual([0, 15]);
    expect(warningsOf(result)).toMatch(/plan-station-not-used: .*"Beam Hill".*40 m/);
    await expect(library.path({ project, from: 'Beam', to: SHIP })).rejects.toThrow(/"Old", "Beam Hill"/);
  });

  test('names the options and columns that a profile leaves unused', async () => {
    const profile = join(cwd, 'profile.csv');
    writeFileSync(profile, 'distance_m,elevation_m,clutter_m\n0,5,10\n3000,0,0');
    const warnings = warningsOf(await library.path({ project, profile, resolutionM: 30 }));
    for (const words of [/from a file: resolutionM/, /clutter.*knife-edge/, /point along the profile/])
      expect(warnings).toMatch(words);
  });
});

test('a repeater’s own beam counts in its link', async () => {
  const linkDb = async (antenna) => {
    const stations = [{ ...SHIP }, { ...MAST, role: 'repeater', antenna }];
    const project = planFile('link.json', { stations, settings: { thresholds: [60, 70] } });
    return Number(/with ([\d.]+) dB/.exec(warningsOf(await library.coverage({ project, workers: 1 })))[1]);
  };
  expect((await linkDb(AWAY)) - (await linkDb())).toBeCloseTo(17, 0);
  expect((await library.path({ from: SHIP, to: { ...MAST, antenna: AWAY }, dem: 'bundled' })).antennaDb).toBe(17);
});

test('a mast height that every candidate overrides gets a warning', async () => {
  const project = planFile('masts.json', { stations: [MAST], candidates: [{ ...SHIP, heightM: 9 }] });
  expect(warningsOf(await library.sites({ project, mastM: 40, workers: 1 }))).toMatch(/unused-setting: The mast/);
});

test('a saved plan leaves out the key of an address, and says so', async () => {
  const server = await startTileServer(() => undefined);
  onTestFinished(() => server.close());
  const terrain = [{ kind: 'bundled' }, { kind: 'url', url: `${server.template()}?key=secret` }];
  const result = await library.coverage({ project: planFile('keys.json', { stations: [MAST], terrain }), workers: 1 });
  await result.savePlan(join(cwd, 'no-keys.json'));
  expect(readFileSync(join(cwd, 'no-keys.json'), 'utf8')).not.toContain('secret');
  expect(warningsOf(result)).toContain('keys-not-saved');
});

describe('thresholds', () => {
  const on = (options) => library.path({ dem: 'bundled', from: MAST, to: SHIP, ...options });

  test.each([
    [{}, [120, 130], 'paper', /^$/],
    // 2 W is 8 dB below 12.5 W, and −119 dBm is 18 dB below −101.
    [{ ship: 'class-b-cs' }, [112, 122], 'ship-and-noise', /^$/],
    [{ model: 'p1812', noise: 'residential' }, [138, 148], 'ship-and-noise', /^$/],
    [{ model: 'p1812', ship: 'class-b-so', noise: -110 }, [125, 135], 'ship-and-noise', /^$/],
    [{ model: 'p1812', thresholds: [120, 130] }, [120, 130], 'paper', /^$/],
    [{ model: 'p1812' }, [120, 130], 'paper', /120 and 130 dB, were found with the knife-edge/],
    [{ frequencyMhz: 868 }, [120, 130], 'paper', /not for 868 MHz/],
    [{ noise: 'quiet' }, [142, 152], 'ship-and-noise', /optimistic/],
    [{ ship: 'class-b-cs', thresholds: [100, 110] }, [100, 110], 'typed', /give thresholds of 112 and 122/],
  ])('of %j are %j', async (options, thresholds, thresholdsFrom, words) => {
    const { computedWith, warnings } = await on(options);
    expect(computedWith).toMatchObject({ thresholds, thresholdsFrom });
    expect(warningsOf({ warnings: warnings.filter(({ code }) => /threshold|budget/.test(code)) })).toMatch(words);
  });

  test('that leave a plan’s budget aside, or were fitted with another model, get a warning', async () => {
    const budget = { shipFeederDb: 1, stationGainDbi: 2, stationFeederDb: 2, sensitivityDbm: -107, noiseDbm: -130 };
    expect(warningsOf(await on({ project: planFile('budget.json', { budget }) }))).toMatch(/139 and 149.*120 and 130/);
    const thresholds = [117, 126];
    const fittedThresholds = { thresholds, model: 'knife-edge', frequencyMhz: 162 };
    const project = planFile('fitted.json', { version: 2, settings: { thresholds }, fittedThresholds });
    expect((await on({ project })).computedWith.thresholdsFrom).toBe('log');
    expect(warningsOf(await on({ project, model: 'p1812' }))).toMatch(/fitted to a log with the knife-edge/);
  });
});

describe('the command', () => {
  test('adds up stations and lists, reads what PowerShell passes, and prints what it used', async () => {
    writeFileSync(join(cwd, 'a.csv'), 'name,lat,lon,enabled\nA\u202e,57.81,11.72,yes\nB,57.82,11.72,no');
    writeFileSync(join(cwd, 'b.csv'), 'name,lat,lon,tower_m,type\nC,57.8,11.71,33,AIS repeater');
    const stations = ['--stations', 'a.csv', '--station', '57.79 11.73 20', '--stations', 'b.csv'];
    const settings = ['--height', '100ft', '--thresholds', '125 135', '--model', 'P.1812'];
    const { stdout } = await shimakage(['coverage', ...SMALL, ...stations, ...settings], { cwd });
    expect(stdout.slice(stdout.indexOf('Computed with')).split('\n')).toEqual([
      'Computed with',
      '  Station 1: 57.79000, 11.73000, antenna 20 m above ground',
      '  A\\u202e: 57.81000, 11.72000, antenna 30.48 m above ground',
      '  C: 57.80000, 11.71000, antenna 33 m above ground, repeater',
      '  Switched off: B',
      '  Ship antenna 15 m above water, 162 MHz, p1812, step 200 m',
      '  Thresholds 125 and 135 dB, typed in',
      '  Water from the heights',
      '',
    ]);
  });

  test('with --quiet prints only warnings, and a result never replaces the plan that it saved', async () => {
    const job = ['coverage', ...SMALL, '--station', '57.79,11.73', '--frequency', 868];
    const { code, stdout, stderr } = await shimakage([...job, '--quiet', '--save-plan', 'saved.json'], { cwd });
    expect([code, stdout]).toEqual([0, '']);
    expect(stderr).toMatch(/^Warning: .*868 MHz/);
    const saved = readFileSync(join(cwd, 'saved.json'), 'utf8');
    await expectRefusal([...job, '-o', 'saved.json'], /saved plan.*--save-plan/, { cwd });
    expect(readFileSync(join(cwd, 'saved.json'), 'utf8')).toBe(saved);
    const { computedWith } = await shimakageJson(['path', '--project', 'saved.json', '--to', '57.79,11.7,2'], { cwd });
    expect(computedWith).toMatchObject({ frequencyMhz: 868, shipHeightM: 2, stations: [{ lon: 11.73 }] });
  });

  test.each([
    [['path', '--profile', 'profile.csv', '--from', '1,2'], /^Error: Give the ship’s position with --to/],
    [['coverage', '--station', '1,1', '--model', '\u001b[2J\u202e'], /not "\\u001b\[2J\\u202e"/],
    [['coverage', '--\u001b[2J'], /'--\\u001b\[2J'/],
    [['coverage', '--station', '1,1', '--noise', 'loud'], /noisy, city, residential, quiet or a level in dBm/],
  ])('refuses %j', (args, words) => expectRefusal(args, words, { cwd }));

  test.runIf(existsSync('/dev/full'))(
    'refuses an endless list, and says in a sentence that its output is full',
    async () => {
      await expectRefusal(['coverage', '--stations', '/dev/zero'], /more than 20 MB/);
      const command = `"$0" "$1" path --dem bundled --from 57.8,11.7 --to 57.81,11.7 2>&1 >/dev/full; echo $?`;
      const printed = execFileSync('sh', ['-c', command, process.execPath, join(await built('node'), 'cli.js')]);
      expect(String(printed)).toMatch(
        /^(?:Warning.*\n)*Error: The result could not be printed: the disk is full\.\n1\n$/,
      );
    },
  );
});
