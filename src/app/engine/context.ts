import type { Task } from '../../core/task.ts';
import type { Engine } from '../../coverage/engine.ts';
import type { Coverage } from '../../coverage/raster.ts';

/** What a service's function is given, in the engine's worker, before its own input. */
export interface ServiceContext {
  readonly engine: Engine;
  readonly task: Task;
  /** The result that the page showed when it asked, with the thresholds and names of that moment. Throws if none. */
  coverage(): Coverage;
}
