/** The source of a file, for the pages behind `[source]`. The extension reads it as JSON. */
import type { Block, Step } from '../suite/feature.js';
import type { FeatureFile } from '../suite/suite.js';
import { allBlocks } from '../suite/walk.js';

function escapeHtml(text: string): string {
  return /[&<]/.test(text) ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : text;
}

/** In Pygments' class names, so that the colours are the theme's. */
function span(style: 'k' | 'c' | 'nt' | 's', html: string): string {
  return `<span class="${style}">${html}</span>`;
}

/** Step code, which the extension highlights by its file's name. */
export function codeListing(source: string, text: string): string {
  return JSON.stringify({ source, text });
}

/**
 * A feature, highlighted from its own parse, which is exact in every dialect and far quicker than
 * a lexer.
 */
export function featureListing(file: FeatureFile): string {
  const { source, feature, text = '' } = file;
  if (!feature || /\.bddoc$/i.test(source)) return codeListing(source, text);
  const lines = escapeHtml(text.endsWith('\n') ? text.slice(0, -1) : text).split('\n');
  const html = lines.map((line) =>
    !feature.markdown && /^\s*#/.test(line) ? span('c', line) : line,
  );
  const markKeyword = ({ line, column, keyword }: Block | Step): void => {
    const whole = lines[line - 1] ?? '';
    const end = column - 1 + escapeHtml(keyword).length;
    html[line - 1] = span('k', whole.slice(0, end)) + whole.slice(end);
  };
  for (const block of allBlocks(feature)) {
    if (block !== feature || !feature.untitled) markKeyword(block);
    for (const { line } of block.tags) html[line - 1] = span('nt', lines[line - 1] ?? '');
    for (const step of 'steps' in block ? block.steps : []) {
      markKeyword(step);
      for (const argument of step.arguments) {
        if (argument.kind !== 'docstring') continue;
        const held = argument.content ? argument.content.split('\n').length : 0;
        const end = argument.line - 1 + held + (argument.indented ? 0 : 2);
        for (let index = argument.line - 1; index < end; index++) {
          html[index] = span('s', lines[index] ?? '');
        }
      }
    }
  }
  return JSON.stringify({ source, html });
}
