/** Samples side by side in one row, from `start` up to but not including `end`. */
export interface Run {
  readonly row: number;
  readonly start: number;
  readonly end: number;
}

/** Splits runs, given in reading order, into areas whose samples share a side. */
export function connectedAreas(runs: readonly Run[]): Run[][] {
  const parents = Int32Array.from(runs, (_, index) => index);
  const rootOf = (index: number): number => {
    let at = index;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  };
  let above = 0;
  for (const [index, { row, start, end }] of runs.entries()) {
    while (runs[above].row < row - 1 || (runs[above].row === row - 1 && runs[above].end <= start)) above++;
    for (let other = above; runs[other].row === row - 1 && runs[other].start < end; other++) {
      parents[rootOf(index)] = rootOf(other);
    }
  }
  const areas = new Map<number, Run[]>();
  for (const [index, run] of runs.entries()) {
    const area = areas.get(rootOf(index));
    if (area) area.push(run);
    else areas.set(rootOf(index), [run]);
  }
  return [...areas.values()];
}

export function sampleCount(runs: readonly Run[]): number {
  return runs.reduce((sum, { start, end }) => sum + end - start, 0);
}
