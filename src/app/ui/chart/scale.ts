/** Maps an axis's values to pixels. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly number[];
  px(value: number): number;
}

/** 1, 2 or 5 times a power of ten. */
function roundStep(roughStep: number): number {
  const decade = 10 ** Math.floor(Math.log10(roughStep));
  return decade * ([1, 2, 5].find((times) => times * decade >= roughStep) ?? 10);
}

/** The least and greatest finite values. */
export function extentOf(lists: readonly ArrayLike<number>[]): [number, number] {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const list of lists) {
    for (let index = 0; index < list.length; index++) {
      if (!Number.isFinite(list[index])) continue;
      least = Math.min(least, list[index]);
      most = Math.max(most, list[index]);
    }
  }
  return least <= most ? [least, most] : [0, 1];
}

export function linearScale(
  [min, most]: readonly number[],
  [fromPx, toPx]: readonly number[],
  tickEveryPx: number,
): Scale {
  const max = most > min ? most : min + 1;
  const step = roundStep((max - min) / Math.max(2, Math.abs(toPx - fromPx) / tickEveryPx));
  const first = Math.ceil(min / step - 1e-9);
  const ticks = Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
  return { min, max, ticks, px: (value) => fromPx + ((value - min) / (max - min)) * (toPx - fromPx) };
}
