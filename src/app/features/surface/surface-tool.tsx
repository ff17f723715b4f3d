import type { VNode } from 'preact';
import { waterSourcesText } from '../../../core/surface.ts';
import type { Text } from '../../../core/text.ts';
import type { Area } from '../../../geo/shapes.ts';
import type { SurfaceList } from '../../../plan/plan.ts';
import { OBSTACLE_HEIGHT } from '../../../plan/surface-shapes.ts';
import { AreaHandles } from '../../map/shape-handles.tsx';
import { ListEditor } from '../../plan-ui/list-editor.tsx';
import { ask } from '../../state/ask.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { result, resultIsCurrent } from '../../state/result.ts';
import { surfaceShapes } from '../../state/terrain.ts';
import { Conclusion } from '../../ui/conclusion.tsx';
import { Notice } from '../../ui/notice.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { Section } from '../../ui/section.tsx';
import { formatAmount } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { CoverList } from './cover-list.tsx';
import { drawSurfaceShape, editSurfaceShapes, importSurfaceShapes } from './surface-edits.ts';
import { ShoresOnMap } from './surface-on-map.ts';
import './surface.css';

/** Looking for handles among more corners than this would slow every move of the map. */
const MOST_EDITABLE_CORNERS = 5000;

const LISTS: Readonly<Record<SurfaceList, { readonly title: Text; readonly help: Text }>> = {
  obstacles: {
    title: { en: 'Obstacles', ja: '障害物' },
    help: {
      en: 'A terminal, a row of cranes or a planned building, with its height above the ground or water. In a file, that is the property heightM.',
      ja: 'ターミナル、クレーンの列、計画中の建物などです。高さは地面または水面から測り、ファイルでは属性 heightM で指定します。',
    },
  },
  waterAreas: {
    title: { en: 'Your water', ja: '水域の指定' },
    help: {
      en: 'Where the map shows land that is not there.',
      ja: '実際にはない陸地が表示されている範囲を指定します。',
    },
  },
  landAreas: {
    title: { en: 'Your land', ja: '陸地の指定' },
    help: {
      en: 'Where it shows water on a polder or on new ground.',
      ja: '干拓地や埋立地が水域として表示されている範囲を指定します。',
    },
  },
};

function heightField(name: string, index: number): VNode {
  const { obstacles } = plan.value;
  return (
    <div class="obstacle-height">
      <NumberField
        field={OBSTACLE_HEIGHT}
        label={{ en: `Height of ${name}`, ja: `${name} の高さ` }}
        measure="height"
        value={obstacles[index].heightM}
        onChange={(heightM) => editPlan({ obstacles: obstacles.with(index, { ...obstacles[index], heightM }) })}
      />
    </div>
  );
}

function ShapeSection({ list }: { readonly list: SurfaceList }): VNode {
  const shapes: readonly Area[] = plan.value[list];
  const corners = shapes.reduce((sum, { rings }) => rings.reduce((count, ring) => count + ring.length, sum), 0);
  return (
    <Section title={LISTS[list].title} aside={shapes.length > 0 && shapes.length}>
      <div class="stack">
        <ListEditor
          list={list}
          help={LISTS[list].help}
          addLabel={{ en: 'Draw', ja: '描く' }}
          onAdd={() => drawSurfaceShape(list)}
          onImport={(files) => importSurfaceShapes(list, files)}
          itemOf={list === 'obstacles' ? heightField : undefined}
        />
      </div>
      {corners <= MOST_EDITABLE_CORNERS && (
        <AreaHandles areas={shapes} onChange={(next) => editSurfaceShapes(list, next)} />
      )}
    </Section>
  );
}

/** What the obstacles hide, if there are any, and what decided the shore. */
function Summary(): VNode | null {
  const about = resultIsCurrent.value ? result.value : undefined;
  const shapes = surfaceShapes.value;
  const { value, progress, error } = useAnswer(
    async (task) =>
      about && shapes.obstacles.length > 0 ? ask('surface', 'obstacleCost', shapes, { ...task, about }) : undefined,
    [about],
  );
  if (!result.value) return null;
  const sources = waterSourcesText(result.value.waterSources);
  const shore = {
    en: `Water is told from land by ${sources.en}.`,
    ja: `水域と陸地は、${sources.ja}で判別しています。`,
  };
  const [lost, shadow] = [value?.reliableLostKm2 ?? 0, value?.shadowGainedKm2 ?? 0].map((km2) =>
    formatAmount(km2, 'km2'),
  );
  const cost = value && {
    en: `With the obstacles, ${lost} less water is reliable, and ${shadow} more is in shadow.`,
    ja: `障害物により、安定して受信できる水域は ${lost} 減り、不感の水域は ${shadow} 増えます。`,
  };
  return (
    <div class="section stack" aria-busy={!about || progress !== undefined}>
      <Conclusion text={cost ?? shore} />
      {cost && <p class="help">{t(shore)}</p>}
      {progress && !cost && shapes.obstacles.length > 0 && <ProgressBar progress={progress} />}
      {error && <Notice tone="error" text={error} />}
    </div>
  );
}

export function SurfaceTool(): VNode {
  return (
    <>
      <Summary />
      <ShapeSection list="obstacles" />
      <ShapeSection list="waterAreas" />
      <ShapeSection list="landAreas" />
      <Section title={{ en: 'Cover maps', ja: '土地被覆図' }}>
        <div class="stack">
          <CoverList />
        </div>
      </Section>
      <ShoresOnMap />
    </>
  );
}
