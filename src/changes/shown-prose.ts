/** How much of a description or a document the pages show. No more is compared, or quoted. */
import { type Node, parseTree } from '../prose/markdown/tree.js';
import type { Suite } from '../suite/suite.js';
import { isLocalUrl } from '../support/urls.js';

export type ProseFormat = Suite['descriptions'];

// In both, the first group is code, which is shown as it is written.
const MARKDOWN_CODE = /(^ *(`{3,}|~{3,})[\s\S]*?^ *\2|`[^`\n]+`)/.source;
/** It is fenced as code is, but holds prose. */
const GLOSSARY = /^( *[`~]{3,} *\{glossary\} *\n)([\s\S]*)(\n.*)$/;
const MARKDOWN_COMMENT = /<!--[\s\S]*?(?:-->|(?![\s\S]))|^ {0,3}\[[^\]\n]*\]: *(?:#|<>)(?: .*)?$/;
const MARKDOWN_TARGET =
  /(?<=\]\(\s{0,99})(?:[^()\s]|\([^()\n]*\))(?:[^()\n]|\([^()\n]*\))*|(?<=^[ >]{0,9}\[[^\]\n^]{1,999}\]:\s{0,99})\S.*|(?<=<)(?:asset|feature):[^>\n]+|(?<=\s(?:src|href)=["'])[^"'\n]+/;
const MARKDOWN_COMMENTS = new RegExp(`${MARKDOWN_CODE}|${MARKDOWN_COMMENT.source}`, 'gm');
const MARKDOWN_TARGETS = new RegExp(`${MARKDOWN_CODE}|${MARKDOWN_TARGET.source}`, 'gm');

const RST_COMMENT = /^( *)\.\.(?: +(?![ _|[]|\S+ ?::).*|(?=\n\1 +\S))(?:\n+\1[ \t]+.*)*/gm;
/** Only Sphinx knows whether it shows these, or what it makes of a list of pages. */
const RST_CONDITIONAL = /^( *)\.\. +(?:only|ifconfig|todo|toctree) ?::.*(?:\n+\1[ \t]+.*)*/gm;
const RST_TARGET =
  /(?<=(?:image|figure|include) ?:: |^ *:(?:target|file): |^ *\.\. _[^:\n]+: ).+|(?<=`[^`]{1,999}\s<)[^<>`]+(?=>`)|(?<=:(?:doc|download):`)[^<`]+(?=`)/gm;

function replacedInProse(
  text: string,
  pattern: RegExp,
  replace: (found: string) => string,
): string {
  return text.replace(pattern, (found, code?: string) => {
    if (code === undefined) return replace(found);
    const [, opening, entries = '', closing] = GLOSSARY.exec(code) ?? [];
    return opening ? opening + replacedInProse(entries, pattern, replace) + closing : code;
  });
}

export function withoutComments(text: string, format: ProseFormat): string {
  if (format === 'markdown') return replacedInProse(text, MARKDOWN_COMMENTS, () => '');
  return format === 'rst' ? text.replace(RST_COMMENT, '') : text;
}

/** Writes as dots the indentation that a page shows: that of nested list items, and within code. */
export function withDepths(text: string, format: ProseFormat): string {
  if (format !== 'markdown') return text;
  const depths = new Map<number, number>();
  const visit = ({ type, token, row, children }: Node, lists: number): void => {
    if (type === 'list_item') depths.set(row, lists);
    if (type === 'fence' || type === 'code_block') {
      const first = type === 'fence' ? row + 1 : row;
      for (const [at, line] of token.content.split('\n').entries())
        depths.set(first + at, Math.max(line.search(/\S/), 0));
    }
    for (const child of children) visit(child, type === 'list_item' ? lists + 1 : lists);
  };
  for (const node of parseTree(text)) visit(node, 0);
  const dotted = (line: string, row: number): string =>
    `${'·'.repeat(depths.get(row) ?? 0)} ${line}`;
  return text.split('\n').map(dotted).join('\n');
}

/** A page shows a link's words and not its path, which may lead into what is not published. */
export function quotable(text: string, format: ProseFormat): string {
  const shown = withoutComments(text, format);
  return withLocalPaths(
    format === 'rst' ? shown.replace(RST_CONDITIONAL, '') : shown,
    format,
    () => '…',
  );
}

/** With no comments, and no folders in its links, which change when the feature moves. */
export function withFileNames(text: string, format: ProseFormat): string {
  return withLocalPaths(withoutComments(text, format), format, (path) =>
    path.replace(/^\S*\//, ''),
  );
}

function withLocalPaths(
  text: string,
  format: ProseFormat,
  change: (path: string) => string,
): string {
  const changed = (target: string): string =>
    isLocalUrl(target.replace(/^ *<?/, '')) ? change(target) : target;
  if (format === 'markdown') return replacedInProse(text, MARKDOWN_TARGETS, changed);
  return format === 'rst' ? text.replace(RST_TARGET, changed) : text;
}
