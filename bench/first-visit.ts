import { computed, isolatedContext, takeMarks } from '../test/support/chromium.ts';
import { serveOverSlowLink } from '../test/support/slow-link.ts';
import { withBuiltPage } from './page.ts';

/** Seconds from asking for the page, whose own download is counted. */
export interface FirstVisitFigures {
  readonly firstPictureS: number;
  /** Target: 20 s. */
  readonly firstFiguresS: number;
  readonly fullCoverageS: number;
  /** The backdrop's tiles come after the coverage's. */
  readonly lastTileS: number;
  readonly tiles: number;
  readonly tilesAskedTwice: number;
}

const BITS_PER_SECOND = 1.5e6;

/** The example of the first screen, on simulated tiles of 105 kB. Undefined if there is no Chromium. */
export function benchFirstVisit(folder: string): Promise<FirstVisitFigures | undefined> {
  return withBuiltPage(folder, async (browser) => {
    const site = await serveOverSlowLink(folder, BITS_PER_SECOND);
    try {
      const page = await (await isolatedContext(browser)).newPage();
      const secondsOf = (ms: number): number => Math.round(ms / 100) / 10;
      const nowS = async (): Promise<number> => secondsOf(await page.evaluate<number>('performance.now()'));
      await page.goto(site.url);
      await page.getByRole('table', { name: 'Area of each zone' }).waitFor({ timeout: 90_000 });
      const firstFiguresS = await nowS();
      await computed(page);
      const fullCoverageS = await nowS();
      const quietMs = await site.untilQuiet();
      const lastTileS = secondsOf(1000 * (await nowS()) - quietMs);
      const preview = (await takeMarks(page)).find(({ name }) => name === 'preview');
      return {
        firstPictureS: secondsOf(preview?.atMs ?? Number.NaN),
        firstFiguresS,
        fullCoverageS,
        lastTileS,
        tiles: site.tileRequests.length,
        tilesAskedTwice: site.tileRequests.length - new Set(site.tileRequests).size,
      };
    } finally {
      await site.close();
    }
  });
}
