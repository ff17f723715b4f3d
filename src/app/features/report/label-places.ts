import type { Spot } from './sheet.ts';

const SIGN_REACH = 16;
const LETTER_WIDTH = 17;
const LINE_HEIGHT = 24;
/** Right, left, below, above, and then the corners. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

interface Box extends Spot {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

function overlap(a: Box, b: Box): number {
  const across = a.halfWidth + b.halfWidth - Math.abs(a.x - b.x);
  const down = a.halfHeight + b.halfHeight - Math.abs(a.y - b.y);
  return Math.max(0, across) * Math.max(0, down);
}

/** The middle of each sign's label, on the side where it covers least of the signs and of the labels before it. */
export function labelPlaces(signs: readonly (Spot & { readonly label: string })[]): Spot[] {
  const taken: Box[] = signs.map(({ x, y }) => ({ x, y, halfWidth: SIGN_REACH, halfHeight: SIGN_REACH }));
  return signs.map(({ x, y, label }) => {
    const [halfWidth, halfHeight] = [(LETTER_WIDTH * label.length) / 2, LINE_HEIGHT / 2];
    const boxes = SIDES.map(([right, down]) => ({
      x: x + right * (SIGN_REACH + 1 + halfWidth),
      y: y + down * (SIGN_REACH + 1 + halfHeight),
      halfWidth,
      halfHeight,
    }));
    const covered = boxes.map((box) => taken.reduce((sum, other) => sum + overlap(box, other), 0));
    const best = boxes[covered.indexOf(Math.min(...covered))];
    taken.push(best);
    return best;
  });
}
