/**
 * Literal text for the `gherkin` directives and roles. What rST cannot carry as it stands is
 * written `\u{hex}`, and `\u{}` stands for nothing. `escapes.py` in the extension undoes this.
 */

// The escape's own opening, and what docutils would expand, drop or take for a line's end.
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const UNSAFE = /\\(?=u\{[0-9a-fA-F]*\})|[\0-\x1f\x7f\x85\u2028\u2029\ufeff]/g;

// Most text needs no escape of any kind, and one test tells.
const MAY_NEED_ESCAPE = /[^ -~]|[\\|`<]|^[ :~!]| $/;

// A text of several lines needs none if it starts at the margin and no line ends in a space.
const LINES_MAY_NEED_ESCAPE = /[^ -~\n]|\\u| \n|^[ \n]|[ \n]$/;

const NOTHING = '\\u{}';

function escapeCharacter(character: string): string {
  return `\\u{${character.charCodeAt(0).toString(16)}}`;
}

function escapeEnd(text: string): string {
  return /\s/.test(text.slice(-1)) ? text.slice(0, -1) + escapeCharacter(text.slice(-1)) : text;
}

function escapeLine(text: string): string {
  return escapeEnd(text.replace(UNSAFE, escapeCharacter));
}

/** A directive's argument or an option's value. A leading colon would start an option. */
export function literalArgument(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return text;
  return escapeLine(text).replace(/^[\s:]/, escapeCharacter);
}

/** One of several words in an option. Markdown with Gherkin allows a space even in a tag. */
export function literalWord(word: string): string {
  return literalArgument(word).replace(/\s/g, escapeCharacter);
}

/** A directive's content, where docutils strips blank ends and the common indentation. */
export function literalLines(text: string): string[] {
  if (text === '') return [];
  if (!LINES_MAY_NEED_ESCAPE.test(text)) return text.split('\n');
  const lines = text.split('\n').map(escapeLine);
  const first = lines.findIndex(Boolean);
  if (first >= 0 && !lines.some((line) => /^\S/.test(line))) {
    lines[first] = lines[first]?.replace(/^\s/, escapeCharacter) ?? '';
  }
  lines[0] ||= NOTHING;
  lines[lines.length - 1] ||= NOTHING;
  return lines;
}

/** A cell of `gherkin:table`, which reads `\|`, `\\` and `\n` as Gherkin does. */
export function literalCell(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return text;
  const gherkin = text
    .replace(/\\(?=[\\|n\n]|u\{|\s|$|[^ -~])|\|/g, '\\$&')
    .replaceAll('\n', '\\n');
  const safe = gherkin.replace(UNSAFE, (found) =>
    found === '\\' ? found : escapeCharacter(found),
  );
  return escapeEnd(safe).replace(/^\s/, escapeCharacter);
}

/** The title or target of a role, where rST's own backslash protects the role's syntax. */
export function literalRoleText(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return text;
  const safe = text.replace(/[\\`<]|^[~!]/g, '\\$&');
  return escapeEnd(
    safe.replace(UNSAFE, (found) => (found === '\\' ? found : escapeCharacter(found))),
  ).replace(/^\s/, escapeCharacter);
}

/** The same for MyST, where a backslash protects nothing. */
export function literalMystRoleText(text: string): string {
  return escapeLine(text).replace(/[`<]|^[\s~!]/g, escapeCharacter);
}
