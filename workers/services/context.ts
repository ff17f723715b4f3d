import type { Task } from '../../src/core/task.ts';
import type { Engine } from '../../src/coverage/engine.ts';
import type { Coverage } from '../../src/coverage/raster.ts';

/** What a service's function is given, in the engine's worker, before its own input. */
export interface ServiceContext {
  readonly engine: Engine;
  readonly task: Task;
  /** The result that the page showed when it asked, with the thresholds and names of that moment. Throws if none. */
  coverage(): Coverage;
}
