import type { VNode } from 'preact';
import { LIMITS } from '../../../core/limits.ts';
import { rounded } from '../../../core/numbers.ts';
import type { Text } from '../../../core/text.ts';
import type { Link } from '../../../propagation/link.ts';
import { modelOf } from '../../../propagation/models.ts';
import { EDGE_PRESETS, type EdgeScene, type EdgeVariable } from '../../../propagation/what-if.ts';
import { zoneOf } from '../../../propagation/zone.ts';
import { Ends } from '../../plan-ui/path-ends.tsx';
import { PathOnMap } from '../../plan-ui/path-on-map.tsx';
import { thresholdsAre } from '../../state/budget.ts';
import { profileTarget } from '../../state/path.ts';
import { plan } from '../../state/plan.ts';
import { result } from '../../state/result.ts';
import { selectedStation } from '../../state/stations.ts';
import { startFrom, whatIf } from '../../state/what-if.ts';
import { Button } from '../../ui/button.tsx';
import { Presets, Segments } from '../../ui/choice.tsx';
import { Conclusion, Details } from '../../ui/conclusion.tsx';
import { Notice } from '../../ui/notice.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';
import { formatDb, formatDistance, formatHeight, withArticle } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { CurveChart, type CurveProps, NoCurve, PresentLoss } from './curve-chart.tsx';
import { answerWhatIf, type EdgeAnswer } from './edge-answer.ts';

const VARIABLES: Readonly<Record<EdgeVariable, Pick<CurveProps, 'title' | 'measure'>>> = {
  edgeHeightM: { title: { en: 'Edge height', ja: 'エッジ高' }, measure: 'height' },
  edgeAtM: { title: { en: 'Edge position', ja: 'エッジの位置' }, measure: 'distance' },
  distanceM: { title: { en: 'Distance', ja: '距離' }, measure: 'distance' },
};

const STARTS = [
  { id: 'blank', name: { en: 'One hill in open water', ja: '海上の山 1 つ' } },
  { id: 'path', name: { en: 'A path on the map', ja: '地図上の経路' } },
];

const OUTCOMES = {
  reliable: { en: 'is heard reliably', ja: '安定して受信できます' },
  marginal: { en: 'is heard only at times', ja: '受信が途切れがちです' },
  shadow: { en: 'is not heard', ja: '受信できません' },
  unknown: { en: 'cannot be judged', ja: '判定できません' },
} as const;

const HIGHEST_EDGE_M = 9000;

function ShortPathNotice({ link, distanceM }: { readonly link: Link; readonly distanceM: number }): VNode | null {
  const { label, shortestPathM = 0 } = modelOf(link);
  const text = {
    en: `${label.en} is not stated for paths under ${shortestPathM} m. Its formulas are applied there unchanged.`,
    ja: `${shortestPathM} m 未満の経路は ${label.ja} の適用範囲外ですが、式をそのまま適用しています。`,
  };
  return distanceM < shortestPathM ? <Notice tone="warning" text={text} /> : null;
}

function SceneFields({ answer: { scene, over } }: { readonly answer: EdgeAnswer }): VNode {
  const edit = (changes: Partial<EdgeScene>): void => {
    whatIf.value = { ...whatIf.peek(), typed: { over, scene: { ...scene, ...changes } } };
  };
  const { distanceM, edgeAtM, edgeHeightM } = scene;
  return (
    <div class="stack radio-fields">
      <NumberField
        field={{ label: VARIABLES.edgeHeightM.title, unit: 'm', min: 0, max: HIGHEST_EDGE_M }}
        measure="height"
        value={rounded(edgeHeightM, 2)}
        onChange={(heightM) => edit({ edgeHeightM: heightM })}
      />
      <NumberField
        field={{
          label: { en: 'Edge from the station', ja: '局からエッジまで' },
          unit: 'km',
          min: 0.001,
          max: Math.floor(distanceM - 1) / 1000,
        }}
        measure="distance"
        value={Math.round(edgeAtM) / 1000}
        onChange={(atKm) => edit({ edgeAtM: 1000 * atKm })}
      />
      <NumberField
        field={{ label: VARIABLES.distanceM.title, unit: 'km', min: 0.1, max: LIMITS.pathKm }}
        measure="distance"
        value={Math.round(distanceM) / 1000}
        onChange={(km) => edit({ distanceM: 1000 * km, edgeAtM: (1000 * km * edgeAtM) / distanceM })}
      />
    </div>
  );
}

