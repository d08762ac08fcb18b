/** Spans to inline rST: where links lead, and what stands for them when they lead nowhere. */

import { directive, indent } from '../../markup/rst/blocks.js';
import {
  clipped,
  downloadLink,
  escapeInline,
  escapeUrl,
  externalLink,
  MAX_RUN,
  runsOf,
} from '../../markup/rst/inline.js';
import { expandUrl, isLocalUrl, isSafeUrl, undefinedNameMessage } from '../../support/urls.js';
import { fragmentOf } from './anchors.js';
import type { Attributes } from './attributes.js';
import { inlineMedia } from './media.js';
import { joinPieces, markup, type Piece } from './pieces.js';
import type { Scope } from './scope.js';
import { type LinkSpan, plainSpan, plainText, type Span } from './spans.js';

/** `size` applies to the images among the spans. */
export function inlinePieces(spans: readonly Span[], scope: Scope, size: Attributes = {}): Piece[] {
  return spans.flatMap((span): Piece[] => {
    if (span.kind === 'image') return inlineMedia(span, size, false, scope);
    return span.kind === 'link' ? linkPieces(span, scope, size) : [span];
  });
}

export function inlineLines(spans: readonly Span[], scope: Scope, size?: Attributes): string[] {
  return joinPieces(inlinePieces(spans, scope, size), scope);
}

function linkPieces(link: LinkSpan, scope: Scope, size: Attributes): Piece[] {
  const { url, undefinedName } = expandUrl(link.url, scope.context.defines);
  const unlinked = (): Piece[] => inlinePieces(link.spans, scope, size);
  if (!isSafeUrl(url) || /^#?$/.test(url.trim())) return unlinked();
  if (!isLocalUrl(url)) {
    if (undefinedName === undefined) return webLink(link, url, scope, size);
    scope.report(link.row, undefinedNameMessage(undefinedName));
    return unlinked();
  }

  // A role's text is plain, so images stand before the link, and so does any space.
  const text = plainText(link.spans);
  const [label = '', ...overflow] = runsOf(text.trim() || url);
  const rst = localLink(link, url, label, scope);
  if (rst === undefined) return unlinked();
  const images = link.spans.filter((span) => span.kind === 'image');
  return [
    ...inlinePieces(images, scope, size),
    plainSpan(images.length > 0 || /^\s/.test(text) ? ' ' : ''),
    markup(rst),
    plainSpan(overflow.join('') + (/\s$/.test(text) ? ' ' : '')),
  ];
}

function localLink(link: LinkSpan, url: string, label: string, scope: Scope): string | undefined {
  if (url.startsWith('#')) {
    const target = scope.labels.get(fragmentOf(url));
    if (target) return `:std:ref:\`${escapeInline(label).trim() || target} <${target}>\``;
    scope.report(link.row, `no heading here has the anchor "${clipped(url)}"`);
    return undefined;
  }
  const destination = scope.context.link(link.url, scope.lineOf(link.row), label);
  return destination?.kind === 'file' ? downloadLink(label, destination.name) : destination?.rst;
}

function webLink(link: LinkSpan, url: string, scope: Scope, size: Attributes): Piece[] {
  const text = plainText(link.spans);
  const target = escapeUrl(url);
  const isPlain = link.spans.every((span) => span.kind === 'text' && span.styles.length === 0);
  const before = plainSpan(/^\s/.test(text) ? ' ' : '');
  const after = plainSpan(/\s$/.test(text) ? ' ' : '');
  if (isPlain && text.length <= MAX_RUN && target.length <= MAX_RUN) {
    return [before, markup(externalLink(text, url)), after];
  }

  // Only a substitution can give a link styled text or an image, and docutils limits its length.
  const pieces = link.spans.flatMap((span): Piece[] =>
    span.kind === 'image' ? inlineMedia(span, size, true, scope) : [span],
  );
  const styled = joinPieces(pieces, scope);
  const fits = styled.length > 0 && text.length <= MAX_RUN && styled.join('').length <= 4 * MAX_RUN;
  const [label = '', ...overflow] = fits ? [] : runsOf(text.trim() || clipped(url));
  const body = fits ? styled : joinPieces([plainSpan(label.trim() || clipped(url))]);
  const name = scope.substitute('link', directive('replace', '', {}, body));
  const [first, ...rest] = runsOf(target);
  scope.define([`.. _${name}: ${first}`, ...indent(rest)]);
  const cutSpace = /\s$/.test(label) ? ' ' : '';
  return [before, markup(`|${name}|_`), plainSpan(cutSpace + overflow.join('')), after];
}
