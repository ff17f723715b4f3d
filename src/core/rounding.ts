/** For a figure that is written out, where more digits would only be noise. */
export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

/** The greatest of 1, 2 or 5 times a power of ten that is no more than `most`: the length of a scale bar. */
export function roundFigureWithin(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return Number((decade * ([5, 2].find((times) => times * decade <= most) ?? 1)).toPrecision(1));
}
