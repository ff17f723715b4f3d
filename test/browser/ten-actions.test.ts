import { expect, test } from 'vitest';
import { accessibilityFaults, computed, FEW_PIXELS, screenPoints, screenshot, useApp } from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';

const OWN_SITE = { lat: 57.8, lon: 11.735 };
const SIZES = {
  desktop: { viewport: { width: 1180, height: 720 } },
  phone: { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true },
};
const WORDS = {
  en: {
    sites: 'Find repeater sites',
    count: 'Number of sites',
    adopt: 'Adopt both',
    report: 'Report',
    print: 'Print',
    raise: 'Raise the panel',
    repeater: 'Repeater',
  },
  ja: {
    sites: '中継局の地点を探す',
    count: '中継局の数',
    adopt: 'すべてを採用',
    report: '報告書',
    print: '印刷',
    raise: 'パネルを上げる',
    repeater: '中継局',
  },
};
/** Two walks have each size and each language. All four are taken when there are pictures to look at. */
const WALKS = [
  ['desktop', 'en'],
  ['phone', 'ja'],
  ...(process.env.SHIMAKAGE_SCREENSHOTS
    ? [
        ['desktop', 'ja'],
        ['phone', 'en'],
      ]
    : []),
];

describeWith(['chromium'], 'from the first screen to a printed report', () => {
  const app = useApp({ open: false, ...FEW_PIXELS });

  test.each(WALKS)('an own station with two repeaters takes at most ten actions: %s, %s', async (size, language) => {
    const prepare = (context) => context.addInitScript('print = () => (globalThis.printed = true)');
    const page = await app.open({ ...SIZES[size], locale: language, prepare });
    const words = WORDS[language];
    let actions = 0;
    const act = async (action) => {
      await action();
      await computed(page);
      await screenshot(page, `walk-${size}-${language}-${++actions}`);
    };
    const button = (name) => page.getByRole('button', { name }).filter({ visible: true }).first();
    const use = (control) => act(() => (size === 'phone' ? control.tap() : control.click()));

    const [{ x, y }] = await screenPoints(page, [OWN_SITE]);
    await act(() => (size === 'phone' ? page.touchscreen.tap(x, y) : page.mouse.click(x, y)));
    if (size === 'phone') await use(button(words.raise));
    await use(button(words.sites));
    const count = page.getByRole('textbox', { name: words.count });
    await use(count);
    await act(() => count.fill('2').then(() => count.press('Enter')));
    await use(button(words.adopt));
    expect(await accessibilityFaults(page)).toEqual([]);
    await use(button(words.report));
    await page.locator('.report-map image').first().waitFor();
    await use(button(words.print));

    expect(await page.evaluate('printed')).toBe(true);
    expect(actions).toBeLessThanOrEqual(10);
    const report = await page.locator('.report-paper').innerText();
    for (const name of [`${words.repeater} 1`, `${words.repeater} 2`]) expect(report).toContain(name);
    expect(report).not.toContain('57.82700');
    expect(await accessibilityFaults(page)).toEqual([]);
    if (process.env.SHIMAKAGE_SCREENSHOTS)
      await page.pdf({
        path: `${process.env.SHIMAKAGE_SCREENSHOTS}/walk-${size}-${language}.pdf`,
        preferCSSPageSize: true,
      });
  });
});
