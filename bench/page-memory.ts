import { existsSync, readFileSync } from 'node:fs';
import type { Browser, CDPSession, Page } from 'playwright-core';
import { drawn } from '../test/support/chromium.ts';

const GIVING_BACK_MS = 20_000;

export interface PageMemory {
  /** What the page and its workers hold: their heaps and their buffers. */
  readonly heldMb: number;
  /** Their process, with Chromium's own caches and free lists; NaN where the system does not tell. */
  readonly residentMb: number;
}

interface HeapUsage {
  readonly usedSize: number;
  readonly embedderHeapUsedSize: number;
  readonly backingStorageSize: number;
}

/** Playwright opens no session on a worker, so the question goes through the browser's. */
async function workerUsage(session: CDPSession, targetId: string): Promise<HeapUsage> {
  const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
  const answer = new Promise<HeapUsage>((resolve) => {
    session.on('Target.receivedMessageFromTarget', (event) => {
      const { id, result } = JSON.parse(event.message);
      if (event.sessionId === sessionId && id === 1) resolve(result);
    });
  });
  const message = JSON.stringify({ id: 1, method: 'Runtime.getHeapUsage' });
  await session.send('Target.sendMessageToTarget', { sessionId, message });
  return answer;
}

function residentKb({ id }: { id: number }): number {
  const status = `/proc/${id}/status`;
  return Number(existsSync(status) ? /VmRSS:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1] : Number.NaN);
}

/** After a garbage collection. Chromium must have been started with `gc` exposed. */
export async function pageMemory(browser: Browser, page: Page): Promise<PageMemory> {
  await drawn(page);
  // Buffers are freed by the collection after the one that finds them unused.
  await Promise.all([page, ...page.workers()].map((thread) => (thread as Page).evaluate('gc(), gc()')));
  const [session, pageSession] = [await browser.newBrowserCDPSession(), await page.context().newCDPSession(page)];
  const usages: HeapUsage[] = [await pageSession.send('Runtime.getHeapUsage')];
  for (const { type, targetId } of (await session.send('Target.getTargets')).targetInfos) {
    if (type === 'worker') usages.push(await workerUsage(session, targetId));
  }
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await Promise.all([session.detach(), pageSession.detach()]);
  const bytes = usages.reduce((sum, use) => sum + use.usedSize + use.embedderHeapUsedSize + use.backingStorageSize, 0);
  const renderers = processInfo.filter(({ type }) => type === 'renderer');
  return { heldMb: Math.round(bytes / 1e6), residentMb: Math.round(Math.max(...renderers.map(residentKb)) * 1.024e-3) };
}

/** The same once Chromium has been told that the machine is short of memory, and has given back what it only keeps at hand. */
export async function memoryUnderPressure(browser: Browser, page: Page): Promise<PageMemory> {
  const session = await browser.newBrowserCDPSession();
  await session.send('Memory.simulatePressureNotification', { level: 'critical' });
  await session.detach();
  await page.waitForTimeout(GIVING_BACK_MS);
  return pageMemory(browser, page);
}
