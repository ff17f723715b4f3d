import type { Task } from '../core/task.ts';
import { cellCount } from '../geo/grid.ts';
import { countServed } from './combine.ts';
import { rasterOnMap, redundancy } from './coverage.ts';
import type { Engine } from './engine.ts';
import type { Coverage } from './raster.ts';
import { findRepeaterLinks } from './repeater-links.ts';
import { eachStudyCell, groundOfFigures, studyKm2, totalKm2 } from './study-area.ts';

/** What goes with one station. Plain data, so it can leave a worker. */
export interface StationFailure {
  /** The reliable water of the study area that nothing else serves reliably. Where there is no water, the land. */
  readonly lostKm2: number;
  /** The share of the study area that stays reliable. */
  readonly reliablePercent: number;
  /** The indices of the repeaters that no other station hears. Their coverage is lost too. */
  readonly repeaters: readonly number[];
}

/** For each station of a map, in their order. */
export async function stationFailures(engine: Engine, coverage: Coverage, task: Task = {}): Promise<StationFailure[]> {
  const { grid, stations, serving, scope } = coverage;
  const [reliableDb] = coverage.settings.thresholds;
  const ground = groundOfFigures(coverage);
  const study = studyKm2(coverage, ground);
  const links = await findRepeaterLinks(engine.terrain, coverage, { signal: task.signal });
  const counts = await redundancy(engine, coverage, reliableDb, task);

  const aloneKm2 = stations.map(() => 0);
  eachStudyCell(coverage, ground, (cell, km2) => {
    if (counts[cell] === 1) aloneKm2[serving[cell]] += km2;
  });
  const lostWith = async (group: readonly number[]): Promise<number> => {
    const ofGroup = new Uint8Array(cellCount(grid));
    for (const index of group) {
      const raster = await rasterOnMap(engine, coverage, stations[index], { signal: task.signal });
      countServed(ofGroup, grid, raster, reliableDb, scope);
    }
    let lostKm2 = 0;
    eachStudyCell(coverage, ground, (cell, km2) => {
      if (counts[cell] > 0 && counts[cell] === ofGroup[cell]) lostKm2 += km2;
    });
    return lostKm2;
  };

  const failures: StationFailure[] = [];
  for (const index of stations.keys()) {
    // A repeater that no station hears must have a link of another kind, so it fails with none of them.
    const repeaters = links
      .filter(({ heardBy }) => heardBy.length === 1 && heardBy[0] === index)
      .map(({ repeater }) => repeater);
    const lostKm2 = repeaters.length === 0 ? aloneKm2[index] : await lostWith([index, ...repeaters]);
    const reliablePercent = (100 * Math.max(0, study.reliable - lostKm2)) / totalKm2(study) || 0;
    failures.push({ lostKm2, reliablePercent, repeaters });
  }
  return failures;
}
