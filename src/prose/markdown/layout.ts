import { directive, joinBlocks, type Lines, rawHtml } from '../../markup/rst/blocks.js';
import type { Attributes } from './attributes.js';

const MARGINS: Readonly<Record<string, string>> = {
  center: '; margin-inline: auto',
  right: '; margin-inline-start: auto',
};

/** Width and alignment for a block whose rST has no options for them. */
export function withLayout(block: Lines, { width, align }: Attributes): Lines {
  if (block.length === 0) return block;
  if (width) {
    const style = `width: ${width}; max-width: 100%${MARGINS[align ?? ''] ?? ''}`;
    return joinBlocks([rawHtml([`<div style="${style}">`]), block, rawHtml(['</div>'])]);
  }
  return align ? directive('container', `gherkin-align-${align}`, {}, block) : block;
}
