/** Users' text inside ordinary rST, where docutils and Sphinx would otherwise act on it. */

// Characters that end a line for docutils, or that it turns into spaces.
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const LINE_BREAKERS = /[\0\t-\r\x1c-\x1e\x85\u2028\u2029]/g;

// Markup, what starts a link, and what smart quotes would change.
const ACTIVE = /[\\`*_|<"'@:[]|-(?=-)|(?<=-)-|\.(?= ?\.)|(?<=\. ?)\./g;

/** Text for the middle of a line or a role: it shows as it is, on one line. */
export function escapeInline(text: string): string {
  return text.replace(LINE_BREAKERS, ' ').replace(ACTIVE, '\\$&');
}

/** Text that may open a line, where it could start a list, a table or a title's underline. */
export function escapeLine(text: string): string {
  return guardLineStart(escapeInline(text).trim());
}

/** Keeps a line of inline rST from being read as the start of another kind of block. */
export function guardLineStart(line: string): string {
  // A line of backslashes alone would be read as a title's underline.
  if (/^\\+$/.test(line)) return `\\ ${line}`;
  const opensBlock = /^(?:[-+•‣⁃#>=~^/!$%&(),.;?\]{}]|[0-9A-Za-z]+[.)](?:\s|$))/;
  return opensBlock.test(line) ? `\\${line}` : line;
}

/** An anonymous link, so that equal texts never clash. The caller vouches for the scheme. */
export function externalLink(text: string, url: string): string {
  return `\`${escapeInline(text).trim() || escapeInline(url)} <${escapeUrl(url)}>\`__`;
}

function escapeUrl(url: string): string {
  return url.replace(/[\s<>`\\]/g, encodeURIComponent).replace(/_$/, '%5F');
}

/** Whether a URL may become a link: relative, or with a scheme that runs no script. */
export function isSafeUrl(url: string): boolean {
  // Browsers ignore control characters and spaces while they look for the scheme.
  const scheme = /^([a-z][a-z0-9+.-]*):/i.exec(url.replace(/[^!-\uffff]/g, ''))?.[1];
  return scheme === undefined || !/^(?:javascript|vbscript|data)$/i.test(scheme);
}
