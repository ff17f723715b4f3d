import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/needs.ts';

/** A folder may import from the levels before its own. */
const LEVELS = [
  ['core'],
  ['geo'],
  ['terrain', 'propagation'],
  ['plan'],
  ['coverage'],
  ['formats'],
  ['analysis', 'ais'],
];
/** Each edge of the program, and the other edges that it may use. */
const EDGES = {
  workers: [],
  app: ['workers'],
  node: ['workers'],
  library: ['node', 'workers'],
  cli: ['library', 'node', 'workers'],
  'index.ts': ['library'],
};

/** The page's folders, in the same order. `main.tsx` starts the page. */
const PAGE_LEVELS = ['ui', 'engine', 'state', 'map', 'plan-ui', 'features', 'shell', 'main.tsx'];

/** Every import of a file: plain, of types alone, and lazy. Paths are from the root, with forward slashes. */
function importsOf(name, code) {
  const statements = code.matchAll(/\b(?:(?:import|export) (type )?[^;'=(]*?from |import |import\()'([^']+)'/g);
  return [...statements].map(([, onlyTypes, target]) => ({
    target: target.startsWith('.') ? posix.join(posix.dirname(name), target) : target,
    onlyTypes: onlyTypes !== undefined,
  }));
}

const sources = ['src', 'workers']
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).map((name) => posix.join(top, ...name.split(sep))),
  )
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => {
    const code = readFileSync(join(ROOT, name), 'utf8').replace(/^\s*\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, '');
    const found = importsOf(name, code);
    const own = found.filter(({ target }) => /^(src|workers)\//.test(target));
    return { name, folder: folderOf(name), code, imports: found.map(({ target }) => target), own };
  });

function folderOf(name) {
  return name.startsWith('workers/') ? 'workers' : name.split('/')[1];
}

const levelOf = (folder) => LEVELS.findIndex((level) => level.includes(folder));

function mayImport(folder, other) {
  if (folder === other) return true;
  if (folder in EDGES) return levelOf(other) >= 0 || EDGES[folder].includes(other);
  return levelOf(other) >= 0 && levelOf(other) < levelOf(folder);
}

/** A feature imports no other feature. */
function pageMayImport(name, target) {
  const [[level, feature], [otherLevel, otherFeature]] = [name, target].map((path) => path.split('/').slice(2));
  if (level === 'features' && otherLevel === 'features') return feature === otherFeature;
  return PAGE_LEVELS.includes(otherLevel) && PAGE_LEVELS.indexOf(otherLevel) <= PAGE_LEVELS.indexOf(level);
}

/** One circle for each import that closes one, found depth first. */
function circlesIn(targetsOf) {
  const [circles, finished] = [[], new Set()];
  const visit = (name, trail) => {
    if (trail.includes(name)) circles.push([...trail.slice(trail.indexOf(name)), name].join(' → '));
    else if (!finished.has(name)) {
      for (const target of new Set(targetsOf.get(name))) visit(target, [...trail, name]);
      finished.add(name);
    }
  };
  for (const name of targetsOf.keys()) visit(name, []);
  return circles;
}

const namesOf = (faulty) => sources.filter(faulty).map(({ name }) => name);
const importsThat = (faulty) =>
  sources.flatMap((source) =>
    source.own.filter((found) => faulty(source, found)).map(({ target }) => `${source.name} → ${target}`),
  );

test('type imports, lazy imports and re-exports are counted', () => {
  const code = `import type {\n  A,\n} from './a.ts';\nimport { type B } from '../b.ts';\nimport './c.css';
    export * from './d.ts';\nconst e = () => import('./e.ts');`;
  expect(importsOf('src/x/y.ts', code).map(({ target, onlyTypes }) => [target, onlyTypes])).toEqual([
    ['src/x/a.ts', true],
    ['src/b.ts', false],
    ['src/x/c.css', false],
    ['src/x/d.ts', false],
    ['src/x/e.ts', false],
  ]);
  expect(circlesIn(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] })))).toEqual(['b → c → b']);
});

test('imports point one way', () => {
  expect(sources.length).toBeGreaterThan(100);
  expect(importsThat(({ folder }, { target }) => !mayImport(folder, folderOf(target)))).toEqual([]);
});

test("the page's imports point one way", () => {
  const inPage = ({ folder }, { target }) => folder === 'app' && folderOf(target) === 'app';
  expect(importsThat(inPage).length).toBeGreaterThan(100);
  expect(importsThat((source, found) => inPage(source, found) && !pageMayImport(source.name, found.target))).toEqual(
    [],
  );
});

test('the page takes only types from workers/', () => {
  expect(
    importsThat(
      ({ folder }, { target, onlyTypes }) => folder === 'app' && folderOf(target) === 'workers' && !onlyTypes,
    ),
  ).toEqual([]);
});

test('no files import each other in a circle', () => {
  expect(circlesIn(new Map(sources.map(({ name, own }) => [name, own.map(({ target }) => target)])))).toEqual([]);
});

test('only the Node edge knows Node', () => {
  const knowsNode = ({ imports, code }) =>
    imports.some((name) => name.startsWith('node:')) || /\bprocess\.\w|\bBuffer\./.test(code);
  const mayKnow = ({ name, folder }) => ['node', 'library', 'cli'].includes(folder) || /^workers.*\bnode\b/.test(name);
  expect(namesOf((source) => !mayKnow(source) && knowsNode(source))).toEqual([]);
});

test('only the page knows the DOM and MapLibre', () => {
  const knowsPage = ({ imports, code }) =>
    imports.some((name) => /^(maplibre-gl|preact|@preact|uplot)/.test(name)) ||
    /\b(localStorage|navigator)\.\w|\bdocument\.(createElement|body|querySelector)|\bOffscreenCanvas\b/.test(code);
  // The workers' entry reads the number of cores from its own `navigator`.
  expect(
    namesOf((source) => source.folder !== 'app' && source.name !== 'workers/page.ts' && knowsPage(source)),
  ).toEqual([]);
});
