import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { proxyFor } from '../../src/node/fetch.ts';
import { nodePlatform } from '../../src/node/terrain.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { shimakage } from '../support/command.ts';
import { describeWith } from '../support/needs.ts';
import { request, terrainOf, testPlatform } from './made-up.ts';
import { KURE, levelTiles, scratch, serve } from './mock-services.ts';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `127.0.0.1:${server.address().port}`;
}

/** A forward proxy with a password. It forwards plain HTTP and tunnels the rest, to loopback only. */
async function startProxy() {
  const proxy = { seen: [], drops: false };
  const admits = ({ method, url, headers }) => {
    proxy.seen.push(`${method} ${url}`);
    const isLocal = /^(http:\/\/)?127\.0\.0\.1:/.test(url);
    return isLocal && headers['proxy-authorization'] === `Basic ${btoa('port:se@cret')}`;
  };
  const server = createServer((incoming, response) => {
    if (!admits(incoming)) return response.writeHead(407).end();
    get(incoming.url, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
  });
  server.on('connect', (incoming, client) => {
    client.on('error', () => {});
    if (!admits(incoming)) return client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    if (proxy.drops) return client.destroy();
    const upstream = connect(Number(incoming.url.split(':')[1]), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 Connection Established\r\n\r\n');
      client.pipe(upstream).pipe(client);
    }).on('error', () => client.destroy());
  });
  const host = await listening(server);
  return Object.assign(proxy, { host, url: `http://port:se%40cret@${host}` });
}

const load = async (url) => {
  const terrain = await terrainOf([{ kind: 'template', url }], testPlatform({ fetch: nodePlatform().fetch }));
  return terrain.load(request(KURE, 100));
};

describe('proxies', () => {
  test('plain HTTP is forwarded, unless NO_PROXY names the host; the server is told our name', async () => {
    const [proxy, server] = [await startProxy(), await serve(levelTiles())];
    vi.stubEnv('HTTP_PROXY', proxy.url);
    expect(heightAt(await load(server.template()), KURE)).toBe(111);
    expect(proxy.seen).toEqual(server.requests.map((path) => `GET ${server.url}${path}`));

    vi.stubEnv('NO_PROXY', 'example.org, 127.0.0.0/8');
    const agents = new Set();
    server.script = (_, { headers }) => void agents.add(headers['user-agent']);
    proxy.seen.length = 0;
    expect(heightAt(await load(server.template()), KURE)).toBe(111);
    expect([proxy.seen, ...agents]).toEqual([[], expect.stringMatching(/^Shimakage\/\d/)]);
  });

  test.each([
    ['*', true],
    ['example.org', true],
    ['.example.org', true],
    ['*.EXAMPLE.org', true],
    ['localhost;tiles.example.org:443', true],
    ['tiles.example.org:8080', false],
    ['ample.org', false],
    ['10.0.0.0/8 ::1 10.0.0.0/99', false],
  ])('NO_PROXY=%s exempts tiles.example.org: %s', (no_proxy, isExempt) => {
    const proxy = proxyFor(new URL('https://tiles.example.org/a'), { no_proxy, https_proxy: 'proxy:3128' });
    expect(proxy?.address).toBe(isExempt ? undefined : 'proxy:3128');
  });
});

describeWith(['openssl'], 'HTTPS', () => {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratch, name));
  beforeAll(() => {
    const make = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test'.split(' ');
    const files = ['-keyout', key, '-out', cert];
    execFileSync('openssl', [...make, '-addext', 'subjectAltName=IP:127.0.0.1', ...files], { stdio: 'ignore' });
  });
  async function secureTiles() {
    const tiles = levelTiles();
    const options = { key: readFileSync(key), cert: readFileSync(cert) };
    const host = await listening(createSecureServer(options, ({ url }, response) => response.end(tiles(url))));
    return { host, template: `https://${host}/{z}/{x}/{y}.png` };
  }

  test('the command tunnels through HTTPS_PROXY, and trusts the authority that the advice names', async () => {
    const [proxy, { host, template }] = [await startProxy(), await secureTiles()];
    const env = { HTTPS_PROXY: proxy.url, NODE_EXTRA_CA_CERTS: cert, SHIMAKAGE_CACHE: join(scratch, 'cache') };
    const args = ['path', '--dem', template, '--from', '34.2,132.5', '--to', '34.21,132.5'];
    const { code, stderr } = await shimakage(args, { env });
    expect(code, stderr).toBe(0);
    expect(new Set(proxy.seen)).toEqual(new Set([`CONNECT ${host}`]));
  });

  test('each fault is named, and never the password', async () => {
    const [proxy, { template }] = [await startProxy(), await secureTiles()];
    const faults = [
      ['', /certificate is not trusted \(DEPTH_ZERO_SELF_SIGNED_CERT\).*NODE_EXTRA_CA_CERTS/],
      [proxy.url, /certificate is not trusted/],
      [`http://port:wrongcret@${proxy.host}`, /proxy wants a name and password \(HTTP 407\).*HTTPS_PROXY/],
      ['http://port:secret@127.0.0.1:1', /proxy in HTTPS_PROXY cannot be reached/],
      ['socks5://port:secret@127.0.0.1:1', /HTTPS_PROXY is not the address of an HTTP proxy/],
    ];
    for (const [address, cause] of faults) {
      vi.stubEnv('HTTPS_PROXY', address);
      const { message } = await load(template).catch((error) => error);
      expect(message).toMatch(cause);
      expect(message).not.toContain('cret');
    }
  });

  test('a proxy that drops the tunnel is not asked without end', async () => {
    const [proxy, { template }] = [await startProxy(), await secureTiles()];
    vi.stubEnv('HTTPS_PROXY', proxy.url);
    proxy.drops = true;
    await expect(load(template)).rejects.toThrow(/dropped the connection/);
    expect(proxy.seen.length).toBeLessThan(10);
  });
});
