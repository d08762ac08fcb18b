/** Users' text inside ordinary rST, where docutils and Sphinx would otherwise act on it. */

// Characters that end a line for docutils, or that it turns into spaces.
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const LINE_BREAKERS = /[\0\t-\r\x1c-\x1f\x85\u2028\u2029]/g;

// Markup, what starts a link, and what smart quotes would change: `&#34;` is their own escape.
const ACTIVE = /[\\`*_|<"'@:[]|-(?=-)|(?<=-)-|\.(?= ?\.)|(?<=\. ?)\.|(?<=&)#/g;

// Lists, tables, underlines, options, and the dash before a quotation's author.
const OPENS_BLOCK = /^(?:[-+•‣⁃—#>=~^/!$%&(),.;?\]{}]|[0-9A-Za-z]+[.)](?:\s|$))/;

/** The text with a space for each character that docutils cannot keep inside a line. */
export function oneLine(text: string): string {
  return text.replace(LINE_BREAKERS, ' ');
}

/** Text for the middle of a line or a role: it shows as it is, on one line. */
export function escapeInline(text: string): string {
  return oneLine(text).replace(ACTIVE, '\\$&');
}

/** Text that may open a line, where it could start a list, a table or a title's underline. */
export function escapeLine(text: string): string {
  return guardLineStart(escapeInline(text).trim());
}

/** Keeps a line of inline rST from being read as the start of another kind of block. */
export function guardLineStart(line: string): string {
  // Backslashes alone would be read as a title's underline, and a space as indentation.
  if (/^(?:\\+$|\s)/.test(line)) return `\\ ${line}`;
  return OPENS_BLOCK.test(line) ? `\\${line}` : line;
}

/** Code in a line, with its backticks and the spaces at its ends. */
export function inlineLiteral(text: string): string {
  const code = oneLine(text);
  if (code === '') return '';
  return /`|^\s|\s$/.test(code) ? role('literal', code) : `\`\`${code}\`\``;
}

/** Text in a role that takes no target. It must not be empty. */
export function role(name: string, text: string): string {
  // An escaped space shows as nothing, and lets the text start or end with a real one.
  return `:${name}:\`${escapeInline(text).replace(/^(?=\s)|(?<=\s)$/g, '\\ ')}\``;
}

/** An anonymous link, so that equal texts never clash. The caller vouches for the scheme. */
export function externalLink(text: string, url: string): string {
  const target = escapeUrl(url);
  const label = escapeInline(text).trim() || escapeInline(url).trim();
  return target ? `\`${label} <${target}>\`__` : label;
}

/** A URL for a link's target, in a form that docutils passes on unchanged. */
export function escapeUrl(url: string): string {
  const escaped = url.trim().replace(/[\s\p{Cc}<>`\\]/gu, encodeURIComponent);
  // With no scheme, an `@` would make it an e-mail address; a final `_`, the name of a target.
  return (escaped.includes(':') ? escaped : escaped.replaceAll('@', '%40')).replace(/_$/, '%5F');
}

/** Escapes may double a text, and docutils refuses a file with a line of 10,000 characters. */
export const MAX_RUN = 1000;

/** The text in parts of at most `size` characters. */
export function runsOf(text: string, size: number = MAX_RUN): string[] {
  return text.length <= size ? [text] : (text.match(new RegExp(`[^]{1,${size}}`, 'gu')) ?? []);
}

/** One line of at most `MAX_RUN` characters, for the places where rST cannot wrap. */
export function clipped(text: string): string {
  const [first = '', ...rest] = runsOf(oneLine(text).trim());
  return rest.length > 0 ? `${first}…` : first;
}

export function downloadLink(label: string, name: string): string {
  return `:download:\`${escapeInline(clipped(label) || baseName(name))} <${name}>\``;
}

export function baseName(url: string): string {
  return url.slice(url.lastIndexOf('/') + 1);
}
