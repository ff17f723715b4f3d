import { type Signal, signal } from '@preact/signals';
import type { EdgeScene, EdgeVariable } from '../../propagation/what-if.ts';

/** The question that the what-if chart answers. It is a sketch, and no part of the plan. */
export interface WhatIf {
  /** `blank`, `path` for the profile's, or the id of a preset. */
  readonly start: string;
  readonly variable: EdgeVariable;
  /** A scene that was typed over the start's. It lapses when the start's own scene, held as JSON in `over`, changes. */
  readonly typed?: { readonly over: string; readonly scene: EdgeScene };
}

export const whatIf: Signal<WhatIf> = signal({ start: 'blank', variable: 'edgeHeightM' });

export function startFrom(start: string, variable: EdgeVariable = whatIf.peek().variable): void {
  whatIf.value = { start, variable };
}
