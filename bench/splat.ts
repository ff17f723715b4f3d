import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, repeat, timeProcess } from './measure.ts';

/** Name, latitude, longitude counted westward, and the antenna's height. */
const SITE = ['site', '-36.6', '184.55', '30 meters'];
/** Sea water, N = 301, 162 MHz, maritime temperate over land, vertical, median situation and time. */
const RADIO = ['80', '5', '301', '162', '6', '1', '0.5', '0.5'];
const ARGUMENTS = '-t site -L 15 -R 30 -metric -olditm -N -ngs -o site.ppm'.split(' ');

/** SPLAT!'s whole process on a tile that is converted beforehand; undefined if it is not installed. */
export async function timeSplat(
  tile: string,
  folder: string,
  times: number,
): Promise<{ wholeS: number; peakMb: number } | undefined> {
  if (spawnSync('splat-hd').error) return undefined;
  execFileSync('srtm2sdf-hd', [tile], { cwd: folder, stdio: 'ignore' });
  writeFileSync(join(folder, 'site.qth'), `${SITE.join('\n')}\n`);
  writeFileSync(join(folder, 'site.lrp'), `${RADIO.join('\n')}\n`);
  const runs = await repeat(times, () => timeProcess('splat-hd', ARGUMENTS, folder));
  return { wholeS: median(runs.map(({ seconds }) => seconds)), peakMb: median(runs.map(({ peakMb }) => peakMb)) };
}
