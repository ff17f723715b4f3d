import {
  chosenReceiver,
  chosenStationId,
  closeLog,
  ignoresLevels,
  logRequest,
  openLog,
  shownComparison,
} from './log-state.ts';
import './ais.css';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { LogRequest, LogSummary } from '../../../../workers/services/ais.ts';
import { ask } from '../../state/ask.ts';
import { result, resultIsCurrent } from '../../state/result.ts';
import { selectedStation, stationOptions } from '../../state/stations.ts';
import { closeTool, openTools } from '../../state/workspace.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { Select, Switch } from '../../ui/choice.tsx';
import { droppedFile } from '../../ui/files.ts';
import { Notice, Warnings } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { useAnswer } from '../../ui/use-work.ts';
import { CalibrationSection } from './calibration-section.tsx';
import { ExportFold } from './export-fold.tsx';
import { FitSection } from './fit-section.tsx';
import { LevelsSection } from './levels-section.tsx';
import { LinesFold, ReceiverChoice, TimeOptions } from './log-details.tsx';
import { MapSection } from './map-section.tsx';
import { RangeSection } from './range-section.tsx';
import { openSimulatedLog, SIMULATED_RECEIVER } from './sample.ts';
import { ShipsSection } from './ships-section.tsx';

const WORDS = {
  purpose: {
    en: "See where your receiver really hears ships, and correct the map with what its own log shows. Drop the station's log anywhere on the page, or choose it here.",
    ja: '受信機が実際に船を受信できた場所を予測と重ね、そのログで地図を補正します。局のログをページにドロップするか、ここで選んでください。',
  },
  formats: {
    en: 'NMEA, JSON lines or CSV; plain, or as .gz, .zip or .zst. An hour with signal levels, or a few days with time stamps, is enough. The log never leaves this device.',
    ja: 'NMEA、JSON Lines、CSV に対応します（.gz、.zip、.zst も可）。受信レベル付きなら 1 時間、時刻だけなら数日分あれば十分です。ログがこの端末の外へ送られることはありません。',
  },
  simulated: {
    en: 'This log is simulated. It shows how the comparison works, and says nothing of real reception.',
    ja: 'これは模擬ログです。比較の使い方を示すためのもので、実際の受信状況ではありません。',
  },
  noStation: {
    en: 'Place the station that heard this log on the map, or switch it on.',
    ja: 'このログを受信した局を地図に置くか、オンにしてください。',
  },
} as const;

function LogChooser(): VNode {
  return (
    <div class="section">
      <p>{t(WORDS.purpose)}</p>
      <div class="row">
        <FileButton
          kind="primary"
          icon="upload"
          pick="files"
          label={{ en: 'Choose a log', ja: 'ログを選ぶ' }}
          onFiles={(files) => openLog(files.map(droppedFile))}
        />
        <Button label={{ en: 'Try a simulated log', ja: '模擬ログで試す' }} onClick={openSimulatedLog} />
      </div>
      <p class="help">{t(WORDS.formats)}</p>
    </div>
  );
}

function Comparison({ request, log }: { readonly request: LogRequest; readonly log: LogSummary }): VNode {
  const about = result.value;
  const stations = about?.stations ?? [];
  const wantedId = chosenStationId.value ?? selectedStation.value?.id;
  const station = Math.max(
    0,
    stations.findIndex(({ id }) => id === wantedId),
  );
  const receiver = chosenReceiver.value;
  const ignoreLevels = ignoresLevels.value;
  const work = useAnswer(
    async (task) => about && ask('ais', 'compare', { station, receiver, ignoreLevels }, { ...task, about }),
    [about?.job, about?.settings.thresholds.join(), station, receiver, ignoreLevels],
  );
  const view = work.value;
  useEffect(() => {
    shownComparison.value = view;
  }, [view]);
  useEffect(
    () => (): void => {
      shownComparison.value = undefined;
      if (openTools.peek().drawer === 'ais-ship') closeTool('drawer');
    },
    [],
  );

  return (
    <div aria-busy={work.progress !== undefined}>
      <div class="section ais-choices">
        {log.receivers.some(({ name }) => name === SIMULATED_RECEIVER) && <Notice tone="info" text={WORDS.simulated} />}
        {stations.length > 1 && (
          <Select
            label={{ en: 'Heard at', ja: '受信した局' }}
            value={stations[station].id}
            options={stationOptions(stations)}
            onChange={(id) => (chosenStationId.value = id)}
          />
        )}
        <ReceiverChoice receivers={log.receivers} />
        {!about && <Notice tone="info" text={WORDS.noStation} />}
        {work.progress && <ProgressBar progress={work.progress} onCancel={closeLog} />}
        {work.error && <Notice tone="error" text={work.error} />}
        <Warnings warnings={(view ?? log).warnings} />
      </div>
      {view && about && (
        <CalibrationSection
          view={view}
          stationId={stations[station].id}
          isSettled={!work.progress && resultIsCurrent.value}
        />
      )}
      {view && <MapSection view={view} />}
      {view?.ranges.some(({ heardKm }) => heardKm > 0) && <RangeSection ranges={view.ranges} />}
      {view && view.analysis.models.length > 0 && <LevelsSection analysis={view.analysis} />}
      {view && <FitSection view={view} />}
      {view && view.shipCount > 0 && <ShipsSection view={view} />}
      <div class="section">
        {(ignoreLevels || view?.analysis.levelCount !== undefined) && (
          <Switch
            label={{ en: "Use the log's levels", ja: 'ログの受信レベルを使う' }}
            checked={!ignoreLevels}
            onChange={(uses) => (ignoresLevels.value = !uses)}
          />
        )}
        {view && <ExportFold ready={!work.progress} />}
        <LinesFold log={log} view={view} request={request} />
      </div>
    </div>
  );
}

function OpenLog({ request }: { readonly request: LogRequest }): VNode {
  const { value: log, progress, error } = useAnswer((task) => ask('ais', 'open', request, task), []);
  const names = request.files.map(({ name }) => name).join(', ');
  return (
    <>
      <div class="section ais-log" aria-busy={progress !== undefined}>
        <div class="row ais-files">
          <strong class="clipped" title={names}>
            {names}
          </strong>
          <Button kind="icon" icon="close" label={{ en: 'Close the log', ja: 'ログを閉じる' }} onClick={closeLog} />
        </div>
        {progress && <ProgressBar progress={{ ...progress, stage: 'read' }} onCancel={closeLog} />}
        {error && <Notice tone="error" text={error} />}
        {error && (request.dateOrder || error.en.includes('--date-order')) && <TimeOptions request={request} />}
      </div>
      {log && <Comparison request={request} log={log} />}
      {error && <LogChooser />}
    </>
  );
}

export function AisTool(): VNode {
  const request = logRequest.value;
  return request ? <OpenLog key={request.id} request={request} /> : <LogChooser />;
}
