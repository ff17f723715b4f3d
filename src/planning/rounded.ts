/** For a figure that is written to a file, where more digits would only be noise. */
export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
