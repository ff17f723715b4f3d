// A sweep worker whose registry holds the third model too.
import { register } from 'tsx/esm/api';

register();
await import('./third-model.ts');
await import('../../workers/sweep.node.ts');
