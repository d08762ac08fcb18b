/** Translates Python's regular expressions into JavaScript's. */

const WORD = String.raw`\p{L}\p{N}_`;
const CONTROLS: Readonly<Record<string, number>> = { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 };
const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|0[0-7]{0,2}|[0-7]{3}|\d\d?|.)`;
const CLASS = String.raw`\[\^?\]?(?:\\.|[^\]\\])*\]`;
const GROUP = String.raw`\(\?(?:#[^)]*\)|P=\w+\)|P<\w+>|<[=!]|.)`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|${CLASS}|${GROUP}|\{(?:\d+|\d*,\d*)\}|.`, 'ysu');
const CLASS_ITEM = new RegExp(`${ESCAPE}|.`, 'gsu');

export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** Throws for what JavaScript lacks, such as atomic groups, conditions and scoped flags. */
export function pythonRegex(
  pattern: string,
  givenFlags: string,
  before: string,
  after: string,
): RegExp {
  const [opening = ''] = /^(?:\(\?[aimsux]+\))*/.exec(pattern) ?? [];
  const flags = givenFlags + opening;
  let body = '';
  for (let index = opening.length; index < pattern.length; ) {
    TOKEN.lastIndex = index;
    const [token = ''] = TOKEN.exec(pattern) ?? [];
    index += token.length;
    if (flags.includes('x') && token === '#') index = `${pattern}\n`.indexOf('\n', index);
    else if (!flags.includes('x') || token.trim()) body += translated(token, flags);
  }
  return new RegExp(
    before + body + after,
    `u${[...'is'].filter((flag) => flags.includes(flag)).join('')}`,
  );
}

function translated(token: string, flags: string): string {
  // With no `m` flag in the translation, `^` and `$` stay free to mean the ends of the text.
  if (token === '^' && flags.includes('m')) return String.raw`(?<=^|\n)`;
  if (token === '$' && flags.includes('m')) return String.raw`(?=$|\n)`;
  if (token.length === 1) return '{}]'.includes(token) ? `\\${token}` : token;
  if (token.startsWith('[')) return characterClass(token, flags);
  if (token.startsWith('{')) return token.replace('{,', '{0,');
  if (token.startsWith('(?#')) return '';
  if (token.startsWith('(?P=')) return `\\k<${token.slice(4, -1)}>`;
  if (token.startsWith('(?P<')) return `(?${token.slice(3)}`;
  if (!token.startsWith('\\')) return token;

  const word = `[${setOf('w', flags)}]`;
  const boundary = `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
  const letter = token.slice(1);
  if (letter === 'A') return '^';
  if (letter === 'Z' || letter === 'z') return '$';
  if (letter === 'b') return boundary;
  if (letter === 'B') return `(?!${boundary})`;
  if (/^[dsw]$/.test(letter)) return `[${setOf(letter, flags)}]`;
  if (/^[DSW]$/.test(letter)) return `[^${setOf(letter.toLowerCase(), flags)}]`;
  return /^[1-9]\d?$/.test(letter) ? `(?:${token})` : character(token);
}

/** Python's `\w` and `\d` cover every script. */
function setOf(letter: string, flags: string): string {
  if (letter === 's' || flags.includes('a')) return `\\${letter}`;
  return letter === 'w' ? WORD : String.raw`\p{Nd}`;
}

function character(token: string): string {
  const rest = token.length > 1 && token.startsWith('\\') ? token.slice(1) : undefined;
  let code = (rest ?? token).codePointAt(0);
  if (rest && /^[xuU]./.test(rest)) code = Number.parseInt(rest.slice(1), 16);
  else if (rest && /^\d/.test(rest)) code = Number.parseInt(rest, 8);
  else if (rest && /^[a-zA-Z]/.test(rest)) code = rest === 'b' ? 8 : CONTROLS[rest];
  if (code === undefined) throw new SyntaxError(`Unsupported escape ${token}`);
  return `\\u{${code.toString(16)}}`;
}

function characterClass(token: string, flags: string): string {
  const negated = token.startsWith('[^');
  const items = token.slice(negated ? 2 : 1, -1).match(CLASS_ITEM) ?? [];
  let members = '';
  // A JavaScript class cannot hold the complement of a union, so these stand beside it.
  const complements: string[] = [];
  for (const item of items) {
    if (/^\\[DSW]$/.test(item)) complements.push(translated(item, flags));
    else if (/^\\[dsw]$/.test(item)) members += setOf(item.slice(1), flags);
    else members += item === '-' ? item : character(item);
  }
  if (complements.length === 0) return `[${negated ? '^' : ''}${members}]`;
  // Node 20 can miss a match where a repeated group opens with a lookahead.
  return `(?:[^](?<${negated ? '!' : '='}${[`[${members}]`, ...complements].join('|')}))`;
}
