import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { errorText } from '../../core/errors.ts';
import type { Progress, Stage, Task } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';

interface WorkState<Value> {
  /** Of the latest run that succeeded. It stays while a newer one is under way, and goes if that one fails. */
  readonly value?: Value;
  readonly error?: Text;
  /** Present while a run is under way. */
  readonly progress?: Progress;
}

export interface Work<Value> extends WorkState<Value> {
  /** Cancels the run before it. */
  start(run: (task: Task) => Promise<Value>, firstStage?: Stage): Promise<void>;
  cancel(): void;
}

/** Long work that belongs to a component, and ends with it. */
export function useWork<Value>(): Work<Value> {
  const [state, setState] = useState<WorkState<Value>>({});
  const running = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  const start = async (run: (task: Task) => Promise<Value>, firstStage: Stage = 'terrain'): Promise<void> => {
    running.current?.abort();
    running.current = new AbortController();
    const { signal } = running.current;
    const update = (next: (before: WorkState<Value>) => WorkState<Value>): void => {
      if (!signal.aborted) setState(next);
    };
    const onProgress = (progress: Progress): void => update(({ value }) => ({ value, progress }));
    onProgress({ stage: firstStage, fraction: 0 });
    try {
      const value = await run({ signal, onProgress });
      update(() => ({ value }));
    } catch (error) {
      update(() => ({ error: errorText(error) }));
    }
  };
  const cancel = (): void => {
    running.current?.abort();
    setState(({ value }) => ({ value }));
  };
  return { ...state, start, cancel };
}

/** Work that runs by itself, and again whenever one of `inputs` changes. */
export function useAnswer<Value>(run: (task: Task) => Promise<Value>, inputs: readonly unknown[]): Work<Value> {
  const work = useWork<Value>();
  // Before the next paint, so that an old answer is never shown as if it were settled.
  useLayoutEffect(() => void work.start(run), inputs);
  return work;
}
