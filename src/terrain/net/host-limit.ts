import pLimit, { type LimitFunction } from 'p-limit';

/** Downloads from one host at a time, however many jobs are running. */
const DOWNLOADS_PER_HOST = 6;

const limits = new Map<string, LimitFunction>();

export function withHostLimit<Value>(url: string, work: () => Promise<Value>): Promise<Value> {
  const host = url.split('/')[2];
  const limit = limits.get(host) ?? pLimit(DOWNLOADS_PER_HOST);
  limits.set(host, limit);
  return limit(work);
}
