/** Downloads from one host at a time, however many jobs are running. */
const AT_ONCE = 6;

const hosts = new Map<string, { running: number; waiting: (() => void)[] }>();

export async function inTurn<Result>(url: string, work: () => Promise<Result>): Promise<Result> {
  const name = url.split('/')[2];
  const host = hosts.get(name) ?? { running: 0, waiting: [] };
  hosts.set(name, host);
  if (host.running < AT_ONCE) host.running++;
  else await new Promise<void>((resolve) => host.waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = host.waiting.shift();
    if (next) next();
    else if (--host.running === 0) hosts.delete(name);
  }
}
