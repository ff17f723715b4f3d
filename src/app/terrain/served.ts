import type { TerrainInput } from '../../terrain/input.ts';

/** A worker would resolve a relative address against its own script. A template's braces are kept as they are. */
function absolute(url: string): string {
  return new URL(url, document.baseURI).href.replace(/%7B(z|x|-?y)%7D/g, '{$1}');
}

function withAbsoluteUrls(input: TerrainInput): TerrainInput {
  if (input.kind === 'remote-files')
    return { ...input, files: input.files.map((file) => ({ ...file, url: absolute(file.url) })) };
  return 'url' in input ? { ...input, url: absolute(input.url) } : input;
}

/** The terrain that `shimakage serve --dem` publishes. On a static host the list is empty. */
export async function fetchServedInputs(): Promise<TerrainInput[]> {
  try {
    const { inputs } = await (await fetch('./served-terrain.json', { cache: 'no-cache' })).json();
    return inputs.map(withAbsoluteUrls);
  } catch {
    return [];
  }
}
