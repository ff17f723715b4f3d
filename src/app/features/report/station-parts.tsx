import type { VNode } from 'preact';
import { type ListedSite, listedSites } from '../../../analysis/sites/listing.ts';
import type { Text } from '../../../core/text.ts';
import { courseBetween } from '../../../geo/geodesic.ts';
import type { Position } from '../../../geo/position.ts';
import { calibrationCaption } from '../../../plan/installation.ts';
import type { PlanStation } from '../../../plan/plan.ts';
import type { Antenna } from '../../../propagation/antenna.ts';
import { MODELS, otherModel } from '../../../propagation/models.ts';
import { type Thresholds, zoneOf } from '../../../propagation/zone.ts';
import { ServedChart } from '../../plan-ui/site-summary.tsx';
import { linkWarnings } from '../../state/links.ts';
import { standsOn } from '../../state/site-search.ts';
import { ROLE_NAMES, stationLabel } from '../../state/stations.ts';
import { Warnings } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { ZoneTag } from '../../ui/swatch.tsx';
import { Table } from '../../ui/table.tsx';
import { formatAmount, formatBearing, formatDb, formatDistance, formatHeight, formatPlace } from '../../ui/units.ts';
import type { ReportContents } from './contents.ts';
import { Part, Wide } from './part.tsx';

type Props = { readonly contents: ReportContents };

const POSITION = { title: { en: 'Position', ja: '位置' }, words: true };
const MAST = { title: { en: 'Antenna above ground', ja: 'アンテナ高（地上高）' } };

const place = (position: Position): VNode => <span class="tag">{formatPlace(position)}</span>;

function antennaText(antenna: Antenna | undefined): Text {
  if (!antenna) return { en: 'All round', ja: '無指向性' };
  const bearing = formatBearing(antenna.bearingDeg);
  if (antenna.kind === 'pattern')
    return { en: `Pattern “${antenna.name}” towards ${bearing}`, ja: `パターン「${antenna.name}」、方位 ${bearing}` };
  const { beamwidthDeg, frontToBackDb } = antenna;
  return {
    en: `Beam towards ${bearing}, ${beamwidthDeg}° wide, ${frontToBackDb} dB front to back`,
    ja: `指向性、方位 ${bearing}、半値幅 ${beamwidthDeg}°、前後比 ${frontToBackDb} dB`,
  };
}

export function StationsPart({ contents: { result, plan } }: Props): VNode {
  const title = { en: 'Stations', ja: '受信局と中継局' };
  const off = plan.stations.filter(({ enabled }) => !enabled).map(stationLabel);
  return (
    <Part title={title}>
      <Wide>
        <Table
          label={title}
          columns={[
            { title: { en: 'Name', ja: '名前' } },
            { title: { en: 'Role', ja: '種別' }, words: true },
            POSITION,
            MAST,
            { title: { en: 'Pattern', ja: '指向特性' }, words: true },
          ]}
          rows={result.stations.map((station) => [
            stationLabel(station),
            <span key="role" class="tag">
              {t(ROLE_NAMES[station.role])}
            </span>,
            place(station),
            formatHeight(station.heightM),
            t(antennaText(station.antenna)),
          ])}
        />
      </Wide>
      {result.stations.map(
        (station) =>
          station.calibration && (
            <p key={station.id} class="help">
              {stationLabel(station)}: {t(calibrationCaption(station.calibration))}
            </p>
          ),
      )}
      {off.length > 0 && (
        <p class="help">
          {t({
            en: `Switched off, and left out: ${off.join(', ')}`,
            ja: `オフのため計算に含まない局: ${off.join('、')}`,
          })}
        </p>
      )}
    </Part>
  );
}

function linkCells(from: Position, to: Position, lossDb: number, thresholds: Thresholds): (string | VNode)[] {
  const { distanceM, bearingDeg } = courseBetween(from, to);
  return [
    formatDistance(distanceM),
    formatBearing(bearingDeg),
    Number.isNaN(lossDb) ? '–' : formatDb(lossDb),
    <ZoneTag key="zone" zone={zoneOf(lossDb, thresholds)} />,
  ];
}

/** An adopted site goes by its repeater's name, as on the map. */
function SiteName({
  listed,
  stations,
}: {
  readonly listed: ListedSite;
  readonly stations: readonly PlanStation[];
}): VNode {
  const repeater = stations.find((station) => standsOn(station, listed.site));
  const name = repeater ? stationLabel(repeater) : t(listed.title);
  return (
    <span>
      {listed.alternative ? t({ en: `or ${name}`, ja: `または ${name}` }) : <strong>{name}</strong>}{' '}
      {repeater && <small>{t({ en: 'adopted', ja: '採用済み' })}</small>}
    </span>
  );
}

export function SitesPart({ contents: { search, result } }: Props): VNode | null {
  if (!search || search.sites.length === 0) return null;
  const title = { en: 'Proposed repeater sites', ja: '中継局の地点案' };
  const amount = (size: number): string => formatAmount(size, search.unit);
  const [before, after] = [search.unservedBefore, search.unservedAfter].map(amount);
  return (
    <Part title={title}>
      <p>
        {t({
          en: `Without these sites, ${before} of the target has a loss over ${search.serveDb} dB; with them, ${after}. The map and the areas count only those marked as adopted. A site marked “or” could take the place of the one above it.`,
          ja: `対象のうち損失が ${search.serveDb} dB を超える部分は、中継局を置く前は ${before}、置いた後は ${after} です。地図と面積には「採用済み」の地点だけを含みます。「または」の地点は、その上の地点の代替です。`,
        })}
      </p>
      <ServedChart search={search} />
      <Wide>
        <Table
          label={title}
          columns={[
            { title: { en: 'Site', ja: '地点' } },
            POSITION,
            { title: { en: 'Elevation', ja: '標高' } },
            MAST,
            { title: { en: 'Gained', ja: '増加' } },
            { title: { en: 'Link to', ja: '回線の相手' }, words: true },
            { title: { en: 'Link loss', ja: '回線の損失' } },
          ]}
          rows={listedSites(search).map(({ site, ...listed }) => [
            <SiteName key="site" listed={{ site, ...listed }} stations={result.stations} />,
            place(site),
            formatHeight(site.elevationM),
            formatHeight(site.heightM),
            amount(site.gained),
            stationLabel({ ...site.backhaulTo, role: 'station' }),
            site.backhaulDb === null ? '–' : formatDb(site.backhaulDb),
          ])}
        />
      </Wide>
    </Part>
  );
}

export function LinksPart({ contents: { links, result } }: Props): VNode | null {
  if (links.length === 0) return null;
  const title = { en: 'Repeater links', ja: '中継回線' };
  return (
    <Part title={title}>
      <Wide>
        <Table
          label={title}
          columns={[
            { title: ROLE_NAMES.repeater },
            { title: ROLE_NAMES.station, words: true },
            { title: { en: 'Distance', ja: '距離' } },
            { title: { en: 'Bearing', ja: '局への方位' } },
            { title: { en: 'Loss', ja: '損失' } },
            { title: { en: 'Zone', ja: 'ゾーン' }, words: true },
            { title: MODELS[otherModel(result.settings)].label },
          ]}
          rows={links.map(({ repeater, station, lossDb = Number.NaN, otherDb = Number.NaN }) => [
            stationLabel(repeater),
            stationLabel(station),
            ...linkCells(repeater, station, lossDb, result.settings.thresholds),
            Number.isNaN(otherDb) ? '–' : formatDb(otherDb),
          ])}
        />
      </Wide>
      <Warnings warnings={linkWarnings.value} />
    </Part>
  );
}
