// Starts the Node worker from its TypeScript source, for tests. The package has a built worker instead.
import { register } from 'tsx/esm/api';

register();
await import('./sweep.node.ts');
