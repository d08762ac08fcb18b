/** markdown-it, with the syntax that FeatureBook and tzatziki add to Markdown. */
import MarkdownIt, { type StateBlock, type StateInline } from 'markdown-it';
import { parseAttributes } from './attributes.js';

const INTERRUPTS = { alt: ['paragraph', 'reference', 'blockquote'] };

export const markdown = new MarkdownIt({ html: false, linkify: true });

// Without this, file names such as `README.md` and `run.sh` would be taken for hosts.
markdown.linkify.set({ fuzzyLink: false });
// URLs stay as written, `${name}` included; the writer decides which of them are links.
markdown.normalizeLink = (url: string): string => url;
markdown.normalizeLinkText = (url: string): string => url;
markdown.validateLink = (): boolean => true;
markdown.block.ruler.before('table', 'attributes', attributeLine, INTERRUPTS);
markdown.block.ruler.before('table', 'box', box, INTERRUPTS);
markdown.block.ruler.before('table', 'comment', commentLines, INTERRUPTS);
markdown.inline.ruler.before('autolink', 'comment', inlineComment);

const standardHelpers = markdown.helpers;
markdown.helpers = { ...standardHelpers, parseLinkDestination };

/** Scenario names hold spaces, so a `feature://` or `asset://` URL may too. */
function parseLinkDestination(
  source: string,
  start: number,
  end: number,
): ReturnType<typeof standardHelpers.parseLinkDestination> {
  const rest = source.slice(start, Math.min(end, start + 2000));
  const whole = /^(?:feature|asset):\/\/(?:\\.|[^()\\\n]|\([^()\n]*\))+/.exec(rest)?.[0];
  if (!whole) return standardHelpers.parseLinkDestination(source, start, end);
  // After a file's name, quoted words are the link's title; after a scenario's, part of the name.
  const namesScenario = /#|\.feature:/.test(whole);
  const url = (namesScenario ? whole : whole.replace(/\s(?:"[^"]*"|'[^']*')\s*$/, '')).trimEnd();
  return { ok: true, pos: start + url.length, str: markdown.utils.unescapeAll(url) };
}

/** The line's text, or nothing where its indentation puts it in code or outside the block. */
function blockLine(state: StateBlock, line: number): string {
  const indentation = (state.sCount[line] ?? 0) - state.blkIndent;
  if (indentation < 0 || indentation >= 4) return '';
  const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
  return state.src.slice(start, state.eMarks[line]);
}

function pushBlock(state: StateBlock, type: string, start: number, lines: string[]): void {
  const token = state.push(type, '', 0);
  state.line = start + lines.length;
  token.map = [start, state.line];
  token.content = lines.join('\n');
}

/** `{width=50%, align=center}` on a line of its own. */
function attributeLine(state: StateBlock, start: number, _end: number, silent: boolean): boolean {
  const line = blockLine(state, start);
  if (!parseAttributes(line)) return false;
  if (!silent) pushBlock(state, 'attributes', start, [line]);
  return true;
}

/** A run of `G>` lines. The token holds their Markdown, not yet parsed. */
function box(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const isBoxed = (line: number): boolean => blockLine(state, line).startsWith('G>');
  if (!isBoxed(start)) return false;
  if (silent) return true;
  const lines: string[] = [];
  for (let line = start; line < end && isBoxed(line); line++) {
    lines.push(blockLine(state, line).replace(/^G> ?/, ''));
  }
  pushBlock(state, 'box', start, lines);
  return true;
}

/** An HTML comment that opens a line, and may hold blank lines. Its writer meant nobody to see it. */
function commentLines(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (!blockLine(state, start).startsWith('<!--')) return false;
  const closing = state.src.indexOf('-->', state.bMarks[start]);
  if (closing < 0 || closing > (state.eMarks[end - 1] ?? 0)) return false;
  let last = start;
  while ((state.eMarks[last] ?? Infinity) < closing) last++;
  const rest = state.src.slice(closing + 3, state.eMarks[last]).trimStart();
  if (rest && last === start) return false;
  if (silent) return true;
  state.line = rest ? last : last + 1;
  if (rest) {
    state.bMarks[last] = (state.eMarks[last] ?? 0) - rest.length;
    state.tShift[last] = 0;
    state.sCount[last] = state.blkIndent;
  }
  return true;
}

function inlineComment(state: StateInline): boolean {
  if (!state.src.startsWith('<!--', state.pos)) return false;
  const closing = state.src.indexOf('-->', state.pos);
  if (closing < 0 || closing + 3 > state.posMax) return false;
  state.pos = closing + 3;
  return true;
}
