/**
 * Lezer's grammar refuses some valid Python, such as a bare `yield` or `with (a / b).open():`, and
 * may then lose the rest of the file. Such a statement is replaced by a blank one of equal length.
 */
import { parser } from '@lezer/python';

type Tree = ReturnType<typeof parser.parse>;

const TOKENS =
  /#[^\n]*|"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^\\"\n])*"|'(?:\\.|[^\\'\n])*'|\\\n|\w+|[^ \t\f\r]/gs;
/** These may define steps, or give the file its shape. */
const KEPT =
  /^(?:@|(?:async\s+)?def\b|(?:class|import|from|try|else|finally|match)\b)|(?:\b(?:given|when|then|step)|_steps|_matcher|register_type)\s*\(/i;
const BLOCK_START = /^(?:if|while|for|with|async)\b/;
/** What a blank statement keeps, so that a name is still bound and a function still returns. */
const HEAD = /^(?:\w+\s*=(?!=)|(?:elif|except|case|return)\b)/;
/** What must stand before a clause. */
const OPENINGS = new Map([
  ['elif', 'if 0: 0\n'],
  ['except', 'try: 0\n'],
  ['case', 'match 0:\n '],
]);

export function parsePython(text: string): Tree {
  const tree = parser.parse(text);
  if (!hasError(tree)) return tree;
  let [mended, done] = ['', 0];
  for (const [from, to] of statementsOf(text)) {
    const statement = text.slice(from, to);
    if (KEPT.test(statement) || parsesAlone(statement)) continue;
    mended += text.slice(done, from) + blanked(statement);
    done = to;
  }
  return done > 0 ? parser.parse(mended + text.slice(done)) : tree;
}

function hasError(tree: Tree): boolean {
  for (const cursor = tree.cursor(); cursor.next(); ) if (cursor.type.isError) return true;
  return false;
}

/** Where each logical line starts and ends, without its comment. */
function* statementsOf(text: string): Generator<[from: number, to: number]> {
  let [from, to, depth] = [-1, 0, 0];
  for (const { 0: token, index } of `${text}\n`.matchAll(TOKENS)) {
    if (token === '\n' && depth <= 0) {
      if (from >= 0) yield [from, to];
      [from, depth] = [-1, 0];
    } else if (token !== '\n' && !token.startsWith('#')) {
      if (from < 0) from = index;
      to = index + token.length;
      depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    }
  }
}

function parsesAlone(statement: string): boolean {
  // Items in brackets may pass alone, and still spoil the block that they open.
  if (/^(?:async\s+)?with\s*\(/.test(statement)) return false;
  const opening = OPENINGS.get(HEAD.exec(statement)?.[0] ?? '') ?? '';
  const body = statement.endsWith(':') ? ' 0' : '';
  return !hasError(parser.parse(`${opening}${statement}${body}\n`));
}

function blanked(statement: string): string {
  const colon = statement.endsWith(':') ? ':' : '';
  const head = colon && BLOCK_START.test(statement) ? 'if' : (HEAD.exec(statement)?.[0] ?? '');
  const room = statement.length - colon.length;
  const start = head ? `${head} 0` : '0';
  return start.length > room ? statement : start.padEnd(room) + colon;
}
