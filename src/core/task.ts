export type Stage = 'terrain' | 'sweep' | 'search' | 'confirm' | 'read' | 'compare' | 'export';

export interface Progress {
  readonly stage: Stage;
  /** How much of this stage is done, from 0 to 1. */
  readonly fraction: number;
}

/** How a caller follows and cancels long work. Cancelled work rejects with the signal's reason. */
export interface Task {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
