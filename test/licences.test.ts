import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { licenceNotices } from '../vite.licences.ts';
import { built } from './support/build.ts';
import { scratchFolder } from './support/scratch.ts';

const scratch = scratchFolder();

/** The notices of a program that uses one package, which holds `files` beside its code. */
async function noticesWith(name, files) {
  const root = join(scratch, name);
  const folder = join(root, 'node_modules', name);
  mkdirSync(folder, { recursive: true });
  const manifest = JSON.stringify({ name, version: '1.0.0', license: 'MIT' });
  for (const [file, text] of Object.entries({ 'package.json': manifest, 'index.js': 'console.log(1);', ...files })) {
    writeFileSync(join(folder, file), text);
  }
  writeFileSync(join(root, 'index.html'), `<script type="module">import '${name}';</script>`);
  const plugins = [licenceNotices().write()];
  const { output } = await build({ root, plugins, configFile: false, logLevel: 'silent', build: { write: false } });
  return output.find(({ fileName }) => fileName === 'third-party-licences.txt').source;
}

test.each([
  ['bare', {}],
  ['blank', { LICENSE: '\n' }],
  ['named-only', { 'README.md': '# Licence\n\nMIT' }],
])('a bundled package with no licence text fails the build: %s', async (name, files) => {
  await expect(noticesWith(name, files)).rejects.toThrow(`Put its text in licences/${name}.txt`);
});

test('a licence that stands in full in a README is taken from there', async () => {
  const licence = 'Copyright 2020 Example\n\nTHE SOFTWARE IS PROVIDED "AS IS".';
  const notices = await noticesWith('in-readme', { 'README.md': `# Use\n\nCall it.\n\n## Licence\n\n${licence}\n` });
  expect(notices).toContain(`in-readme 1.0.0 (MIT)\n\n${licence}`);
});

test.each(['page', 'node'])('the %s build has the notices that its packages leave out', async (part) => {
  const notices = readFileSync(join(await built(part), 'third-party-licences.txt'), 'utf8').split(/^={80}\n/m);
  const noticeOf = (name) => notices.find((notice) => notice.startsWith(`${name} `));
  expect(noticeOf('pmtiles')).toMatch(/Protomaps.*Redistribution and use/s);
  expect(noticeOf('lerc')).toMatch(/Esri.*END OF TERMS AND CONDITIONS/s);
  expect(noticeOf('geotiff-geokeys-to-proj4')).toMatch(/Redistribution and use.*EPSG.*IOGP/s);
  expect(noticeOf('@jsquash/webp')).toMatch(/Apache License.*libwebp.*Google/s);
  expect(noticeOf('The lettering')).toMatch(/SIL OPEN FONT LICENSE/i);
  // MapLibre is published with this inside.
  expect(noticeOf('earcut') !== undefined).toBe(part === 'page');
});
