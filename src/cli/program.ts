import { Command } from 'commander';
import { version } from '../../package.json' with { type: 'json' };
import { addCompare } from './compare.ts';
import { addCoverage } from './coverage.ts';
import { addPath } from './path.ts';
import { addRoute } from './route.ts';
import { addServe } from './serve.ts';
import { addSites } from './sites.ts';
import { printable } from './table.ts';

const EXAMPLES = `
A position is latitude, then longitude: 57.827,11.768 or "57-49.62N 11-46.08E".

Examples, on the bundled coast:
  shimakage serve
  shimakage coverage --station 57.827,11.768 --radius 13 -o shadows.geojson
  shimakage path --from 57.827,11.768 --to 57.90,11.60

For a command's options: shimakage coverage --help`;

/** The whole command. It throws instead of exiting. */
export function createProgram(): Command {
  const program = new Command('shimakage')
    .description('Radio coverage behind islands, for AIS and marine VHF. A planning aid, not for navigation.')
    .version(version, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand(false)
    .addHelpText('after', EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(printable(text.replace(/^error:/, 'Error:'))) })
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  for (const add of [addServe, addPath, addCoverage, addSites, addRoute, addCompare]) add(program);
  return program;
}
