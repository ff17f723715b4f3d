import type { VNode } from 'preact';
import { type ListedSite, listedSites } from '../../../analysis/sites/listing.ts';
import type { SiteSearch } from '../../../analysis/sites/search.ts';
import { type Text, verbatim } from '../../../core/text.ts';
import { MODELS, otherModel } from '../../../propagation/models.ts';
import { settings } from '../../state/plan.ts';
import { adopt, isAdopted, pointedSite, siteAnswer } from '../../state/site-search.ts';
import { stationLabel } from '../../state/stations.ts';
import { Button } from '../../ui/button.tsx';
import { t } from '../../ui/preferences.ts';
import { Fold } from '../../ui/section.tsx';
import { formatAmount, formatDb, formatHeight, formatPlace } from '../../ui/units.ts';

interface SiteProps {
  readonly listed: ListedSite;
  readonly unit: SiteSearch['unit'];
}

/** Handlers that mark a site as pointed at, by the pointer or the keyboard. */
export function pointingAt(
  label: string,
): Record<'onPointerEnter' | 'onPointerLeave' | 'onFocusIn' | 'onFocusOut', () => void> {
  const point = (): string => (pointedSite.value = label);
  const leave = (): undefined => (pointedSite.value = undefined);
  return { onPointerEnter: point, onPointerLeave: leave, onFocusIn: point, onFocusOut: leave };
}

export function SiteBadge({ listed }: Pick<SiteProps, 'listed'>): VNode {
  return (
    <span
      class="site-badge"
      data-alternative={listed.alternative > 0}
      data-pointed={pointedSite.value === listed.label}
    >
      {listed.label}
    </span>
  );
}

/** It stays enabled once the site is adopted, so that the keyboard keeps its place. */
export function AdoptButton({ listed: { site, alternative } }: Pick<SiteProps, 'listed'>): VNode {
  const adopted = isAdopted(site);
  // With several, the button that adopts them all leads.
  const isOnlySite = siteAnswer.value?.search.sites.length === 1;
  return (
    <Button
      kind={adopted ? 'quiet' : alternative === 0 && isOnlySite ? 'primary' : 'plain'}
      label={adopted ? { en: 'Adopted', ja: '採用済み' } : { en: 'Adopt', ja: '採用' }}
      onClick={() => adopted || adopt([site])}
    />
  );
}

function facts({ listed: { site, order, alternative }, unit }: SiteProps): Text[] {
  const [ground, alone, left] = [
    formatHeight(site.elevationM),
    formatAmount(site.alone, unit),
    formatAmount(site.unservedAfter, unit),
  ];
  const station = stationLabel({ ...site.backhaulTo, role: 'station' });
  const link = site.backhaulDb === null ? undefined : formatDb(site.backhaulDb);
  const [other, otherDb] = [MODELS[otherModel(settings.value)].label, formatDb(site.backhaulOtherDb ?? 0)];
  const doubt = site.linkIsDoubtful ? { en: ': it may fail', ja: '、通じないおそれ' } : verbatim('');
  return [
    { en: `${formatPlace(site)} · ground ${ground}`, ja: `${formatPlace(site)} · 標高 ${ground}` },
    link
      ? {
          en: `${link} to ${station} (${other.en} ${otherDb}${doubt.en})`,
          ja: `${station} まで ${link}（${other.ja} ${otherDb}${doubt.ja}）`,
        }
      : { en: `The link to ${station} is unknown`, ja: `${station} までの損失は不明` },
    ...(order > 1 ? [{ en: `By itself it adds ${alone}`, ja: `単独では +${alone}` }] : []),
    ...(alternative > 0
      ? [{ en: `In place of ${order} it leaves ${left}`, ja: `${order} と入れ替えると残り ${left}` }]
      : []),
  ];
}

function SiteRow(props: SiteProps): VNode {
  const { listed, unit } = props;
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for the fields of a form.
    <div class="site" role="group" aria-label={t(listed.title)} {...pointingAt(listed.label)}>
      <SiteBadge listed={listed} />
      <p class="clipped">
        <strong>+{formatAmount(listed.site.gained, unit)}</strong> {listed.site.name}
      </p>
      <AdoptButton listed={listed} />
      <ul class="help">
        {facts(props).map((fact) => (
          <li key={fact.en}>{t(fact)}</li>
        ))}
      </ul>
    </div>
  );
}

export function SiteList({ search }: { readonly search: SiteSearch }): VNode {
  const all = listedSites(search);
  return (
    <ol class="site-list">
      {search.sites.map((_, slot) => {
        const [chosen, ...others] = all.filter(({ order }) => order === slot + 1);
        return (
          <li key={chosen.label}>
            <SiteRow listed={chosen} unit={search.unit} />
            {others.length > 0 && (
              <Fold
                title={{
                  en: others.length === 1 ? 'One alternative' : `${others.length} alternatives`,
                  ja: `代替地 ${others.length} か所`,
                }}
              >
                {others.map((listed) => (
                  <SiteRow key={listed.label} listed={listed} unit={search.unit} />
                ))}
              </Fold>
            )}
          </li>
        );
      })}
    </ol>
  );
}
