import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { blobFile } from '../../src/core/files.ts';
import { readAreas } from '../../src/formats/read/areas.ts';
import { nodePlatform } from '../../src/node/terrain.ts';
import { openCoverFiles } from '../../src/terrain/cover/open-files.ts';
import { openFiles } from '../../src/terrain/open.ts';
import { createTerrain } from '../../src/terrain/stack.ts';
import { withShapes } from '../../src/terrain/surface/shapes.ts';
import { reference } from '../support/needs.ts';

function filesAt(name) {
  const path = reference(name);
  const paths = statSync(path).isFile()
    ? [path]
    : readdirSync(path, { recursive: true }).map((each) => join(path, each));
  return paths.filter((each) => statSync(each).isFile()).map((each) => blobFile(each, new Blob([readFileSync(each)])));
}

const areasIn = (name) => (name ? readAreas({ name, bytes: readFileSync(reference(name)) }) : []);

/** Terrain from files of the reference data. */
export async function realTerrain(dem, { cover, water, land } = {}) {
  const sources = await openFiles([dem].flat().flatMap(filesAt), { platform: nodePlatform() });
  const terrain = createTerrain(sources, cover ? await openCoverFiles(filesAt(cover)) : []);
  return withShapes(terrain, { water: await areasIn(water), land: await areasIn(land), obstacles: [] });
}
