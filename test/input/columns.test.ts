import { describe, expect, test } from 'vitest';
import { readRoutes } from '../../src/formats/read/routes.ts';
import { readCandidates, readStations } from '../../src/formats/read/stations.ts';
import { file, refusal, rounded } from './support.ts';

const read = (text, onBadRow) => readStations(file('list.csv', text), onBadRow);
const messagesOf = (warnings) => warnings.map(({ code, text }) => `${code}: ${text.en}`);

describe('a column of a station list', () => {
  test.each([
    ['Antenna AGL [ft]', 200, 60.96],
    ['Antenna (m)', 61, 61],
    ['tower_m', 61, 61],
    ['ant_ht', 61, 61],
    ['Mast height (m),Antenna (m)', '80,61', 61],
  ])('%s gives the height', async (title, cells, heightM) => {
    expect(rounded((await read(`lat,lon,${title}\n34,132,${cells}`)).stations[0]).heightM).toBe(heightM);
  });

  test('gives the role, and switches a station off', async () => {
    const list = await read('lat,lon,Enabled,Type\n1,1,TRUE,Base station\n2,2,false,AIS repeater\n3,3,,');
    expect(list).toEqual({
      stations: [
        { name: '', lat: 1, lon: 1, role: 'station', enabled: true },
        { name: '', lat: 2, lon: 2, role: 'repeater', enabled: false },
        { name: '', lat: 3, lon: 3 },
      ],
      warnings: [],
    });
    expect(await refusal(() => read('lat,lon,enabled\n1,1,soon'))).toMatch(/line 2: "enabled" must be true or false/);
  });

  test('aims a beam, and says what it assumes of it', async () => {
    const text = 'lat,lon,Azimuth (deg),Beamwidth,F/B (dB)\n1,1,225°,60,25\n2,2,-90,"62,5",';
    const { stations, warnings } = await read(text);
    expect(stations.map(({ antenna }) => antenna)).toEqual([
      { kind: 'beam', bearingDeg: 225, beamwidthDeg: 60, frontToBackDb: 25 },
      { kind: 'beam', bearingDeg: 270, beamwidthDeg: 62.5, frontToBackDb: 20 },
    ]);
    expect(messagesOf(warnings)).toEqual([expect.stringMatching(/^front-to-back-assumed: .*20 dB/)]);
  });

  test.each([
    ['azimuth', '270', /^azimuth-not-used: .*"azimuth".*beamwidth_deg/],
    ['beamwidth', '60', /^columns-not-used: .*"beamwidth"/],
    ['frequency,Gain (dBi)', '156.8,6', /^columns-not-used: .*"frequency", "Gain \(dBi\)"/],
    ['Antenna', 'Yagi', /^columns-not-used: .*"Antenna"/],
    ['Riktning', '90', /^columns-not-used: .*"Riktning"/],
    ['type', 'Lighthouse', /^columns-not-used: .*"type"/],
    ['height,Tower (m)', '20,35', /^columns-not-used: .*"Tower \(m\)"/],
  ])('%s is not used, and is named', async (titles, cells, message) => {
    const { warnings } = await read(`name,lat,lon,${titles}\nA,34,132,${cells}`);
    expect(messagesOf(warnings)).toEqual([expect.stringMatching(message)]);
  });

  test('that is empty, or cannot change a map, is passed over', async () => {
    expect((await read('id,name,lat,lon,notes,owner,gain\n7,A,34,132,roof,Port,')).warnings).toEqual([]);
  });

  test('means the same as a property of a feature', async () => {
    const properties = { tower_m: 30, enabled: false, power: 5, antenna: { kind: 'beam' } };
    const { stations, warnings } = await read(
      JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Point', coordinates: [132, 34] } }),
    );
    expect(stations).toEqual([{ name: '', lat: 34, lon: 132, heightM: 30, enabled: false }]);
    expect(messagesOf(warnings)).toEqual([expect.stringMatching(/"power", "antenna"/)]);
  });

  test('switches a candidate off too', async () => {
    const { stations, warnings } = await readCandidates(file('list.csv', 'lat,lon,enabled\n1,1,yes\n2,2,no'));
    expect([stations, warnings[0].code]).toEqual([[{ name: '', lat: 1, lon: 1 }], 'candidates-off']);
  });
});

test('a bad row is left out only for a caller that takes its error', async () => {
  const text = 'name,lat,lon\nA,1,1\nB,132,34\nC,3,3,3\nD,4,4';
  const errors = [];
  const { stations } = await read(text, ({ message }) => errors.push(message));
  expect(stations.map(({ name }) => name)).toEqual(['A', 'D']);
  expect(errors.sort()).toEqual([expect.stringMatching(/line 3: .*swapped/), expect.stringMatching(/line 4: The row/)]);
  expect(await refusal(() => read(text))).toMatch(/line 4/);
});

describe('the rows of a track', () => {
  async function track(title, cells) {
    const warnings = [];
    const text = [`lat,lon,${title}`, ...cells.map((cell, row) => `${row + 1},10,${cell}`)].join('\n');
    const [route] = await readRoutes(file('track.csv', text), ({ code }) => warnings.push(code));
    return { rows: route.points.map(({ lat }) => lat), speedKn: route.speedKn, warnings };
  }

  test.each([
    ['time', ['2024-06-15 10:20:00', '2024-06-15 10:00:00', '2024-06-15 10:10:00']],
    ['BaseDateTime', ['2024-06-15T10:20:00Z', '2024-06-15T12:00:00+02:00', '2024-06-15T10:10:00.5Z']],
    ['Timestamp', ['1718446800', '1718445600', '1718446200']],
    ['Time (UTC)', ['01/07/2024 00:10', '30/06/2024 23:50', '01/07/2024 00:00']],
    ['time', ['6/15/2024 1:00 PM', '6/15/2024 11:00 AM', '6/15/2024 12:30 PM']],
    ['日付,時刻', ['2024/6/16,0:10', '2024/6/15,23:50', '2024/6/16,0:00']],
    ['seq', ['30', '4', '12']],
  ])('are put in the order of %s', async (title, cells) => {
    expect(await track(title, cells)).toEqual({ rows: [2, 3, 1], warnings: ['rows-reordered'] });
  });

  test.each([
    [['2024-06-15 10:00', '2024-06-15 10:00', '2024-06-15 10:10'], []],
    [['9:50', '10:00', '10:10'], []],
    [['23:50', '00:00', '00:10'], ['order-not-checked']],
    [['03/01/2024', '01/02/2024', '02/01/2024'], ['order-not-checked']],
    [['noon', 'dawn', 'dusk'], ['order-not-checked']],
  ])('stay as they are at %j', async (cells, warnings) => {
    expect(await track('time', cells)).toEqual({ rows: [1, 2, 3], warnings });
  });

  test('give a speed if they agree on one in knots, and otherwise a warning', async () => {
    expect(await track('speed_kn', [18, 18])).toMatchObject({ speedKn: 18, warnings: [] });
    expect(await track('SOG', [18, 9])).toMatchObject({ speedKn: undefined, warnings: ['speed-not-used'] });
    expect(await track('Speed (km/h)', [18, 18])).toMatchObject({ speedKn: undefined, warnings: ['speed-not-used'] });
  });
});
