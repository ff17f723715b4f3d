/** Any parameter may be a key, so only those known to be harmless stay. */
const HARMLESS = /^(format|f|layers?|styles?|service|request|version|v|encoding|tilematrixset)=[\w.,:/%-]*$/i;
const PLACEHOLDER = /^[\w-]+=([\w.:]{0,12}\{(z|x|-?y)\}[/,]?)+$/;
/** A long, unbroken run of letters and digits, or a UUID, as a folder in the path. */
const TOKEN = /(?=[A-Za-z]*\d)(?=\d*[A-Za-z])[A-Za-z\d]{20}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/;

/** An address or tile template with its password, keys and signatures left out. Any other text comes back as it is. */
export function withoutKeys(address: string): string {
  const parts = /^\s*((?:pmtiles:\/\/)?https?:\/\/)(?:[^/?#]*@)?([^/?#]*)([^?#]*)(?:\?([^#]*))?/i.exec(address);
  if (!parts) return address;
  const [, scheme, host, path, query = ''] = parts;
  const folders = path.replace(/[^/]+(?=\/)/g, (folder) => (TOKEN.test(folder) ? 'KEY' : folder));
  const kept = query.split('&').filter((parameter) => HARMLESS.test(parameter) || PLACEHOLDER.test(parameter));
  return `${scheme}${host}${folders}${kept.length > 0 ? `?${kept.join('&')}` : ''}`;
}
