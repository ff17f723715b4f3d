import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/needs.ts';

/** A folder may import from the levels before its own. */
const LEVELS = [
  ['core'],
  ['geo'],
  ['terrain', 'propagation'],
  ['project'],
  ['coverage'],
  ['formats'],
  ['planning', 'ais'],
];
/** Each edge of the program, and the other edges that it may use. */
const EDGES = { app: [], node: [], library: ['node'], cli: ['library', 'node'], 'index.ts': ['library'] };

const sources = readdirSync(join(ROOT, 'src'), { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => {
    const code = readFileSync(join(ROOT, 'src', name), 'utf8').replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, '');
    const imports = [...code.matchAll(/\b(?:from |import |import\()'([^']+)'/g)].map(([, target]) => target);
    const folders = imports
      .filter((target) => target.startsWith('.'))
      .map((target) => relative(join(ROOT, 'src'), join(ROOT, 'src', dirname(name), target)).split(sep)[0]);
    return { name, folder: name.split(sep)[0], code, imports, folders };
  });

const levelOf = (folder) => LEVELS.findIndex((level) => level.includes(folder));

function mayImport(folder, other) {
  if (folder === other) return true;
  // '..' is workers/ and package.json.
  if (folder in EDGES) return levelOf(other) >= 0 || other === '..' || EDGES[folder].includes(other);
  return levelOf(other) >= 0 && levelOf(other) < levelOf(folder);
}

const namesOf = (faulty) => sources.filter(faulty).map(({ name }) => name);

test('imports point one way', () => {
  expect(sources.length).toBeGreaterThan(100);
  const against = sources.flatMap(({ name, folder, folders }) =>
    folders.filter((other) => !mayImport(folder, other)).map((other) => `${name} → ${other}`),
  );
  expect(against).toEqual([]);
});

test('only the Node edge knows Node', () => {
  const knowsNode = ({ imports, code }) =>
    imports.some((name) => name.startsWith('node:')) || /\bprocess\.\w|\bBuffer\./.test(code);
  expect(namesOf((source) => !['node', 'library', 'cli'].includes(source.folder) && knowsNode(source))).toEqual([]);
});

test('only the page knows the DOM and MapLibre', () => {
  const knowsPage = ({ imports, code }) =>
    imports.some((name) => /^(maplibre-gl|preact|@preact|uplot)/.test(name)) ||
    /\b(localStorage|navigator)\.\w|\bdocument\.(createElement|body|querySelector)|\bOffscreenCanvas\b/.test(code);
  expect(namesOf((source) => source.folder !== 'app' && knowsPage(source))).toEqual([]);
});
