// A user's program. .ci/package type-checks and runs it against the installed package.
import { type CoverageResult, coverage, path, ShimakageError } from 'shimakage';

function ensure(holds: boolean, what: string): void {
  if (!holds) throw new Error(`The installed package fails this: ${what}.`);
}

export async function check(pageUrl: string): Promise<void> {
  const [station, ship] = [{ lat: 57.827, lon: 11.768 }, '57.80,11.60'];
  const map: CoverageResult = await coverage({ stations: [station], radiusKm: 13 });
  const { totalDb } = await path({ from: station, to: ship });
  ensure(Math.abs((map.lossAt(ship) ?? 0) - totalDb) < 1, 'the map agrees with a path');

  // @ts-expect-error The types must know the options, and so must the code.
  const refusal: unknown = await coverage({ stations: [station], radius: 13 }).catch((error: unknown) => error);
  ensure(refusal instanceof ShimakageError && refusal.code === 'bad-option', 'a misspelt option is refused');

  const html = await (await fetch(pageUrl)).text();
  const script = await fetch(new URL(/<script[^>]+src="([^"]+)"/.exec(html)?.[1] ?? 'absent', pageUrl));
  ensure(html.includes('Shimakage') && script.ok, 'the page is served');
}
