import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import puppeteer from 'puppeteer-core';
import { FIREFOX } from './needs.ts';

/** Headless Firefox has no WebGL without a graphics card. On a virtual X display it draws with Mesa. */
async function startDisplay() {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(xvfb, 'exit').then(() => Promise.reject(new Error('Xvfb did not start.')));
  const [number] = await Promise.race([once(xvfb.stdout, 'data'), ended]);
  return { name: `:${String(number).trim()}`, stop: () => xvfb.kill() };
}

/** Firefox with a fresh profile. Every host but loopback goes to a proxy that refuses it; `blocked` lists them. */
export async function launchFirefox() {
  const blocked = [];
  const proxy = createServer((_, response) => response.destroy());
  proxy.on('connect', ({ url }, socket) => {
    blocked.push(url);
    socket.on('error', () => {}).end('HTTP/1.1 502 Blocked\r\n\r\n');
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const display = await startDisplay();
  const stop = () => {
    display.stop();
    proxy.closeAllConnections();
    proxy.close();
  };
  const { port } = proxy.address();
  const browser = await puppeteer
    .launch({
      browser: 'firefox',
      executablePath: FIREFOX,
      headless: false,
      timeout: 120_000,
      env: { ...process.env, DISPLAY: display.name, LIBGL_ALWAYS_SOFTWARE: '1' },
      extraPrefsFirefox: {
        'network.proxy.type': 1,
        'network.proxy.http': '127.0.0.1',
        'network.proxy.http_port': port,
        'network.proxy.ssl': '127.0.0.1',
        'network.proxy.ssl_port': port,
        'network.proxy.failover_direct': false,
        'network.proxy.allow_bypass': false,
        'network.dns.disabled': true,
        'network.trr.mode': 5,
        'dom.serviceWorkers.enabled': false,
        'intl.accept_languages': 'en-GB',
        'webgl.force-enabled': true,
      },
    })
    .catch((error) => {
      stop();
      throw error;
    });
  return { browser, blocked, close: () => browser.close().finally(stop) };
}
