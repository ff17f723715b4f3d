import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect } from 'vitest';
import { built } from './build.ts';

/** Starts the built command. `ended` gives its exit code and all that it printed. */
export async function startCommand(args, { cwd, env, nodeFlags = [] } = {}) {
  const file = join(await built('node'), 'cli.js');
  const child = spawn(process.execPath, [...nodeFlags, file, ...args.map(String)], {
    cwd,
    env: { ...process.env, ...env },
  });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
    });
  }
  return { child, ended: once(child, 'close').then(([code]) => ({ code, ...printed })) };
}

export async function shimakage(args, options) {
  return (await startCommand(args, options)).ended;
}

/** Runs a command that must succeed with `--json`, and gives the object. */
export async function shimakageJson(args, options) {
  const { code, stdout, stderr } = await shimakage([...args, '--json'], options);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Runs a command that must be refused as bad input, in words and with no stack trace. */
export async function expectRefusal(args, words, options) {
  const { code, stdout, stderr } = await shimakage(args, options);
  expect(stderr).toMatch(words);
  expect(stderr).not.toMatch(/^\s+at |unexpected went wrong/m);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
}

/** Starts `shimakage serve` on a free port, and gives its address and a way to stop it. */
export async function startServe(args = []) {
  await built('page');
  const { child, ended } = await startCommand(['serve', '--port', 0, ...args]);
  const failed = ended.then(({ stderr }) => [stderr]);
  const [line] = await Promise.race([once(child.stdout, 'data'), failed]);
  const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
  if (!url) throw new Error(line);
  return { url, stop: () => child.kill() };
}
