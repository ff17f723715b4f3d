import { execFileSync } from 'node:child_process';
import { closeSync, createReadStream, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { nameSentences, positionSentence, tagBlock } from '../scripts/simulate/encode.ts';
import { readLog } from '../src/ais/read/read-log.ts';
import { seededRandom } from '../src/core/numbers.ts';

export interface AisFigures {
  readonly sentences: number;
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** The whole process at its largest, Node and the TypeScript loader included. */
  readonly peakMb: number;
}

const SHIPS = 500;
const BLOCK_SENTENCES = 100_000;
const SIZES = [1_000_000, 10_000_000];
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
  const log = await readLog([{ name: path, size: statSync(path).size, stream: () => createReadStream(path) }]);
  const { user, system } = process.cpuUsage(startCpu);
  return {
    sentences: log.used.positions + log.used.names,
    seconds: (performance.now() - startMs) / 1000,
    cpuSeconds: (user + system) / 1e6,
    peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6,
  };
}

/** Reads a million sentences from disk, then ten million, each in a process of its own so that its peak is its own. */
export async function benchAis(): Promise<AisFigures[]> {
  const folder = mkdtempSync(join(tmpdir(), 'shimakage-bench-'));
  try {
    return SIZES.map((count) => {
      const path = join(folder, 'simulated.nmea');
      writeLog(path, count);
      return JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', THIS_FILE, path], { encoding: 'utf8' }));
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === THIS_FILE) {
  if (process.argv[2] === undefined) console.table(await benchAis());
  else console.log(JSON.stringify(await measure(process.argv[2])));
}
