import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { nameSentences, positionSentence, tagBlock } from '../scripts/simulate/encode.ts';
import { readLog } from '../src/ais/read/read-log.ts';
import { seededRandom } from '../src/core/numbers.ts';
import { logFile } from '../src/node/log-file.ts';

export interface AisFigures {
  readonly file: string;
  readonly sentences: number;
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** The whole process at its largest, Node and the TypeScript loader included. */
  readonly peakMb: number;
}

const RUNS = 5;
const SHIPS = 500;
const BLOCK_SENTENCES = 100_000;
const THIS_FILE = fileURLToPath(import.meta.url);

/** Simulated sentences of a busy port: three in four positions are Class A, and one line in twenty is of a name. */
function block(): string[] {
  const random = seededRandom(6);
  const sentences: string[] = [];
  while (sentences.length < BLOCK_SENTENCES) {
    const ship = Math.floor(random() * SHIPS);
    const [mmsi, classB] = [199_000_000 + ship, ship % 4 === 0];
    const motion = { lat: 57 + random(), lon: 11 + random(), speedKn: 20 * random(), courseDeg: 360 * random() };
    if (random() < 0.03) sentences.push(...nameSentences(mmsi, `SIMULATED ${ship}`, classB, ship % 10));
    else sentences.push(positionSentence({ mmsi, classB, status: 0, ...motion }));
  }
  return sentences.slice(0, BLOCK_SENTENCES);
}

/** Fifty sentences a second, each with a tag block. */
function writeLog(path: string, count: number): void {
  const sentences = block();
  const file = openSync(path, 'w');
  for (let first = 0; first < count; first += BLOCK_SENTENCES) {
    let tags = '';
    const lines = sentences.map((sentence, index) => {
      if (index % 50 === 0) tags = tagBlock(`s:roof,c:${1_717_221_600 + (first + index) / 50}`);
      return `${tags}${sentence}\r\n`;
    });
    writeSync(file, lines.join(''));
  }
  closeSync(file);
}

async function measure(path: string): Promise<AisFigures> {
  const [startMs, startCpu] = [performance.now(), process.cpuUsage()];
  const log = await readLog([await logFile(path)]);
  const { user, system } = process.cpuUsage(startCpu);
  return {
    file: basename(path),
    sentences: log.used.positions + log.used.names,
    seconds: (performance.now() - startMs) / 1000,
    cpuSeconds: (user + system) / 1e6,
    peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6,
  };
}

/** A process of its own, so that its peak is its own. */
function measureApart(path: string): AisFigures {
  return JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', THIS_FILE, path], { encoding: 'utf8' }));
}

function medianRun(path: string): AisFigures {
  return Array.from({ length: RUNS }, () => measureApart(path)).sort((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}

/** Reads a million sentences from disk, plain, zipped and packed with the zstd command, then ten million. */
export async function benchAis(): Promise<AisFigures[]> {
  const folder = mkdtempSync(join(tmpdir(), 'shimakage-bench-'));
  try {
    const [plain, zip, zst, long] = ['log.nmea', 'log.zip', 'log.zst', 'long.nmea'].map((name) => join(folder, name));
    writeLog(plain, 1_000_000);
    writeLog(long, 10_000_000);
    writeFileSync(zip, zipSync({ 'log.nmea': readFileSync(plain) }, { level: 1 }));
    const hasZstd = spawnSync('zstd', ['-q', plain, '-o', zst]).status === 0;
    return [...[plain, zip, ...(hasZstd ? [zst] : [])].map(medianRun), measureApart(long)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === THIS_FILE) {
  if (process.argv[2] === undefined) console.table(await benchAis());
  else console.log(JSON.stringify(await measure(process.argv[2])));
}
