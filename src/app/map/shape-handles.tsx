import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { CHART_COLOURS, hexColour } from '../../formats/write/palette.ts';
import { courseBetween, destination } from '../../geo/geodesic.ts';
import { checkedPosition, longitudeNear, type Position } from '../../geo/position.ts';
import { Button } from '../ui/button.tsx';
import { attempt, tell } from '../ui/messages.ts';
import { t } from '../ui/preferences.ts';
import { useLegend } from './legend.ts';
import { mapMoves, nudged, screenPoint } from './live-map.ts';
import { mapMode } from './modes.ts';
import { lineFeature, type ShapeStyle, useShapes } from './overlays.ts';
import { Pin } from './pin.tsx';

/** With more points than this in sight, as on a recorded track, their handles would hide the shape. */
const MOST_HANDLES = 120;
/** A side shorter than this has no room for a handle in its middle. */
const SHORTEST_SIDE_PX = 56;
const DRAFT_STYLES: readonly ShapeStyle[] = [
  { type: 'line', paint: { 'line-color': '#fff', 'line-width': 4 } },
  { type: 'line', paint: { 'line-color': hexColour(CHART_COLOURS.ink), 'line-width': 2, 'line-dasharray': [2, 1.5] } },
];

type Ring = readonly Position[];

interface HandlesProps {
  readonly rings: readonly Ring[];
  readonly closed: boolean;
  readonly onChange: (ring: number, points: Position[]) => void;
}

/** A ring's point or, if `added`, the middle of the side that ends at it. */
interface Handle {
  readonly key: string;
  readonly ring: number;
  readonly index: number;
  readonly added: boolean;
  readonly at: Position;
}

function handlesInSight(rings: readonly Ring[], closed: boolean): Handle[] | 'too-many' {
  const handles: Handle[] = [];
  let pointsInSight = 0;
  for (const [ring, points] of rings.entries()) {
    const onScreen = points.map(screenPoint);
    pointsInSight += onScreen.filter((point) => point?.inSight).length;
    if (pointsInSight > MOST_HANDLES) return 'too-many';
    for (const [index, at] of points.entries()) {
      const [from, to] = [onScreen.at(index - 1), onScreen[index]];
      if (to?.inSight) handles.push({ key: `${ring} ${index}`, ring, index, added: false, at });
      if (!from || !to || (index === 0 && !closed) || Math.hypot(to.x - from.x, to.y - from.y) < SHORTEST_SIDE_PX)
        continue;
      const middle = middleOf(points.at(index - 1) as Position, at);
      if (screenPoint(middle)?.inSight)
        handles.push({ key: `${ring} ${index}+`, ring, index, added: true, at: middle });
    }
  }
  return handles;
}

function middleOf(from: Position, to: Position): Position {
  const { distanceM, bearingDeg } = courseBetween(from, to);
  return destination(from, { distanceM: distanceM / 2, bearingDeg });
}

let lastId = 0;

function Handles({ rings, closed, onChange }: HandlesProps): VNode | null {
  const [draft, setDraft] = useState<Handle>();
  const [chosen, choose] = useState<string>();
  const inSight = useMemo(() => handlesInSight(rings, closed), [rings, mapMoves.value]);
  const draftLine = useMemo(() => {
    if (!draft) return [];
    const points = rings[draft.ring];
    const before = closed ? points.at(draft.index - 1) : points[draft.index - 1];
    const next = draft.index + (draft.added ? 0 : 1);
    const after = points[closed ? next % points.length : next];
    return [lineFeature([before, draft.at, after].filter((point) => point !== undefined))];
  }, [draft]);
  useShapes(
    useMemo(() => `shape-draft-${++lastId}`, []),
    draftLine,
    DRAFT_STYLES,
  );
  useLegend(
    inSight === 'too-many'
      ? { title: { en: 'Zoom in to edit the points.', ja: '点を編集するには拡大してください。' } }
      : undefined,
  );
  // A handle must not take a click that is meant for a new shape.
  if (inSight === 'too-many' || mapMode.value) return null;

  const put = ({ ring, index, added, at }: Handle, to: Position): void => {
    const { lat, lon } = checkedPosition(to);
    // An area's longitudes run on without a jump, even across the antimeridian.
    onChange(
      ring,
      rings[ring].toSpliced(index, added ? 0 : 1, { lat, lon: closed ? longitudeNear(lon, at.lon) : lon }),
    );
  };
  const remove = ({ ring, index }: Handle): void => {
    const least = closed ? 3 : 2;
    choose(undefined);
    if (rings[ring].length > least) onChange(ring, rings[ring].toSpliced(index, 1));
    else
      tell({ tone: 'info', text: { en: `It needs at least ${least} points.`, ja: `点は ${least} つ以上必要です。` } });
  };
  const drag = (handle: Handle, to: Position, dropped: boolean): void => {
    choose(undefined);
    setDraft(dropped ? undefined : { ...handle, at: to });
    if (dropped) attempt(() => put(handle, to));
  };
  const onKeyDown = (handle: Handle, event: KeyboardEvent): void => {
    const to = nudged(handle.at, event);
    if (to) attempt(() => put(handle, to));
    if (!handle.added && (event.key === 'Delete' || event.key === 'Backspace')) attempt(() => remove(handle));
  };
  return (
    <>
      {inSight.map((handle) => {
        const { key, index, added, at } = handle;
        const label = added
          ? { en: `Add a point before point ${index + 1}`, ja: `点 ${index + 1} の前に点を追加` }
          : {
              en: `Point ${index + 1}. Arrow keys move it; Delete removes it.`,
              ja: `点 ${index + 1}。矢印キーで移動、Delete で削除します。`,
            };
        return (
          <Pin key={key} position={draft?.key === key ? draft.at : at} onDrag={(to, end) => drag(handle, to, end)}>
            <button
              type="button"
              class="shape-handle"
              data-added={added}
              aria-label={t(label)}
              onClick={() => (added ? attempt(() => put(handle, at)) : choose(chosen === key ? undefined : key))}
              onKeyDown={(event) => onKeyDown(handle, event)}
            />
            {chosen === key && (
              <div class="card shape-remove">
                <Button
                  icon="bin"
                  kind="quiet"
                  label={{ en: 'Remove the point', ja: 'この点を削除' }}
                  onClick={() => remove(handle)}
                />
              </div>
            )}
          </Pin>
        );
      })}
    </>
  );
}

interface LineHandlesProps {
  readonly points: Ring;
  /** What it throws is told to the user, and the line stays as it was. */
  readonly onChange: (points: Position[]) => void;
}

/** Lets a line's points be dragged, added and removed while the component lives. */
export function LineHandles({ points, onChange }: LineHandlesProps): VNode {
  return <Handles rings={useMemo(() => [points], [points])} closed={false} onChange={(_, next) => onChange(next)} />;
}

interface AreaHandlesProps<Item> {
  readonly areas: readonly Item[];
  readonly onChange: (areas: Item[]) => void;
}

/** The same for the outlines and holes of areas. */
export function AreaHandles<Item extends { readonly rings: readonly Ring[] }>(props: AreaHandlesProps<Item>): VNode {
  const { areas, onChange } = props;
  const rings = useMemo(() => areas.flatMap((area) => area.rings), [areas]);
  const change = (ring: number, points: Position[]): void => {
    const edited = (area: Item): Item => ({
      ...area,
      rings: area.rings.map((other) => (other === rings[ring] ? points : other)),
    });
    onChange(areas.map((area) => (area.rings.includes(rings[ring]) ? edited(area) : area)));
  };
  return <Handles rings={rings} closed onChange={change} />;
}
