/** Images and videos. */

import { directive, type Lines, rawHtml } from '../../markup/rst/blocks.js';
import {
  baseName,
  clipped,
  downloadLink,
  escapeUrl,
  externalLink,
  MAX_RUN,
} from '../../markup/rst/inline.js';
import {
  expandUrl,
  isLocalUrl,
  isVideo,
  isWebUrl,
  undefinedNameMessage,
} from '../../support/urls.js';
import { missingImageNotice } from '../../support/words.js';
import type { Attributes } from './attributes.js';
import { markup, type Piece } from './pieces.js';
import type { Scope } from './scope.js';
import { type ImageSpan, plainSpan } from './spans.js';

/** Whether the image is a file of the suite, or is held in its own URL. */
export function isLocalImage({ url }: ImageSpan, { context }: Scope): boolean {
  return /^data:/i.test(url) || isLocalUrl(expandUrl(url, context.defines).url);
}

export function imageDirective(name: string, alt: string, layout: Attributes, kind: string): Lines {
  const { width, height, align } = layout;
  return directive('image', name, {
    alt: clipped(alt) || true,
    width,
    height,
    // Sphinx makes text flow around an image that is aligned left, where it stands anyway.
    align: align === 'left' ? undefined : align,
    class: kind,
  });
}

/** A local image or video that has a line to itself; undefined when its file is not to be had. */
export function mediaBlock(span: ImageSpan, layout: Attributes, scope: Scope): Lines | undefined {
  const name = scope.context.image(span.url, scope.lineOf(span.row));
  if (name === undefined) return undefined;
  if (!isVideo(name)) return imageDirective(name, span.alt, layout, 'gherkin-image');
  const title = clipped(span.alt) || clipped(baseName(span.url));
  if (!scope.context.directives) return [downloadLink(title, name)];
  const { width, height, align } = layout;
  return directive('gherkin-video', name, { title, width, height, align });
}

/** An image among words. Inside a link it must not be a link of its own. */
export function inlineMedia(
  span: ImageSpan,
  { width, height }: Attributes,
  inLink: boolean,
  scope: Scope,
): Piece[] {
  if (!isLocalImage(span, scope)) return remoteMedia(span, { width, height }, inLink, scope);
  const name = scope.context.image(span.url, scope.lineOf(span.row));
  if (name === undefined) return [missingNotice(span)];
  if (isVideo(name)) return [inLink ? standIn(span) : markup(downloadLink(span.alt, name))];
  const image = imageDirective(name, span.alt, { width, height }, 'gherkin-inline-image');
  return [markup(`|${scope.substitute('image', image)}|`)];
}

/** The words that show where an image cannot. */
function standIn(span: ImageSpan): Piece {
  return plainSpan(nameOf(span));
}

export function missingNotice(span: ImageSpan): Piece {
  return plainSpan(missingImageNotice(nameOf(span) || 'data:'));
}

function nameOf({ alt, url }: ImageSpan): string {
  return alt.trim() || (/^data:/i.test(url) ? '' : baseName(url));
}

/**
 * Sphinx downloads the images of `image` directives for builders such as LaTeX. Raw HTML leaves
 * that to the reader's browser, and hides from it the link that the other builders show.
 */
function remoteMedia(span: ImageSpan, size: Attributes, inLink: boolean, scope: Scope): Piece[] {
  const { url, undefinedName } = expandUrl(span.url, scope.context.defines);
  if (undefinedName) scope.report(span.row, undefinedNameMessage(undefinedName));
  else if (!isWebUrl(url)) {
    scope.report(span.row, `the image "${clipped(url)}" is neither in the suite nor on the web`);
  } else if (quoted(escapeUrl(url)).length > 3 * MAX_RUN) {
    scope.report(span.row, "the image's URL is too long");
  } else {
    const alt = clipped(span.alt);
    const open = rawHtml([...remoteElement(url, alt, size), '><span hidden>']);
    const opening = markup(`|${scope.substitute('remote', open)}|`);
    const closing = markup(`|${scope.substitute('remote-end', rawHtml(['</span>']))}|`);
    return [opening, inLink ? standIn(span) : markup(externalLink(alt, url)), closing];
  }
  return [missingNotice(span)];
}

/** The element's lines, without its last `>`. */
function remoteElement(url: string, alt: string, { width, height }: Attributes): string[] {
  const style = [width && `width: ${width}`, height && `height: ${height}`].filter(Boolean);
  const shared = [`src=${quoted(escapeUrl(url))} class="gherkin-remote"`];
  if (style.length > 0) shared.push(`style="${style.join('; ')}"`);
  return isVideo(url)
    ? ['<video controls preload="none"', ...shared, `aria-label=${quoted(alt)}></video`]
    : ['<img loading="lazy" referrerpolicy="no-referrer"', ...shared, `alt=${quoted(alt)}`];
}

function quoted(value: string): string {
  return `"${value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}
