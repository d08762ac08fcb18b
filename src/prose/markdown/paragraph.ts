import { indent, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import type { Attributes } from './attributes.js';
import { keptBreaks } from './breaks.js';
import { inlineLines } from './inline.js';
import { withLayout } from './layout.js';
import { isLocalImage, mediaBlock, missingNotice } from './media.js';
import { joinPieces } from './pieces.js';
import type { Scope } from './scope.js';
import { imageOf, type SourceLine, sourceLines } from './spans.js';
import type { Node } from './tree.js';

/** A local image with a line to itself is a block of its own, between the lines around it. */
export function paragraph(node: Node, layout: Attributes, ragged: boolean, scope: Scope): Lines {
  const blocks: Lines[] = [];
  let pending: SourceLine[] = [];
  const nextLayout = (): Attributes => (blocks.length === 0 ? layout : {});
  const flush = (): void => {
    if (pending.length > 0) blocks.push(textBlock(pending, nextLayout(), ragged, scope));
    pending = [];
  };
  for (const line of sourceLines(node)) {
    const [only, ...others] = line.spans;
    if (only?.kind === 'image' && others.length === 0 && isLocalImage(only, scope)) {
      flush();
      blocks.push(mediaBlock(only, nextLayout(), scope) ?? joinPieces([missingNotice(only)]));
    } else pending.push(line);
  }
  flush();
  return joinBlocks(blocks);
}

function textBlock(
  lines: readonly SourceLine[],
  layout: Attributes,
  ragged: boolean,
  scope: Scope,
): Lines {
  const hasImage = lines.some(({ spans }) => spans.some(imageOf));
  // A row of badges has a line for each, but is one row.
  const kept = keptBreaks(lines, ragged && !hasImage);
  const groups: string[][] = [];
  for (const [index, { spans }] of lines.entries()) {
    if (kept[index]) groups.push([]);
    for (const line of inlineLines(spans, scope, layout)) groups.at(-1)?.push(line);
  }
  const text = groups.length > 1 ? groups.flatMap(lineOfBlock) : groups.flat();
  return withLayout(text, hasImage ? { align: layout.align } : layout);
}

function lineOfBlock([first = '', ...rest]: Lines): string[] {
  return [`| ${first}`.trimEnd(), ...indent(rest, '  ')];
}
