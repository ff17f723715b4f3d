import { execFile } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { built } from './support/build.ts';
import { describeWith, ROOT } from './support/needs.ts';
import { scratchFolder } from './support/scratch.ts';

const pages = readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
const names = ['README.md', 'CONTRIBUTING.md', ...pages].filter((name) => name.endsWith('.md'));
const textOf = (name) => readFileSync(join(ROOT, name), 'utf8');
const blocksOf = (name) =>
  [...textOf(name).matchAll(/^```(sh|js|json)\n([\s\S]*?)^```/gm)].map(([, kind, code]) => ({ kind, code }));

/** `npm` and `serve` are run by .ci/run and by the tests of the server. */
const isRunnable = ({ kind, code }) =>
  kind !== 'json' ? !/^npm |shimakage serve/m.test(code) : code.includes('shimakage-plan');

const FAIRWAY = '<gpx><rte><rtept lat="57.79" lon="11.59"/><rtept lat="57.81" lon="11.59"/></rte></gpx>';
const PLAN = blocksOf('docs/reference/plans.md').find(({ kind }) => kind === 'json').code;
/** The simulated log has an outage on purpose. */
const EXPECTED_WARNING = /^Warning: The receiver seems to have been off.*\n/;

describeWith(['gdal'], 'the examples in the docs', () => {
  const scratch = scratchFolder();
  const sample = join(ROOT, 'public/samples/simulated-ais.nmea.gz');

  // The built package, laid out as an installed one.
  beforeAll(async () => {
    const [node, home] = [await built('node'), join(scratch, 'node_modules/shimakage')];
    mkdirSync(join(home, 'dist'), { recursive: true });
    mkdirSync(join(scratch, 'node_modules/.bin'));
    copyFileSync(join(ROOT, 'package.json'), join(home, 'package.json'));
    symlinkSync(node, join(home, 'dist/node'));
    symlinkSync(join(node, 'cli.js'), join(scratch, 'node_modules/.bin/shimakage'));
    chmodSync(join(node, 'cli.js'), 0o755);
  });

  test.each(names.filter((name) => blocksOf(name).some(isRunnable)))('of %s run, one after another', async (name) => {
    const cwd = join(scratch, name);
    mkdirSync(cwd, { recursive: true });
    symlinkSync(join(ROOT, 'public'), join(cwd, 'public'));
    writeFileSync(join(cwd, 'monday.nmea'), gunzipSync(readFileSync(sample)));
    copyFileSync(sample, join(cwd, 'tuesday.nmea.gz'));
    writeFileSync(join(cwd, 'fairway.gpx'), FAIRWAY);
    writeFileSync(join(cwd, 'harbour.plan.json'), PLAN);
    const env = { ...process.env, PATH: `${join(scratch, 'node_modules/.bin')}${delimiter}${process.env.PATH}` };
    for (const { kind, code } of blocksOf(name).filter(isRunnable)) {
      const [file, command] = {
        sh: ['example.sh', 'bash -e example.sh'],
        js: ['example.mjs', 'node example.mjs'],
        json: ['plan.json', 'shimakage coverage --project plan.json'],
      }[kind];
      writeFileSync(join(cwd, file), code.replaceAll('npx shimakage', 'shimakage'));
      const { stdout, stderr } = await promisify(execFile)('bash', ['-c', command], { cwd, env });
      expect(stdout, code).not.toMatch(/undefined|NaN/);
      expect(stderr.replace(EXPECTED_WARNING, ''), code).toBe('');
    }
  });
});

test.each(names)('the links of %s lead somewhere', (name) => {
  const anchorsOf = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w\- ]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...textOf(name).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const file = path === '' ? name : join(dirname(name), path);
    return !existsSync(join(ROOT, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(names)('the rows of each table in %s have as many cells as its heading', (name) => {
  const cellsOf = (row) => row.replace(/`[^`]*`|\\\|/g, '').split('|').length;
  const tables = Array.from(textOf(name).matchAll(/(?:^\|.*\n)+/gm), ([table]) => table.trimEnd().split('\n'));
  expect(tables.flatMap((rows) => rows.filter((row) => cellsOf(row) !== cellsOf(rows[0])))).toEqual([]);
});
