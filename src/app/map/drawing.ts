import { type ReadonlySignal, signal } from '@preact/signals';
import type { Text } from '../../core/text.ts';
import { checkedPosition, longitudeNear, type Position } from '../../geo/position.ts';
import { tell } from '../ui/messages.ts';
import { forPointer } from '../ui/preferences.ts';
import { liveMap } from './live-map.ts';
import { cancelMode, enterMode, leaveMode, type MapMode, mapMode } from './modes.ts';

export type ShapeKind = 'line' | 'polygon';

const SHAPES: Readonly<Record<ShapeKind, { readonly hint: Text; readonly leastPoints: number }>> = {
  line: {
    hint: {
      en: 'Click each point of the line, then Done.',
      ja: '線の各点をクリックし、「完了」を押します。',
    },
    leastPoints: 2,
  },
  polygon: {
    hint: {
      en: 'Click each corner of the area, then Done.',
      ja: '範囲の各頂点をクリックし、「完了」を押します。',
    },
    leastPoints: 3,
  },
};
/** The second click of a double click falls within this of the first. */
const SAME_POINT_PX = 4;

const current = signal<{ readonly kind: ShapeKind; readonly points: readonly Position[] }>();
/** The shape as far as it has been drawn. */
export const sketch: ReadonlySignal<typeof current.value> = current;

function looksSame(a: Position, b: Position): boolean {
  const map = liveMap.peek();
  return !!map && map.project([a.lon, a.lat]).dist(map.project([b.lon, b.lat])) < SAME_POINT_PX;
}

/**
 * Lets the user draw, by pointer or keyboard. It gives undefined if they cancel. The first longitude is within ±180
 * and the others run on from it without a jump; a polygon does not repeat its first corner.
 */
export function drawShape(kind: ShapeKind, signal?: AbortSignal): Promise<Position[] | undefined> {
  const { hint, leastPoints } = SHAPES[kind];
  return new Promise((resolve) => {
    let points: Position[] = [];
    const change = (next: Position[]): void => {
      points = next;
      current.value = { kind, points };
    };
    const end = (shape: Position[] | undefined): void => {
      current.value = undefined;
      resolve(shape);
    };
    const mode: MapMode = {
      hint,
      onPick(position: Position): void {
        const { lat, lon } = checkedPosition(position);
        const last = points.at(-1);
        const next = { lat, lon: last ? longitudeNear(lon, last.lon) : lon };
        if (!last || !looksSame(last, next)) change([...points, next]);
      },
      onStepBack: () => change(points.slice(0, -1)),
      onCancel: () => end(undefined),
      onDone(): void {
        if (points.length < leastPoints) {
          const text = {
            en: `Click at least ${leastPoints} points first.`,
            ja: `先に ${leastPoints} 点以上をクリックしてください。`,
          };
          tell({ tone: 'info', text: forPointer(text) });
          return;
        }
        leaveMode();
        end(points);
      },
    };
    enterMode(mode);
    change([]);
    signal?.addEventListener('abort', () => mapMode.peek() === mode && cancelMode());
  });
}
