import { expect, test } from 'vitest';
import { coverage, path } from '../../src/index.ts';
import { expectRefusal, shimakageJson } from '../support/command.ts';
import { describeWith, reference } from '../support/needs.ts';

const codes = ({ warnings }) => warnings.map(({ code }) => code).filter((code) => /clutter|unused/.test(code));
const COAST = { from: '57.827,11.768', to: '57.87,11.70', dem: 'bundled', model: 'p1812' };

test('with no cover map, clutter by land cover adds nothing and says so', async () => {
  const [bare, covered] = [await path(COAST), await path({ ...COAST, clutterM: 'cover' })];
  expect([covered.totalDb, codes(covered)]).toEqual([bare.totalDb, ['clutter-without-cover']]);
});

test.each([
  [{ clutterHeightsM: { trees: 20 } }, /unless clutter comes from land cover/],
  [{ clutterM: 'cover', model: 'knife-edge' }, /Clutter.*no effect on the knife-edge model/],
])('%j is named as unused', async (options, words) => {
  const { warnings } = await path({ ...COAST, ...options });
  expect(warnings).toContainEqual({ code: 'unused-setting', message: expect.stringMatching(words) });
});

test('a wrong kind of cover or height is refused, with what is allowed', async () => {
  await expect(path({ ...COAST, clutterHeightsM: { forest: 20 } })).rejects.toThrow(/must be trees or built.*"forest"/);
  await expect(path({ ...COAST, clutterHeightsM: { trees: -1 } })).rejects.toThrow(/from 0 to 100 m/);
  await expectRefusal(['path', '--clutter', 'forest'], /a height in metres, or cover/);
});

describeWith(['reference'], 'São Tomé', () => {
  const dem = reference('data/cover/sao-tome/N00E006.hgt.zip');
  const cover = reference('data/cover/sao-tome/ESA_WorldCover_10m_2021_v200_N00E006_Map.tif');
  // From the harbour of the capital, over the wooded north of the island, to the sea.
  const [from, to] = ['0.345,6.738', '0.425,6.63'];
  const options = { dem, cover, model: 'p1812', resolutionM: 90 };

  test('its forest raises the loss, the more the higher it is, on the path and on the map alike', async () => {
    const bare = await path({ ...options, from, to });
    const wooded = await path({ ...options, from, to, clutterM: 'cover', clutterHeightsM: { built: 0 } });
    const flags = ['--from', from, '--to', to, '--dem', dem, '--cover', cover, '--model', 'p1812', '--resolution', 90];
    const tall = await shimakageJson(['path', ...flags, '--clutter', 'cover', '--clutter-heights', 'trees=30,built=0']);
    if (process.env.SHIMAKAGE_FIGURES) console.info([bare, wooded, tall].map(({ totalDb }) => totalDb));
    expect(wooded.totalDb).toBeGreaterThan(bare.totalDb + 1);
    expect(tall.totalDb).toBeGreaterThan(wooded.totalDb + 1);
    expect([codes(bare), codes(wooded)]).toEqual([[], ['clutter-counted-twice']]);

    const map = await coverage({
      ...options,
      stations: [from],
      radiusKm: 16,
      clutterM: 'cover',
      clutterHeightsM: { built: 0 },
      workers: 1,
    });
    expect(Math.abs(map.lossAt(to) - wooded.totalDb)).toBeLessThan(1);
    expect(codes(map)).toEqual(['clutter-counted-twice']);
  });
});
