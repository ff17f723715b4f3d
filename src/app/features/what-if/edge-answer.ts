import type { Task } from '../../../core/task.ts';
import type { ExactPath } from '../../../coverage/path.ts';
import { DEFAULT_SETTINGS, linkOf } from '../../../plan/settings.ts';
import type { Link } from '../../../propagation/link.ts';
import {
  BLANK_SCENE,
  EDGE_PRESETS,
  type EdgeScene,
  type EdgeVariable,
  type LossCurve,
  PAPER_LINK,
} from '../../../propagation/what-if.ts';
import { PAPER_THRESHOLDS, type Thresholds } from '../../../propagation/zone.ts';
import { ask } from '../../state/ask.ts';
import { profileTarget, tracePath } from '../../state/path.ts';
import { settings } from '../../state/plan.ts';
import { selectedStation } from '../../state/stations.ts';
import type { WhatIf } from '../../state/what-if.ts';

interface Start {
  readonly scene: EdgeScene;
  readonly link: Link;
  readonly thresholds: Thresholds;
  readonly path?: ExactPath;
}

export interface EdgeAnswer extends Start {
  readonly variable: EdgeVariable;
  readonly curve: LossCurve;
  /** The start's own scene as JSON, which `scene` differs from if one was typed. */
  readonly over: string;
}

async function startOf(id: string, task: Task): Promise<Start | undefined> {
  const preset = EDGE_PRESETS.find((each) => each.id === id);
  if (preset) {
    const link = { ...linkOf(DEFAULT_SETTINGS, DEFAULT_SETTINGS.heightM), ...PAPER_LINK };
    return { scene: preset.scene, link, thresholds: PAPER_THRESHOLDS };
  }
  const { thresholds, heightM } = settings.peek();
  if (id === 'blank')
    return {
      scene: BLANK_SCENE,
      link: linkOf(settings.peek(), selectedStation.peek()?.heightM ?? heightM),
      thresholds,
    };
  const path = (await tracePath(profileTarget.peek(), task))?.path;
  return path && { scene: await ask('curves', 'sceneOfPath', path, task), link: path.link, thresholds, path };
}

/** Undefined while the start is a path that lacks an end. */
export async function answerWhatIf(
  { start: id, variable, typed }: WhatIf,
  task: Task,
): Promise<EdgeAnswer | undefined> {
  const start = await startOf(id, task);
  if (!start) return undefined;
  const over = JSON.stringify(start.scene);
  const scene = typed?.over === over ? typed.scene : start.scene;
  const station = selectedStation.peek();
  // P.1812 takes its latitude from here.
  const heading = start.path ?? (station && { from: station, bearingDeg: 90 });
  const curve = await ask('curves', 'againstEdge', { scene, variable, link: start.link, heading }, task);
  return { ...start, scene, variable, curve, over };
}
