import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const ROOT: string = resolve(import.meta.dirname, '..');
export const REFERENCE: string = process.env.SHIMAKAGE_REFERENCE ?? resolve(ROOT, '../shared');

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function repeat<Value>(times: number, work: () => Promise<Value>): Promise<Value[]> {
  const values: Value[] = [];
  while (values.length < times) values.push(await work());
  return values;
}

export interface ProcessRun {
  readonly seconds: number;
  /** NaN where the system does not tell. */
  readonly peakMb: number;
  readonly stdout: string;
}

/** Linux keeps each process's high-water mark, so it is enough to look now and then. */
function highWaterMb(pid: number | undefined): number | undefined {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return kilobytes === undefined ? undefined : (Number(kilobytes) * 1024) / 1e6;
  } catch {
    return undefined;
  }
}

/** Times a program from its start to its end. */
export async function timeProcess(
  program: string,
  args: readonly string[],
  cwd: string,
  exitCode = 0,
): Promise<ProcessRun> {
  const startMs = performance.now();
  const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  let [stdout, stderr, peakMb] = ['', '', Number.NaN];
  child.stdout.on('data', (text) => {
    stdout += text;
  });
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const watch = setInterval(() => {
    peakMb = highWaterMb(child.pid) ?? peakMb;
  }, 20);
  const [code] = await once(child, 'close').finally(() => clearInterval(watch));
  if (code !== exitCode) throw new Error(`${program} ended with ${code}: ${stderr}`);
  return { seconds: (performance.now() - startMs) / 1000, peakMb, stdout };
}

/** Medians over several runs of the built command. Each run starts cold. */
export interface CommandFigures {
  readonly wholeS: number;
  readonly terrainS: number;
  readonly sweepS: number;
  readonly exportS: number;
  readonly peakMb: number;
  readonly cells: number;
}

export async function timeCoverage(args: readonly string[], cwd: string, times: number): Promise<CommandFigures> {
  const command = [resolve(ROOT, 'dist/node/cli.js'), 'coverage', ...args, '--json'];
  const runs = await repeat(times, () => timeProcess(process.execPath, command, cwd));
  const results: { cells: number; timingMs: Record<string, number> }[] = runs.map(({ stdout }) => JSON.parse(stdout));
  const stageS = (stage: string): number => median(results.map(({ timingMs }) => timingMs[stage])) / 1000;
  return {
    wholeS: median(runs.map(({ seconds }) => seconds)),
    terrainS: stageS('terrain'),
    sweepS: stageS('sweep'),
    exportS: stageS('export'),
    peakMb: median(runs.map(({ peakMb }) => peakMb)),
    cells: results[0].cells,
  };
}

export const seconds = (value: number): string => `${value.toPrecision(3)} s`;
export const times = (value: number): string => `${value.toPrecision(3)}×`;
export const megabytes = (value: number): string => `${value.toFixed(0)} MB`;
