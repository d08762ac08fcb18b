/** Doc strings, tables, folds and videos in stock rST. */

import type { Row } from '../suite/feature.js';
import { lexerFor } from './code-languages.js';
import type { PlainText } from './plain-text.js';
import { directive, joinBlocks, type Lines, listTable, rawHtml } from './rst/blocks.js';
import { downloadLink } from './rst/inline.js';
import { literalLines } from './rst/literal.js';

// These drop text that they do not expect, such as a here-document with no end.
const LOSSY_LEXERS = new Set(['crystal', 'http', 'terraform', 'tf']);

export function plainCode(content: string, mediaType: string | undefined, exact: PlainText): Lines {
  const lines = content.split('\n');
  const survivesAsItIs =
    content !== '' &&
    literalLines(content).join('\n') === content &&
    !content.includes('>>>') &&
    lines.every((line) => line.length < 8000);
  if (survivesAsItIs) {
    const lexer = lexerFor(mediaType?.toLowerCase().split('/').at(-1) ?? '');
    const options = { class: 'gherkin-docstring', force: true };
    return directive('code-block', LOSSY_LEXERS.has(lexer) ? 'text' : lexer, options, lines);
  }
  // A browser drops the line break at each end of a block, so a blank line there needs a second.
  const shown = content.replace(/^\n/, '\n\n').replace(/\n$/, '\n\n').split('\n');
  const body = shown.map((text) => exact.inline([{ text }]) || exact.nothing());
  return directive('parsed-literal', '', { class: 'gherkin-docstring' }, body);
}

/** `results` is inline rST for a column in front, header first. */
export function plainTable(
  rows: readonly Row[],
  header: boolean,
  results: readonly string[] | undefined,
  exact: PlainText,
): Lines {
  const cell = (text: string): Lines => {
    const lines = text.split('\n').map((line) => exact.inline([{ text: line }]));
    return lines.length > 1 ? lines.map((line) => `| ${line}`.trimEnd()) : lines;
  };
  const cells = rows.map((row, index) => [
    ...(results ? [[results[index] ?? '']] : []),
    ...row.cells.map(cell),
  ]);
  return listTable(cells, 'gherkin-table', header);
}

/** Builders other than HTML show the caption and the body, unfolded. */
export function plainFold(caption: string, body: Lines, exact: PlainText): Lines {
  const summary = caption.replace(/[^\w ]/gu, (character) => `&#${character.codePointAt(0)};`);
  return joinBlocks([
    rawHtml([`<details class="gherkin-log"><summary>${summary}</summary><div hidden>`]),
    [exact.inline([{ text: caption }])],
    rawHtml(['</div>']),
    body,
    rawHtml(['</details>']),
  ]);
}

/** Only Sphinx knows where it puts a download, so the player takes the address from the link. */
const PLAYER = rawHtml([
  '<video controls preload="metadata" style="max-width: 100%" hidden></video><script>{',
  'const video = document.currentScript.previousElementSibling;',
  "const link = video.previousElementSibling.querySelector('a');",
  'if (link) Object.assign(video, { src: link.href, ariaLabel: link.textContent, hidden: false });',
  '}</script>',
]);

export function plainVideo(name: string, title: string): Lines {
  return joinBlocks([[downloadLink(title, name)], PLAYER]);
}
