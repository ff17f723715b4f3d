import { PROMINENCE_M } from './edge.ts';

/** The samples that top a hill: the ground rises 20 m to each and falls 20 m after it. */
export function findSummits(heightM: Float64Array): number[] {
  const summits: number[] = [];
  let lowestM = heightM[0];
  let top: number | undefined;
  heightM.forEach((groundM, sample) => {
    if (top === undefined) {
      lowestM = Math.min(lowestM, groundM);
      if (groundM - lowestM >= PROMINENCE_M) top = sample;
    } else if (groundM > heightM[top]) {
      top = sample;
    } else if (heightM[top] - groundM >= PROMINENCE_M) {
      summits.push(top);
      top = undefined;
      lowestM = groundM;
    }
  });
  return summits;
}

/** Whether two samples are on different hills. Without this an edge's own slope would count as a second edge. */
export function standApart(heightM: Float64Array, one: number, other: number): boolean {
  const lowerM = Math.min(heightM[one], heightM[other]);
  const between = heightM.subarray(Math.min(one, other) + 1, Math.max(one, other));
  return between.some((groundM) => lowerM - groundM >= PROMINENCE_M);
}
