/** Markdown to rST that builds with no warning, and in which no text is taken for markup. */

import { heading, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import { clipped, escapeLine } from '../../markup/rst/inline.js';
import type { Prose } from '../../suite/feature.js';
import { dedent } from '../../support/text.js';
import { _ } from '../../support/words.js';
import type { ProseContext } from '../context.js';
import { FRONT_MATTER } from '../context.js';
import { BlockWriter } from './blocks.js';
import { headingText, readHeading } from './headings.js';
import { Scope } from './scope.js';
import { type Node, parseTree } from './tree.js';

/**
 * A description or a comment block, for the body of a directive: headings become rubrics.
 * A comment's lines have lost their first `#`, so those that still start with one are hidden.
 */
export function markdownFragment(
  prose: Prose,
  context: ProseContext,
  options: { comment?: boolean } = {},
): string[] {
  const shown = prose.text
    .split('\n')
    .map((text, index) => ({ text, line: prose.line + index }))
    .filter(({ text }) => !(options.comment && text.startsWith('#')));
  const texts = shown.map(({ text }) => text);
  const tree = parseTree((options.comment ? dedent(texts) : texts).join('\n'));
  const scope = new Scope(context, (row) => shown[row]?.line ?? prose.line);
  return scope.around(new BlockWriter(tree, scope, true).blocks(tree));
}

/** A whole page with one title, which is its first heading. `title` is that title as plain text. */
export function markdownDocument(
  text: string,
  context: ProseContext,
  fallbackTitle: string,
): { title: string; lines: string[] } {
  const source = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const tree = parseTree(source.replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]+/g, '')));
  const scope = new Scope(context, (row) => row + 1);
  const writer = new BlockWriter(tree, scope, false);

  const first = tree.find(opensSection);
  const top = first && readHeading(first, scope);
  const title = top?.text ?? (clipped(fallbackTitle) || _('Untitled'));
  const rest = sections(tree, first, writer, scope);
  const body = joinBlocks([first && writer.target(first), top?.below, rest]);
  const titleLines = heading(top?.rst ?? escapeLine(title), 1);
  return { title, lines: joinBlocks([titleLines, scope.around(body)]) };
}

function opensSection(node: Node): boolean {
  return node.type === 'heading' && headingText(node) !== '';
}

/** All that is below the title. Each section is one level below its parent, as rST demands. */
function sections(
  tree: readonly Node[],
  title: Node | undefined,
  writer: BlockWriter,
  scope: Scope,
): Lines {
  const written: Lines[] = [];
  const openLevels: number[] = [];
  let pending: Node[] = [];
  for (const node of tree) {
    if (!opensSection(node)) {
      pending.push(node);
      continue;
    }
    written.push(writer.blocks(pending));
    pending = [];
    if (node === title) continue;
    const { level, rst, below } = readHeading(node, scope);
    while ((openLevels.at(-1) ?? 0) >= level) openLevels.pop();
    openLevels.push(level);
    written.push(writer.target(node), heading(rst, openLevels.length + 1), below);
  }
  return joinBlocks([...written, writer.blocks(pending)]);
}
