import type { Sheet, Spot } from './sheet.ts';

const SIGN_REACH = 16;
const LETTER_WIDTH = 15.5;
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

/** Japanese characters are about as wide as they are high. */
function labelWidth(label: string): number {
  return [...label].reduce((sum, character) => sum + (character > '\u2e7f' ? LINE_HEIGHT + 1 : LETTER_WIDTH), 0);
}

/** The middle of each sign's label, on the side where it stays on the sheet and covers least of the other marks. */
export function labelPlaces(
  signs: readonly (Spot & { readonly label: string })[],
  { width, height }: Pick<Sheet, 'width' | 'height'>,
  scale: number,
): Spot[] {
  const reach = scale * SIGN_REACH;
  const taken: Box[] = signs.map(({ x, y }) => ({ x, y, halfWidth: reach, halfHeight: reach }));
  return signs.map(({ x, y, label }) => {
    const [halfWidth, halfHeight] = [(scale * labelWidth(label)) / 2, (scale * LINE_HEIGHT) / 2];
    const within = (at: number, half: number, side: number): number => Math.min(Math.max(at, half), side - half);
    const boxes = SIDES.map(([right, down]) => ({
      x: within(x + right * (reach + 1 + halfWidth), halfWidth, width),
      y: within(y + down * (reach + 1 + halfHeight), halfHeight, height),
      halfWidth,
      halfHeight,
    }));
    const covered = boxes.map((box) => taken.reduce((sum, other) => sum + overlap(box, other), 0));
    const best = boxes[covered.indexOf(Math.min(...covered))];
    taken.push(best);
    return best;
  });
}
