/** Controls, halves of surrogate pairs and non-characters, which XML 1.0 cannot hold even as references. */
const FORBIDDEN = /(?![\t\r\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;
const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** Any text, made safe as the content or a quoted attribute of an XML or HTML element. */
export function escapeXml(words: string): string {
  return words.replace(FORBIDDEN, '').replace(/[&<>"']/g, (sign) => REFERENCES[sign]);
}

/** An element that holds only text. */
export function textElement(tag: string, content: string | number): string {
  return `<${tag}>${escapeXml(String(content))}</${tag}>`;
}
