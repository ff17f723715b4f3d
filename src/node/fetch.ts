import type { Dispatcher, ProxyAgent, RequestInit as UndiciInit } from 'undici';
import { version } from '../../package.json' with { type: 'json' };
import { failure } from '../core/errors.ts';
import type { Text } from '../core/text.ts';

/** Some services refuse a client that does not name itself. */
const USER_AGENT = `Shimakage/${version} (radio coverage planner)`;
const CERTIFICATE_CODE = /CERT|SELF_SIGNED|UNABLE_TO_(GET|VERIFY)|INVALID_CA|INVALID_PURPOSE/;

interface ProxySetting {
  readonly variable: string;
  readonly address: string;
}

const agents = new Map<string, ProxyAgent>();

/** Whether one entry of NO_PROXY names a host: as itself, a domain above it, or a range of addresses. */
function isExempt(entry: string, { hostname, port, protocol }: URL): boolean {
  if (entry === '*') return true;
  const { BlockList, isIP } = process.getBuiltinModule('node:net');
  const host = hostname.replace(/^\[|\]$/g, '');
  const [network, bits] = entry.split('/');
  if (isIP(network)) {
    const [family, width] = isIP(network) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
    const prefix = bits === undefined ? width : /^\d+$/.test(bits) ? Number(bits) : Number.NaN;
    if (isIP(host) !== isIP(network) || !(prefix <= width)) return false;
    const range = new BlockList();
    range.addSubnet(network, prefix, family);
    return range.check(host, family);
  }
  const [, name, entryPort] = /^(?:\*?\.)?\[?(.*?)\]?(?::(\d+))?$/.exec(entry.toLowerCase()) ?? [];
  if (entryPort && entryPort !== (port || (protocol === 'https:' ? '443' : '80'))) return false;
  return host === name || host.endsWith(`.${name}`);
}

/** The proxy for an address, by the variables that curl reads. undici's own reading knows no ranges of addresses. */
export function proxyFor(url: URL, environment: NodeJS.ProcessEnv = process.env): ProxySetting | undefined {
  const setting = (...names: string[]): ProxySetting | undefined =>
    names
      .flatMap((name) => [name, name.toUpperCase()])
      .map((variable) => ({ variable, address: environment[variable]?.trim() ?? '' }))
      .find(({ address }) => address !== '');
  const exemptions = setting('no_proxy')?.address.match(/[^\s,;]+/g) ?? [];
  if (exemptions.some((entry) => isExempt(entry, url))) return undefined;
  return setting(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy', 'all_proxy');
}

/** Messages name the variable, never its value, which may hold a password. */
async function fetchThroughProxy(
  { variable, address }: ProxySetting,
  url: string,
  init: RequestInit,
): Promise<Response> {
  const uri = address.includes('://') ? address : `http://${address}`;
  if (!/^https?:/i.test(uri) || !URL.canParse(uri)) {
    throw failure('download-unreachable', {
      en: `${variable} is not the address of an HTTP proxy. Write it as http://host:port`,
      ja: `${variable} が HTTP プロキシのアドレスではありません。http://ホスト:ポート の形で指定してください`,
    });
  }
  const undici = await import('undici');
  // If a proxy hangs up on a request for a tunnel, undici knows the error and asks again without end. Wrapped, it gives up.
  const clientFactory = (origin: URL, options: object): Dispatcher => {
    const pool = new undici.Pool(origin, options);
    const connect = pool.connect.bind(pool);
    return Object.assign(pool, {
      connect: (request: Dispatcher.ConnectOptions) =>
        connect(request).catch((cause: unknown) => Promise.reject(new Error('no tunnel', { cause }))),
    });
  };
  // Proxies commonly allow a tunnel only to port 443, so plain HTTP is forwarded instead.
  const dispatcher = agents.get(uri) ?? new undici.ProxyAgent({ uri, proxyTunnel: false, clientFactory });
  agents.set(uri, dispatcher);
  const options = { ...init, headers: [...new Headers(init.headers)], dispatcher } as UndiciInit;
  return (await undici.fetch(url, options)) as unknown as Response;
}

/** What `fetch` only calls "fetch failed", if its chain of causes tells more. */
function causeOf(error: unknown, proxy: ProxySetting | undefined): Text | undefined {
  const chain: NodeJS.ErrnoException[] = [];
  for (let link = error; link instanceof Error && chain.length < 8; link = link.cause) chain.push(link);
  const code = chain.map((link) => String(link.code)).find((each) => CERTIFICATE_CODE.test(each));
  if (code && /EXPIRED|NOT_YET_VALID|ALTNAME/.test(code)) {
    return {
      en: `the server's certificate is out of date or is for another name (${code}). Check the address and this computer's clock`,
      ja: `サーバーの証明書が期限外か、別の名前のものです（${code}）。アドレスと、このコンピューターの時計を確認してください`,
    };
  }
  if (code) {
    return {
      en: `the server's certificate is not trusted (${code}). If your network inspects HTTPS, set NODE_EXTRA_CA_CERTS to the file of its certificate authority`,
      ja: `サーバーの証明書を信頼できません（${code}）。HTTPS を検査するネットワークでは、その認証局の証明書ファイルを NODE_EXTRA_CA_CERTS に指定してください`,
    };
  }
  if (!proxy || !(error instanceof TypeError)) return undefined;
  const status = chain.map(({ message }) => /Proxy \D*\((\d{3})\)/.exec(message)?.[1]).find(Boolean);
  if (status === '407') {
    return {
      en: `the proxy wants a name and password (HTTP 407). Write ${proxy.variable} as http://name:password@host:port`,
      ja: `プロキシが認証を求めています（HTTP 407）。${proxy.variable} を http://名前:パスワード@ホスト:ポート の形で指定してください`,
    };
  }
  return {
    en: `the proxy in ${proxy.variable} ${status ? `answered HTTP ${status}` : 'cannot be reached, or dropped the connection'}. Check it, or name the server in NO_PROXY`,
    ja: `${proxy.variable} のプロキシ${status ? `の応答は HTTP ${status} でした` : 'に接続できないか、接続が切れました'}。設定を確認するか、サーバーを NO_PROXY に指定してください`,
  };
}

/** `fetch` with our name, through the user's proxy, and with the cause of a failure in words. */
export async function nodeFetch(url: string, init: RequestInit): Promise<Response> {
  const headers = new Headers(init.headers);
  headers.set('User-Agent', USER_AGENT);
  const proxy = proxyFor(new URL(url));
  try {
    return await (proxy ? fetchThroughProxy(proxy, url, { ...init, headers }) : fetch(url, { ...init, headers }));
  } catch (error) {
    const cause = causeOf(error, proxy);
    throw cause ? failure('download-unreachable', cause) : error;
  }
}
