/** `#fragment` links, and the headings that they lead to. */
import { decodeUrl } from '../../support/urls.js';
import type { Scope } from './scope.js';
import { imageOf, joinedSpans, plainText } from './spans.js';
import { descendants, type Node } from './tree.js';

/** A fragment as GitHub makes it from a heading, but with single hyphens, so both forms match. */
function slug(text: string): string {
  const words = text.normalize('NFC').toLowerCase();
  return words
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, '')
    .replace(/[\s-]+/g, '-')
    .replace(/^-|-$/g, '');
}

export function fragmentOf(url: string): string {
  return slug(decodeUrl(url.slice(1)));
}

/** Gives a label to each heading that the text links to. */
export function labelHeadings(nodes: readonly Node[], scope: Scope): Map<Node, string> {
  const all = [...descendants(nodes)];
  const wanted = new Set(
    all
      .flatMap(({ token }) => token.children ?? [])
      .map((token) => String(token.attrGet('href') ?? ''))
      .filter((url) => url.startsWith('#'))
      .map(fragmentOf),
  );
  const labelled = new Map<Node, string>();
  const seen = new Map<string, number>();
  for (const node of all) {
    if (node.type !== 'heading') continue;
    const base = slug(plainText(joinedSpans(node).filter((span) => !imageOf(span))));
    const earlier = seen.get(base) ?? 0;
    seen.set(base, earlier + 1);
    const fragment = earlier > 0 ? `${base}-${earlier}` : base;
    if (base === '' || !wanted.has(fragment) || scope.labels.has(fragment)) continue;
    const label = scope.context.uniqueName(fragment);
    scope.labels.set(fragment, label);
    labelled.set(node, label);
  }
  return labelled;
}
