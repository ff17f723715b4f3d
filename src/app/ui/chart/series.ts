import type { Text } from '../../../core/text.ts';
import type { Scale } from './scale.ts';

export interface Series {
  /** A series with a label is named in the key, and its value is read out at the cursor. */
  readonly label?: Text;
  /** In the units of the axes. `x` rises, and NaN in `y` breaks a line. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** A `transparent` series is read out and not drawn. */
  readonly colour: string;
  /** A line unless given. An area reaches down to `base`, or to the foot of the chart. */
  readonly kind?: 'line' | 'dashes' | 'area' | 'points';
  readonly base?: ArrayLike<number>;
  /** Named in the key, but not read out. */
  readonly silent?: boolean;
}

/** The SVG path of a series. Points are strokes of no length with round ends, so that thousands make one element. */
export function seriesPath({ x, y, kind, base }: Series, across: Scale, up: Scale): string {
  const point = (index: number, value: number): string =>
    `${across.px(x[index]).toFixed(1)},${up.px(value).toFixed(1)}`;
  const runs: number[][] = [[]];
  for (let index = 0; index < x.length; index++) {
    if (Number.isFinite(y[index])) runs[runs.length - 1].push(index);
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  }
  const pathOf = (run: number[]): string => {
    const top = run.map((index) => point(index, y[index]));
    if (kind === 'points') return top.map((place) => `M${place}h0`).join('');
    const bottom = kind === 'area' ? run.map((index) => point(index, base?.[index] ?? up.min)).reverse() : [];
    return run.length > 0 ? `M${top.concat(bottom).join('L')}` : '';
  };
  return runs.map(pathOf).join('');
}

export function nearestIndex({ x }: Series, wanted: number): number {
  let nearest = 0;
  for (let index = 1; index < x.length; index++) {
    if (Math.abs(x[index] - wanted) < Math.abs(x[nearest] - wanted)) nearest = index;
  }
  return nearest;
}
