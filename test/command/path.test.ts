import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectRefusal, shimakage, shimakageJson } from '../support/command.ts';
import { describeWith, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const cwd = scratchFolder();
const ENDS = ['--from', '57.827,11.768', '--to', '57.90,11.60'];

describeWith(['reference'], 'shimakage path on the paper’s profiles', () => {
  const published = JSON.parse(readFileSync(reference('paper/table-2/published.json'), 'utf8'));

  test.each(Object.entries(published))('comes within 1 dB of Table 2 on path %s', async (name, paper) => {
    const result = await shimakageJson(['path', '--profile', reference(`paper/table-2/${name}.csv`), '--flat-earth']);
    expect(result.distanceM).toBe(paper.distanceM);
    expect(Math.abs(result.totalDb - paper.totalDb)).toBeLessThan(1);
    expect(result.zone).toBe(paper.totalDb > 130 ? 'shadow' : 'marginal');
    expect(result.smoothEarthDb).toBe(0);
  });
});

describe('shimakage path', () => {
  test('gives the figures of eq. 1, 4 and 5 for one edge, on a lake too', async () => {
    writeFileSync(join(cwd, 'lake.csv'), 'distance_m,elevation_m\n0,80\n2500,385\n5000,85\n');
    const result = await shimakageJson(['path', '--profile', 'lake.csv', '--flat-earth', '--water-level', 85], { cwd });
    const wavelengthM = 299.792458 / 162;
    const nu = 285 * Math.sqrt((2 / wavelengthM) * (2 / 2500));
    const lossDb = 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
    const freeSpaceDb = 20 * Math.log10((4 * Math.PI * 5000) / wavelengthM);
    expect(result).toMatchObject({
      from: { lat: null, lon: null, elevationM: 85 },
      edges: [{ distanceM: 2500, elevationM: 385, nu: expect.closeTo(nu, 6), lossDb: expect.closeTo(lossDb, 6) }],
      freeSpaceDb: expect.closeTo(freeSpaceDb, 6),
      totalDb: expect.closeTo(freeSpaceDb + lossDb, 6),
      fresnelDb: 0,
      warnings: [],
    });
  });

  test('reads the terrain between two positions, and is reciprocal', async () => {
    const [out, back] = await Promise.all([
      shimakageJson(['path', ...ENDS]),
      shimakageJson(['path', '--to', '57.827,11.768', '--from', '57.90,11.60']),
    ]);
    expect(out).toMatchObject({ from: { lat: 57.827, lon: 11.768 }, to: { lat: 57.9, lon: 11.6 } });
    expect(out.distanceM).toBeCloseTo(12_866, -1);
    expect(out.edges.length).toBeGreaterThan(0);
    expect(back.totalDb).toBeCloseTo(out.totalDb, 2);
  });

  test('adds up the terms of P.1812, and writes them as CSV', async () => {
    const result = await shimakageJson(['path', ...ENDS, '--model', 'p1812', '-o', 'terms.csv'], { cwd });
    expect(result.freeSpaceDb + result.diffractionDb + result.atmosphereDb + result.locationDb).toBeCloseTo(
      result.totalDb,
      6,
    );
    expect(result).not.toHaveProperty('edges');
    expect(readFileSync(join(cwd, 'terms.csv'), 'utf8')).toContain(`Total,${result.totalDb}`);
  });

  test('prints the terms and the edges', async () => {
    const { stdout } = await shimakage(['path', ...ENDS, '--k-factor', '4/3']);
    expect(stdout).toMatch(/^Total +\d+\.\d dB {2}(reliable|marginal|shadow)$/m);
    expect(stdout).toMatch(/^Edge +At km/m);
  });

  test('prints no minus sign on a term that rounds to zero', async () => {
    const ends = ['--from', '57.827,11.768', '--to', '57.90,11.60', '--dem', 'bundled'];
    expect((await shimakage(['path', ...ends, '--model', 'p1812'])).stdout).toMatch(/^Atmosphere +0\.0 dB$/m);
  });

  test.each([
    [['path'], /--from and --to/],
    [['path', '--from', '57.8,11.7'], /--from and --to/],
    [['path', '--from', '57.8,11.7', '--to', '57.8,11.7'], /less than a metre/],
    [['path', '--from', '57.8,11.7', '--to', '11.7,57.8'], /limit is 600 km/],
    [['path', '--from', '57.9,11.7', '--to', '58.1,11.7', '--dem', 'bundled'], /unknown height at 58\.00/],
    [['path', ...ENDS, '--to', '57.8,11.6'], /only once/],
    [['path', '--profile', '.'], /it is a folder/],
  ])('refuses %j', (args, words) => expectRefusal(args, words, { cwd }));
});

describe('shimakage', () => {
  test.each([[[]], ...['serve', 'path', 'coverage', 'sites', 'route', 'compare'].map((name) => [[name]])])(
    '%j --help has examples',
    async (command) => {
      const { code, stdout } = await shimakage([...command, '--help']);
      expect(code).toBe(0);
      expect(stdout.includes('--zones')).toBe(command[0] === 'coverage');
      expect(stdout).toMatch(new RegExp(`Examples.*:\\n +shimakage ${command.join('')}`));
    },
  );

  test('suggests the command that was meant', () => expectRefusal(['coverge'], /Did you mean coverage/));
});
