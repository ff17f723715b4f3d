import type { Command, OptionValues } from 'commander';
import { emptyPlan } from '../plan/plan.ts';
import { addTerrainFlags } from './flags.ts';
import { printable } from './table.ts';
import { toNumber } from './values.ts';

const EXAMPLES = `
Examples:
  shimakage serve
  shimakage serve --port 9000 --dem survey.tif --dem srtm/`;

async function serve({ port, dem = [], encoding, quiet, cover, water, land, obstacles }: OptionValues): Promise<void> {
  const { servePage } = await import('../node/server/server.ts');
  const { withSurfaceOptions } = await import('../library/surface-options.ts');
  const { plan, warnings } = await withSurfaceOptions(emptyPlan(), { cover, water, land, obstacles });
  for (const { text } of warnings) console.error(`Warning: ${printable(text.en)}`);
  const address = await servePage({ port, dem, encoding, surface: plan });
  console.log(`Shimakage is at ${address}`);
  if (!quiet) console.error('Press Ctrl-C to stop.');
}

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('serve the page to this computer')
    .option('--port <n>', 'the port, or 0 for any (default: 8162, or the next that is free)', toNumber);
  addTerrainFlags(command);
  command.option('--quiet', 'print only the address, warnings and errors');
  command.addHelpText('after', EXAMPLES).action(serve);
}
