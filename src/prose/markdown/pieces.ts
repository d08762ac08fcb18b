/** Styled text and finished markup, joined into lines that docutils reads back as they were. */
import {
  escapeInline,
  guardLineStart,
  inlineLiteral,
  MAX_RUN,
  oneLine,
  role,
  runsOf,
} from '../../markup/rst/inline.js';
import type { Scope } from './scope.js';
import { plainSpan, type TextSpan } from './spans.js';

export interface Markup {
  readonly kind: 'markup';
  readonly rst: string;
}

export type Piece = TextSpan | Markup;

export function markup(rst: string): Markup {
  return { kind: 'markup', rst };
}

/**
 * One line of text, or several that read as one where it is very long.
 * With no `scope` to define roles in, text with several styles keeps one of them.
 */
export function joinPieces(pieces: readonly Piece[], scope?: Scope): string[] {
  const lines: string[] = [];
  let line = '';
  let afterMarkup = false;
  for (const piece of tidy(pieces)) {
    const isMarkup = piece.kind !== 'text' || piece.styles.length > 0;
    const parts =
      piece.kind === 'markup'
        ? [piece.rst]
        : runsOf(piece.text).map((text) => styled({ ...piece, text }, scope));
    for (const rst of parts) {
      if (line.length >= MAX_RUN) {
        lines.push(`${line}\\`);
        line = '';
      }
      const touchesBefore = isMarkup && line !== '' && !line.endsWith(' ');
      const touchesAfter = afterMarkup && line !== '' && !/^[ .,;!?)/\\-]/.test(rst);
      line += touchesBefore || touchesAfter ? `\\ ${rst}` : rst;
      afterMarkup = isMarkup;
    }
  }
  return (line ? [...lines, line] : lines).map(guardLineStart);
}

/** rST's emphasis cannot start or end with a space, and escapes must see a run of text whole. */
function tidy(pieces: readonly Piece[]): Piece[] {
  const merged = merge(merge(pieces).flatMap(moveSpacesOut));
  return merged.flatMap((piece, index): Piece[] => {
    if (piece.kind !== 'text') return [piece];
    const started = index === 0 ? piece.text.trimStart() : piece.text;
    const text = index === merged.length - 1 ? started.trimEnd() : started;
    return text ? [{ ...piece, text }] : [];
  });
}

function merge(pieces: readonly Piece[]): Piece[] {
  const merged: Piece[] = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (piece.kind !== 'markup' && piece.text === '') continue;
    if (piece.kind === 'text' && last?.kind === 'text' && `${last.styles}` === `${piece.styles}`) {
      merged[merged.length - 1] = { ...piece, text: last.text + piece.text };
    } else merged.push(piece);
  }
  return merged;
}

function moveSpacesOut(piece: Piece): Piece[] {
  if (piece.kind !== 'text') return [piece];
  const text = oneLine(piece.text);
  const core = text.trim();
  const start = text.length - text.trimStart().length;
  return [
    plainSpan(text.slice(0, start)),
    { ...piece, text: core },
    plainSpan(text.slice(start + core.length)),
  ];
}

function styled(span: TextSpan, scope: Scope | undefined): string {
  // Only the extension's stylesheet strikes text out, and unmarked it would say the opposite.
  const keepsTildes = span.styles.includes('struck') && !scope?.context.directives;
  const text = keepsTildes ? `~~${span.text}~~` : span.text;
  const styles = span.styles.filter((style) => !(keepsTildes && style === 'struck'));
  const all = span.kind === 'code' ? ['literal', ...styles] : styles;
  const base = all[0] === 'struck' ? undefined : all[0];
  const classes = all.slice(base ? 1 : 0).map((style) => `gherkin-${style}`);
  if (scope && classes.length > 0) {
    const name = `md-${all.join('-')}`;
    scope.defineRole(name, base, classes);
    return role(name, text);
  }
  if (base === undefined) return escapeInline(text);
  if (base === 'literal') return inlineLiteral(text);
  if (/^\s|\s$/.test(text)) return role(base, text);
  const mark = base === 'strong' ? '**' : '*';
  return mark + escapeInline(text) + mark;
}
