import { type Signal, signal } from '@preact/signals';
import type { ServedSurface } from '../../plan/cover.ts';
import type { PlanCover, PlanTerrain } from '../../plan/plan.ts';
import type { TerrainInput } from '../../terrain/input.ts';
import { withoutKeys } from '../../terrain/net/keys.ts';

/** How a plan names what `shimakage serve` was handed. */
export function servedSources(input: TerrainInput): PlanTerrain[] {
  if ('files' in input) {
    const names = new Set(input.files.map(({ name }) => name.split('/')[0]));
    return [...names].map((name) => ({ kind: 'file', name, encoding: input.encoding }));
  }
  if ('url' in input) return [{ kind: 'url', url: input.url, encoding: input.encoding }];
  return [input.kind === 'service' ? { kind: 'service', name: input.name } : input];
}

/** What to call a source, with no key in it. Two that are called alike are the same source. */
export function sourceName(source: PlanTerrain | PlanCover): string {
  if (source.kind === 'url') return withoutKeys(source.url);
  return source.kind === 'bundled' ? source.kind : source.name;
}

/** A worker would resolve a relative address against its own script. A template's braces are kept as they are. */
function absolute(url: string): string {
  return new URL(url, document.baseURI).href.replace(/%7B(z|x|-?y)%7D/g, '{$1}');
}

function withAbsoluteUrls(input: TerrainInput): TerrainInput {
  if (input.kind === 'remote-files')
    return { ...input, files: input.files.map((file) => ({ ...file, url: absolute(file.url) })) };
  return 'url' in input ? { ...input, url: absolute(input.url) } : input;
}

export const servedSurface: Signal<ServedSurface | undefined> = signal();

/** The terrain that `shimakage serve` publishes; its cover maps and polygons go to `servedSurface`. On a static host the list is empty. */
export async function fetchServedInputs(): Promise<TerrainInput[]> {
  try {
    const { inputs, surface } = await (await fetch('./served-terrain.json', { cache: 'no-cache' })).json();
    servedSurface.value = surface;
    return inputs.map(withAbsoluteUrls);
  } catch {
    return [];
  }
}
