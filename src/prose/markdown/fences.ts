/** Code, and the fences that tzatziki gives a meaning: `formula` and `ditaa`. */

import { lexerFor } from '../../markup/code-languages.js';
import { directive, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import { oneLine, runsOf } from '../../markup/rst/inline.js';
import { dedent } from '../../support/text.js';
import { _ } from '../../support/words.js';
import type { Attributes } from './attributes.js';
import { withLayout } from './layout.js';
import { imageDirective } from './media.js';
import type { Scope } from './scope.js';
import type { Node } from './tree.js';

/** Leaves room for indentation below docutils' limit of 10,000 characters a line. */
const MAX_CODE_LINE = 9000;
const TAB_WIDTH = 4;

const NOTICES = {
  missing: () => _('This diagram is shown as text because ditaa is not installed.'),
  failed: () => _('This diagram is shown as text because ditaa could not draw it.'),
};

export function fence({ token, row }: Node, layout: Attributes, scope: Scope): Lines {
  const language = /[\w#+.-]+/.exec(token.info)?.[0].toLowerCase().replace(/^\./, '') ?? '';
  const lines = codeLines(token.content);
  if (lines.length === 0) return [];
  if (language === 'formula' || language === 'math') return withLayout(formula(lines), layout);
  if (language !== 'ditaa') return withLayout(code(lines, lexerFor(language)), layout);

  const diagram = scope.context.diagram(token.content, scope.lineOf(row));
  if ('name' in diagram) {
    return imageDirective(diagram.name, diagramWords(token.content), layout, 'gherkin-diagram');
  }
  const notice = directive('container', 'gherkin-notice', {}, [`*${NOTICES[diagram.problem]()}*`]);
  return joinBlocks([code(lines, 'text'), notice]);
}

function code(lines: Lines, lexer: string): Lines {
  // `force` accepts code that does not lex, and as an option keeps the first line's indentation.
  return directive('code-block', lexer, { force: true }, lines);
}

function codeLines(content: string): string[] {
  const lines = content.split('\n').map((line) => oneLine(expandTabs(line)).trimEnd());
  const trimmed = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
  return trimmed.flatMap((line) => runsOf(line, MAX_CODE_LINE));
}

/** docutils would count the tab stops from the margin of the page, not of the code. */
function expandTabs(line: string): string {
  return line.replace(
    /([^\t]*)(\t|$)/g,
    (_, text: string, tab: string) =>
      text + (tab ? ' '.repeat(TAB_WIDTH - (text.length % TAB_WIDTH)) : ''),
  );
}

/** Sphinx would split the formula at a blank line. tzatziki lets a formula leave braces open. */
function formula(lines: Lines): Lines {
  const braces = lines.join('\n').replace(/\\[\s\S]|%.*/g, '');
  const unclosed = Math.max(0, braces.split('{').length - braces.split('}').length);
  const body = [...dedent(lines), ...runsOf('}'.repeat(unclosed))].filter(Boolean);
  return directive('math', '', {}, body);
}

/** The diagram's labels without ditaa's colour and shape marks, for readers who cannot see it. */
function diagramWords(source: string): string {
  const labels = source.replace(/\bc[0-9A-Z]{3}\b|\{\w+\}/g, '').match(/[\p{L}\p{N}]{2,}/gu);
  return labels ? _('Diagram: {labels}', { labels: labels.join(' ') }) : _('Diagram');
}
