import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import type { Area } from '../../geo/shapes.ts';
import type { DroppedFile } from '../../terrain/input.ts';
import { drawShape } from '../map/drawing.ts';
import { showPositions } from '../map/live-map.ts';
import { AreaHandles } from '../map/shape-handles.tsx';
import { editPlan, plan } from '../state/plan.ts';
import { type AreaList, appendTo, type PlanList, removeFrom, replaceList } from '../state/plan-lists.ts';
import { Button, FileButton } from '../ui/button.tsx';
import { bytesOf, droppedFile } from '../ui/files.ts';
import { tell } from '../ui/messages.ts';
import { t } from '../ui/preferences.ts';

/** A longer list is only counted. */
const MOST_LISTED = 200;

interface ListProps {
  readonly list: Exclude<PlanList, 'routes'>;
  /** What the list does. */
  readonly help: Text;
  readonly addLabel: Text;
  readonly onAdd: () => unknown;
  readonly onImport: (files: DroppedFile[]) => unknown;
  /** What an item's line holds, if more than its name. */
  readonly itemOf?: (name: string, index: number) => VNode;
}

/** One of the plan's lists, with buttons that add to it and delete from it. */
export function ListEditor({ list, help, addLabel, onAdd, onImport, itemOf }: ListProps): VNode {
  const names = plan.value[list].map(({ name }, index) => name || `No. ${index + 1}`);
  return (
    <>
      <p class="help">{t(help)}</p>
      {names.length > 0 && names.length <= MOST_LISTED && (
        <ul class="short-list">
          {names.map((name, index) => (
            <li key={index} class="field">
              {itemOf?.(name, index) ?? <span class="clipped">{name}</span>}
              <Button
                kind="icon"
                icon="bin"
                label={{ en: `Delete ${name}`, ja: `${name} を削除` }}
                onClick={() => removeFrom(list, index)}
              />
            </li>
          ))}
        </ul>
      )}
      <div class="row">
        <Button icon="plus" label={addLabel} onClick={onAdd} />
        <FileButton
          icon="upload"
          pick="files"
          label={{ en: 'Import', ja: '読み込む' }}
          onFiles={(files) => onImport(files.map(droppedFile))}
        />
        {names.length > 1 && (
          <Button
            kind="quiet"
            label={{ en: 'Delete all', ja: 'すべて削除' }}
            onClick={() => editPlan({ [list]: [] })}
          />
        )}
      </div>
    </>
  );
}

async function drawArea(list: AreaList): Promise<void> {
  const outline = await drawShape('polygon');
  if (outline) appendTo(list, [{ name: '', rings: [outline] }]);
}

export async function importAreas(list: AreaList, files: readonly DroppedFile[]): Promise<void> {
  const { readAreas } = await import('../../formats/read/areas.ts');
  const read = async (file: DroppedFile): Promise<Area[]> =>
    readAreas(await bytesOf(file), ({ text }) => tell({ tone: 'warning', text }));
  const areas = (await Promise.all(files.map(read))).flat();
  appendTo(list, areas);
  showPositions(areas.flatMap(({ rings: [outline] }) => outline));
}

/** A list of polygons. While it is in sight, their corners can be dragged on the map. */
export function AreaEditor({ list, help }: { readonly list: AreaList; readonly help: Text }): VNode {
  return (
    <>
      <ListEditor
        list={list}
        help={help}
        addLabel={{ en: 'Draw', ja: '描く' }}
        onAdd={() => drawArea(list)}
        onImport={(files) => importAreas(list, files)}
      />
      <AreaHandles areas={plan.value[list]} onChange={(areas) => replaceList(list, areas)} />
    </>
  );
}

export function StudyAreaEditor(): VNode {
  const help = {
    en: 'Draw or import the water that you answer for, such as a port or a fairway: GeoJSON, KML, KMZ or a zipped shapefile. Without polygons, it is all within the stations’ radius.',
    ja: '港や航路筋など、調べたい水域を描くか読み込みます（GeoJSON、KML、KMZ、ZIP のシェープファイル）。指定がなければ、受信局の計算半径内のすべてが対象です。',
  };
  return <AreaEditor list="targetAreas" help={help} />;
}
