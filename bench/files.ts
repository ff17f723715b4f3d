// A long track, and how quickly each reader refuses a file past its limits. All the files are generated.

import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { median, megabytes, ROOT, repeat, seconds, timeProcess } from './measure.ts';

const COMMAND = [
  resolve(ROOT, 'dist/node/cli.js'),
  'route',
  '--dem',
  'bundled',
  '--station',
  '57.827,11.768',
  '--radius',
  '13',
];
const POINTS = 100_000;
const BAD_INPUT = 2;

/** A fix each second, with its elevation and time, looping off the bundled coast. */
function track(): string {
  const points = Array.from({ length: POINTS }, (_, second) => {
    const turn = (40 * second) / POINTS;
    const [lat, lon] = [57.8 + 0.03 * Math.sin(turn), 11.62 + 0.05 * Math.cos(1.1 * turn)];
    const time = new Date(Date.UTC(2024, 5, 15, 0, 0, second)).toISOString();
    return `<trkpt lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"><ele>0.0</ele><time>${time}</time></trkpt>`;
  });
  return `<gpx xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>\n${points.join('\n')}\n</trkseg></trk></gpx>`;
}

function zipOf(entries: Readonly<Record<string, string | Uint8Array>>): Uint8Array {
  return zipSync(Object.fromEntries(Object.entries(entries).map(([path, content]) => [path, Buffer.from(content)])));
}

function workbook(rows: string): Uint8Array {
  return zipOf({
    'xl/workbook.xml': '<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/a.xml"/></Relationships>',
    'xl/worksheets/a.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  });
}

/** One line of so many points, all at 0°, 0°. */
function lineShapefile(points: number): Uint8Array {
  const shp = Buffer.alloc(156 + 16 * points);
  shp.writeUInt32BE(shp.length / 2, 24);
  shp.writeUInt32BE((shp.length - 108) / 2, 104);
  for (const [at, value] of [
    [32, 3],
    [108, 3],
    [144, 1],
    [148, points],
  ])
    shp.writeUInt32LE(value, at);
  return zipOf({ 'a.shp': shp });
}

const row = (number: number, lat: string, lon: string): string =>
  `<row r="${number}"><c r="A${number}" t="str"><v>${lat}</v></c><c r="B${number}" t="str"><v>${lon}</v></c></row>`;
const waypoint = (lon: number): string => `<waypoint><position lat="0" lon="${lon}"/></waypoint>`;

const PAST_LIMITS: Readonly<Record<string, () => string | Uint8Array>> = {
  'A zip that unpacks to 200 MB': () => zipOf({ 'a.kml': new Uint8Array(200e6) }),
  'A workbook with a cell at XFD1048576': () => workbook('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
  'A workbook of 100,001 rows': () =>
    workbook(row(1, 'lat', 'lon') + Array.from({ length: POINTS + 1 }, (_, at) => row(at + 2, '1', '1')).join('')),
  'A shapefile of 490,000 points': () => lineShapefile(490_000),
  'A shapefile of a million points': () => lineShapefile(1e6),
  'An RTZ of 200,000 waypoints': () =>
    `<route><waypoints>${(waypoint(0) + waypoint(0.01)).repeat(POINTS)}</waypoints></route>`,
  'WKT of 900,000 points': () => `WKT\n${`"LINESTRING (${'1 1, 2 2, '.repeat(4500)}1 1)"\n`.repeat(100)}`,
};

export async function benchFiles(folder: string): Promise<void> {
  const timed = async (content: string | Uint8Array, times: number, exitCode: number): Promise<object> => {
    writeFileSync(join(folder, 'given'), content);
    const args = [...COMMAND, '--track', 'given', '--json'];
    const runs = await repeat(times, () => timeProcess(process.execPath, args, folder, exitCode));
    return {
      time: seconds(median(runs.map((run) => run.seconds))),
      memory: megabytes(median(runs.map((run) => run.peakMb))),
    };
  };
  const table: Record<string, object> = { 'route along a GPX of 100,000 points': await timed(track(), 5, 0) };
  for (const [name, content] of Object.entries(PAST_LIMITS))
    table[`Refused: ${name}`] = await timed(content(), 1, BAD_INPUT);
  console.table(table);
  console.log('Targets: 2 s and 250 MB for the GPX; 2 s and 500 MB for a refusal.');
}
