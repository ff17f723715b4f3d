import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { metresPerDegree } from '../../src/geo/geodesic.ts';
import { archipelago } from './islands.ts';

/** Each over 1,000 km from the next, and in the middle of its degree. */
export const FAR_STATIONS = [
  { name: 'Okinawa', lat: 26.5, lon: 127.5 },
  { name: 'Kii', lat: 33.5, lon: 135.5 },
  { name: 'Ishikari', lat: 43.5, lon: 141.5 },
];
export const FAR_RADIUS_KM = 13;

const SIDE = 1201;
const REACH = 220;

/** Writes a 3″ tile of simulated islands round each station, and gives the files. */
export function writeFarTiles(folder) {
  mkdirSync(folder, { recursive: true });
  return FAR_STATIONS.map(({ lat, lon }, index) => {
    const [heightM, { northM, eastM }] = [archipelago(index + 1, 12_000, 25), metresPerDegree(lat)];
    const heightsM = new Int16Array(SIDE * SIDE);
    for (let down = -REACH; down <= REACH; down++) {
      for (let across = -REACH; across <= REACH; across++) {
        const groundM = heightM((across * eastM) / 1200, (-down * northM) / 1200);
        heightsM[(600 + down) * SIDE + 600 + across] = Math.max(0, groundM);
      }
    }
    const file = join(folder, `N${Math.floor(lat)}E${Math.floor(lon)}.hgt`);
    writeFileSync(file, Buffer.from(heightsM.buffer).swap16());
    return file;
  });
}