/** What the curve rests on, and what it leaves out. */
function basisOf({ scene, link, path, variable, thresholds }: EdgeAnswer): string {
  const station = formatHeight(link.stationHeightM + scene.stationGroundM);
  const ship = formatHeight(link.shipHeightM + scene.shipGroundM);
  const sentences: (Text | false | undefined)[] = [
    {
      en: `${link.frequencyMhz} MHz, antennas ${station} and ${ship} above the water, no antenna pattern. `,
      ja: `${link.frequencyMhz} MHz、アンテナは水面上 ${station} と ${ship}。アンテナの指向性は含みません。`,
    },
    modelOf(link).earthRadiusM(link) === Number.POSITIVE_INFINITY && {
      en: 'Flat Earth. ',
      ja: '平面大地です。',
    },
    !thresholdsAre(thresholds) && {
      en: "The zones are the figure's, not the map's. ",
      ja: 'ゾーンは地図ではなく図のしきい値によります。',
    },
    variable === 'distanceM' && { en: 'The edge keeps its share of the way. ', ja: 'エッジの位置は距離に比例します。' },
    path && {
      en: `Only the main edge is kept; the whole path loses ${formatDb(path.loss.totalDb)}.`,
      ja: `主エッジだけを残しています。経路全体の損失は ${formatDb(path.loss.totalDb)} です。`,
    },
    path !== undefined &&
      path.antennaDb > 0 && {
        en: ` The map adds ${formatDb(path.antennaDb)} for the pattern.`,
        ja: `地図ではさらに指向性の ${formatDb(path.antennaDb)} が加わります。`,
      },
    path?.calibrationDb !== undefined && {
      en: ` The map adds ${formatDb(path.calibrationDb)} from the station's calibration.`,
      ja: `地図ではさらに補正の ${formatDb(path.calibrationDb)} が加わります。`,
    },
  ];
  return sentences.map((sentence) => (sentence ? t(sentence) : '')).join('');
}

function conclusionOf({ scene, curve, thresholds, path }: EdgeAnswer): Text {
  const outcome = OUTCOMES[zoneOf(curve.totalDb[curve.present], thresholds)];
  const [height, at, distance] = [
    formatHeight(scene.edgeHeightM),
    formatDistance(scene.edgeAtM),
    formatDistance(scene.distanceM),
  ];
  // The real path may have other hills, and a worse verdict.
  if (path) {
    return {
      en: `If ${withArticle(height).toLowerCase()} hill ${at} out is all that is in the way, a ship ${distance} away ${outcome.en}.`,
      ja: `遮るものが ${at} 先の高さ ${height} の山だけなら、${distance} 先の船は${outcome.ja}。`,
    };
  }
  if (scene.edgeHeightM === 0)
    return {
      en: `A ship ${distance} away over open water ${outcome.en}.`,
      ja: `開けた海上で ${distance} 先の船は、${outcome.ja}。`,
    };
  return {
    en: `Behind ${withArticle(height).toLowerCase()} hill ${at} out, a ship ${distance} away ${outcome.en}.`,
    ja: `${at} 先に高さ ${height} の山があると、${distance} 先の船は${outcome.ja}。`,
  };
}

export function WhatIfTool(): VNode {
  const question = whatIf.value;
  const onPath = question.start === 'path';
  const inputs = [question, plan.value, selectedStation.value?.id, profileTarget.value, result.value?.job];
  const work = useAnswer((task) => answerWhatIf(question, task), inputs);
  const answer = work.value;
  const chart = answer && { curve: answer.curve, thresholds: answer.thresholds, ...VARIABLES[answer.variable] };
  const shortestM = answer?.variable === 'distanceM' ? answer.curve.xM[0] : answer?.scene.distanceM;
  return (
    <div class="drawer-split" aria-busy={work.progress !== undefined}>
      <div class="drawer-main">
        {answer && <Conclusion text={conclusionOf(answer)} />}
        <div class="row what-if-controls">
          <Presets
            layout="bare"
            label={{ en: 'Start from', ja: '元にする条件' }}
            presets={STARTS}
            chosenId={question.start}
            otherwise={EDGE_PRESETS.find(({ id }) => id === question.start)?.name ?? STARTS[0].name}
            onChoose={({ id }) => startFrom(id)}
          />
          <Segments
            layout="bare"
            label={{ en: 'What varies', ja: '変える量' }}
            value={question.variable}
            options={(Object.keys(VARIABLES) as EdgeVariable[]).map((value) => ({
              value,
              label: VARIABLES[value].title,
            }))}
            onChange={(variable) => (whatIf.value = { ...question, variable })}
          />
        </div>
        {onPath && !answer?.path && <Ends />}
        {chart ? <CurveChart {...chart} /> : <NoCurve work={work} />}
        {answer?.path && <PathOnMap path={answer.path} />}
      </div>
      {answer && chart && (
        <div class="drawer-side">
          <PresentLoss {...chart} note={t(modelOf(answer.link).label)} />
          <SceneFields answer={answer} />
          <p class="help">{basisOf(answer)}</p>
          <ShortPathNotice link={answer.link} distanceM={Number(shortestM)} />
          {JSON.stringify(answer.scene) !== answer.over && (
            <div class="row">
              <Button
                kind="quiet"
                icon="undo"
                label={{ en: 'Back to the starting values', ja: '最初の値に戻す' }}
                onClick={() => startFrom(question.start)}
              />
            </div>
          )}
          <Details>
            <Presets
              layout="wide"
              label={{ en: "Draw a figure of Yamamoto's paper", ja: '山本の論文の図を再現する' }}
              presets={EDGE_PRESETS}
              chosenId={question.start}
              otherwise={{ en: 'None', ja: 'なし' }}
              onChoose={({ id, variable }) => startFrom(id, variable)}
            />
          </Details>
        </div>
      )}
    </div>
  );
}
