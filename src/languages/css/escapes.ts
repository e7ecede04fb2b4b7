/** Between the spelling of names and URLs in CSS and their values. */

const MAX_CODE_POINT = 0x10ffff;

export function unescapeCss(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|\r?\n|(.))/gi, (_escape, hex?: string, character = "") => {
    if (hex === undefined) return character;
    const code = parseInt(hex, 16);
    return code === 0 || code > MAX_CODE_POINT ? "\uFFFD" : String.fromCodePoint(code);
  });
}

export function escapeIdentifier(name: string): string {
  return name.replace(/[^\w\u0080-\uffff-]/g, "\\$&").replace(/^(-?)(\d)/, "$1\\3$2 ");
}

export function cssString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\a ")}"`;
}

export function cssUrl(url: string): string {
  return `url(${/[\s"'()\\]/.test(url) ? cssString(url) : url})`;
}
