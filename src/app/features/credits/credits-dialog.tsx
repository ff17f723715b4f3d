import type { VNode } from 'preact';
import { Dialog } from '../../ui/dialog.tsx';
import { providersOf } from './providers.ts';

/** The attribution that the makers of Terrain Tiles require, word for word (tilezen/joerd, docs/attribution.md). */
const TERRAIN_TILES_SOURCES: readonly string[] = [
  'ArcticDEM terrain data DEM(s) were created from DigitalGlobe, Inc., imagery and funded under National Science Foundation awards 1043681, 1559691, and 1542736;',
  'Australia terrain data © Commonwealth of Australia (Geoscience Australia) 2017;',
  'Austria terrain data © offene Daten Österreichs – Digitales Geländemodell (DGM) Österreich;',
  'Canada terrain data contains information licensed under the Open Government Licence – Canada;',
  'Europe terrain data produced using Copernicus data and information funded by the European Union - EU-DEM layers;',
  'Global ETOPO1 terrain data U.S. National Oceanic and Atmospheric Administration',
  'Mexico terrain data source: INEGI, Continental relief, 2016;',
  'New Zealand terrain data Copyright 2011 Crown copyright (c) Land Information New Zealand and the New Zealand Government (All rights reserved);',
  'Norway terrain data © Kartverket;',
  'United Kingdom terrain data © Environment Agency copyright and/or database right 2015. All rights reserved;',
  'United States 3DEP (formerly NED) and global GMTED2010 and SRTM terrain data courtesy of the U.S. Geological Survey.',
];

interface CreditsDialogProps {
  readonly credits: readonly string[];
  readonly onClose: () => void;
}

export function CreditsDialog({ credits, onClose }: CreditsDialogProps): VNode {
  return (
    <Dialog title={{ en: 'Credits', ja: '出典' }} onClose={onClose}>
      {credits.map((credit) => (
        <div key={credit} class="credit">
          <p>{credit.replace(/; see github\.com\S+$/, '')}</p>
          {credit.startsWith('Terrain Tiles by Mapzen') && (
            <ul class="help" lang="en">
              {TERRAIN_TILES_SOURCES.map((source) => (
                <li key={source}>{source}</li>
              ))}
            </ul>
          )}
          {providersOf([credit]).map(({ url }) => (
            <a key={url} href={url} target="_blank" rel="noreferrer">
              {url.replace(/^https:\/\/(www\.)?|\/$/g, '')}
            </a>
          ))}
        </div>
      ))}
    </Dialog>
  );
}
