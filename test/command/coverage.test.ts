import { mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { expectRefusal, shimakage, shimakageJson, startCommand } from '../support/command.ts';
import { gdal, gdalValues } from '../support/gdal.ts';
import { describeWith, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const scratch = scratchFolder();
const COAST = ['coverage', '--station', '57.827,11.768', '--radius', 13];
const sum = (areas) => Object.values(areas).reduce((total, areaKm2) => total + areaKm2);

function newFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

describe('shimakage coverage', () => {
  test('maps the bundled coast, with all three zones on its water', async () => {
    const result = await shimakageJson(COAST);
    expect(result).toMatchObject({ resolutionM: 90, warnings: [] });
    expect(Object.keys(result.timingMs)).toEqual(['terrain', 'sweep', 'export']);
    expect(Object.keys(result.areaKm2)).toEqual(['reliable', 'marginal', 'shadow', 'unknown']);
    expect(sum(result.areaKm2) / (Math.PI * 13 ** 2)).toBeCloseTo(1, 2);
    expect(result.cells / (Math.PI * (13_000 / 90) ** 2)).toBeCloseTo(1, 1);
    for (const zone of ['reliable', 'marginal', 'shadow']) {
      expect(result.waterKm2[zone]).toBeGreaterThan(0.1);
      expect(result.waterKm2[zone]).toBeLessThan(result.areaKm2[zone]);
    }
  });

  test('prints a short table, and nothing on standard error', async () => {
    const { code, stdout, stderr } = await shimakage(COAST);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/^marginal +up to 130 dB +\d+\.\d +\d+\.\d$/m);
    expect(stdout).toMatch(/^Terrain: SRTM/m);
  });

  test('takes a station’s height from its own text, or else from --height', async () => {
    const [usual, own, flagged] = await Promise.all([
      shimakageJson(COAST),
      shimakageJson(['coverage', '--station', '57-49.62N 11-46.08E,60', '--radius', 13]),
      shimakageJson([...COAST, '--height', 60]),
    ]);
    expect(own.areaKm2.shadow).toBeLessThan(usual.areaKm2.shadow);
    expect(own.areaKm2.shadow).toBeCloseTo(flagged.areaKm2.shadow, 1);
  });

  test('gives the same map for stations typed, listed in a file, or in a plan', async () => {
    const cwd = newFolder('lists');
    writeFileSync(join(cwd, 'masts.csv'), 'Masts\nname;lat;lon;height\nA;57,827;11,768;15\nB;57,86;11,62;30\n');
    const stations = [
      { name: 'A', lat: 57.827, lon: 11.768, heightM: 15 },
      { name: 'B', lat: 57.86, lon: 11.62, heightM: 30 },
      { name: 'Off', lat: 57.7, lon: 11.7, heightM: 30, enabled: false },
    ];
    const plan = { format: 'shimakage-plan', version: 1, stations, settings: { radiusKm: 8, thresholds: [110, 120] } };
    writeFileSync(join(cwd, 'plan.json'), JSON.stringify(plan));
    const settings = ['--radius', 8, '--thresholds', '110,125'];
    const [typed, listed, planned] = await Promise.all([
      shimakageJson(['coverage', '--station', '57.827,11.768', '--station', '57.86,11.62,30', ...settings]),
      shimakageJson(['coverage', '--stations', 'masts.csv', ...settings], { cwd }),
      shimakageJson(['coverage', '--project', 'plan.json', '--thresholds', '110,125'], { cwd }),
    ]);
    expect(sum(typed.areaKm2)).toBeGreaterThan(1.5 * Math.PI * 8 ** 2);
    expect(listed.areaKm2).toEqual(typed.areaKm2);
    expect(planned.areaKm2).toEqual(typed.areaKm2);
  });

  test('names a missing tile, and leaves its cells unknown unless told that it is sea', async () => {
    const edge = ['coverage', '--station', '57.95,11.5', '--radius', 13, '--dem', 'bundled'];
    const { stdout, stderr } = await shimakage([...edge, '--json']);
    const unknown = JSON.parse(stdout);
    expect(stderr).toContain(`Warning: ${unknown.warnings[0].message}`);
    expect(unknown.warnings[0].message).toMatch(/N58E011|58\.\d+/);
    // The segment of the disc north of 58°, whose chord is 5.57 km from the centre.
    const angle = 2 * Math.acos(5.57 / 13);
    expect(unknown.areaKm2.unknown / ((13 ** 2 / 2) * (angle - Math.sin(angle)))).toBeCloseTo(1, 1);
    expect((await shimakageJson([...edge, '--missing', 'sea'])).areaKm2.unknown).toBe(0);
  });

  test('warns of a setting that the model does not use', async () => {
    const { warnings } = await shimakageJson([...COAST, '--clutter', 10]);
    expect(warnings).toEqual([{ code: 'unused-setting', message: expect.stringMatching(/Clutter.*knife-edge/) }]);
  });

  test.each([
    [['coverage'], /Give a station/],
    [['coverage', '--station', '132.5,34.2'], /swapped/],
    [['coverage', '--station', 'Kure'], /Kure/],
    [['coverage', '--station', '85,10'], /84°/],
    [['coverage', '--station', '-36.6,175.45', '--dem', 'bundled'], /no terrain under the station at -36\.6/],
    [['coverage', '--stations', 'absent.csv'], /absent\.csv: there is no such file/],
    [[...COAST, '--stations', 'a.csv'], /a\.csv: there is no such file/],
    [[...COAST, '--radius', 301], /Radius.*300 km/],
    [[...COAST, '--radius', '13nm'], /--radius.*no unit/],
    [[...COAST, '--radius', ''], /--radius/],
    [[...COAST, '--radius', 300, '--resolution', 30], /limit is 50 million.* \d+ m or coarser/],
    [[...COAST, '--frequency', 10], /30 to 6000 MHz/],
    [[...COAST, '--ship-height', -1], /0 to 3000 m/],
    [[...COAST, '--thresholds', '130,120'], /lower first/],
    [[...COAST, '--model', 'itm'], /knife-edge or p1812/],
    [[...COAST, '--workers', 0], /Workers/],
    [[...COAST, '--dem', 'absent.tif'], /absent\.tif/],
    [[...COAST, '--radios', 3], /Did you mean --radius/],
    [[...COAST, '-o', 'map.shp'], /map\.shp.*\.geojson/],
    [[...COAST, '-o', 'absent/map.tif'], /no folder absent/],
  ])('refuses %j', (args, words) => expectRefusal(args, words, { cwd: scratch }));

  test('refuses 201 stations', () => {
    const stations = Array.from({ length: 201 }, () => ['--station', '57.8,11.7']).flat();
    return expectRefusal(['coverage', ...stations], /201 stations.*200/);
  });
});

describe('output files', () => {
  test('never replace the job’s own input', async () => {
    const cwd = newFolder('input');
    const list = 'name,lat,lon\nA,57.827,11.768\n';
    writeFileSync(join(cwd, 'masts.csv'), list);
    await expectRefusal(['coverage', '--stations', 'masts.csv', '--radius', 2, '-o', './masts.csv'], /own input/, {
      cwd,
    });
    expect(readFileSync(join(cwd, 'masts.csv'), 'utf8')).toBe(list);
  });

  test('stay as they were when one of them cannot be written', async () => {
    const cwd = newFolder('blocked');
    writeFileSync(join(cwd, 'zones.geojson'), 'earlier');
    mkdirSync(join(cwd, 'map.pgw'));
    await expectRefusal([...COAST, '-o', 'zones.geojson', '-o', 'map.png'], /map\.pgw: it is a folder/, { cwd });
    expect(readdirSync(cwd)).toEqual(['map.pgw', 'zones.geojson']);
    expect(readFileSync(join(cwd, 'zones.geojson'), 'utf8')).toBe('earlier');
  });

  test.each([
    ['Ctrl-C', 'SIGINT'],
    ['the terminal closes', 'SIGHUP'],
  ])('stay as they were after %s', async (_, SIGNAL) => {
    const cwd = newFolder(SIGNAL);
    const names = ['areas.csv', 'loss.tif', 'zones.geojson'];
    for (const name of names) writeFileSync(join(cwd, name), 'earlier');
    const args = [...COAST, '--radius', 2, ...names.flatMap((name) => ['-o', name])];
    const nodeFlags = ['--import', new URL('../support/interrupt-writing.mjs', import.meta.url).href];
    const { code, stdout } = await shimakage(args, { cwd, nodeFlags, env: { SIGNAL } });
    const filesAtInterrupt = JSON.parse(stdout.split('\n')[0]);
    expect(filesAtInterrupt).toHaveLength(names.length + 2);
    expect(readdirSync(cwd)).toEqual(names);
    for (const name of names) expect(readFileSync(join(cwd, name), 'utf8')).toBe('earlier');
    expect(code).toBe(1);
  });

  test('are not begun after Ctrl-C in the computation', async () => {
    const cwd = newFolder('interrupted');
    writeFileSync(join(cwd, 'loss.tif'), 'earlier');
    const long = [...COAST, '--resolution', 4, '--model', 'p1812', '--workers', 1, '-o', 'loss.tif'];
    const { child, ended } = await startCommand(long, { cwd });
    await setTimeout(2000);
    child.kill('SIGINT');
    expect((await ended).code).not.toBe(0);
    expect(readdirSync(cwd)).toEqual(['loss.tif']);
    expect(readFileSync(join(cwd, 'loss.tif'), 'utf8')).toBe('earlier');
  });

  test('are written through a link', async () => {
    const cwd = newFolder('linked');
    writeFileSync(join(cwd, 'real.csv'), 'earlier');
    symlinkSync('real.csv', join(cwd, 'link.csv'));
    await shimakageJson([...COAST, '-o', 'link.csv'], { cwd });
    expect(readlinkSync(join(cwd, 'link.csv'))).toBe('real.csv');
    expect(readFileSync(join(cwd, 'real.csv'), 'utf8')).toContain('marginal');
  });
});

describeWith(['gdal'], 'the command’s exports', () => {
  test('open in GDAL, and agree with the path command', async () => {
    const cwd = newFolder('exports');
    const names = ['zones.geojson', 'loss.tif', 'map.kmz', 'map.png', 'areas.csv'];
    await shimakageJson([...COAST, ...names.flatMap((name) => ['-o', name])], { cwd });
    expect(readdirSync(cwd).sort()).toEqual([...names, 'map.pgw', 'map.png.aux.xml'].sort());
    expect(gdal('ogrinfo', ['-al', '-so', join(cwd, 'zones.geojson')])).toMatch(/Extent: \(11\.5\d+, 57\.7\d+\)/);
    const { totalDb } = await shimakageJson(['path', '--from', '57.827,11.768', '--to', '57.80,11.60']);
    const [rasterDb] = gdalValues(join(cwd, 'loss.tif'), [{ lat: 57.8, lon: 11.6 }]);
    expect(Math.abs(rasterDb - totalDb)).toBeLessThan(1);
  });
});

describeWith(['reference'], 'the end of a run', () => {
  test('does not abort while V8 is still compiling for a worker', async () => {
    const args = [
      'coverage',
      '--station',
      '34.24,132.53',
      '--radius',
      10,
      '--dem',
      reference('data/terrain/hiroshima'),
    ];
    // A slow compiler makes the race likely: unguarded, Node 20 loses about one such run in three.
    const nodeFlags = ['--concurrent-recompilation-delay=20'];
    for (let run = 0; run < 6; run++) {
      const { code, stderr } = await shimakage(args, { nodeFlags });
      expect(code, stderr).toBe(0);
    }
  });
});
