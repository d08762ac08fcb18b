/**
 * The rule for pages, images, listings, the site and the PDF: a file is ours only if its bytes are
 * what we wrote, as a digest shows. Marks and lists only tell what else it may be.
 */
import { join } from 'node:path';
import { unescape as unescaped } from 'node:querystring';
import { digestOf, isSealedPage, withPlainLineEnds } from '../markup/seal.js';
import { foldedName } from '../suite/page-names.js';
import type { Destination } from './destination.js';
import { namesIn, plainContentOf } from './disk.js';
import { hasHtmlSeal, isSealedHtml } from './html-seal.js';
import { hasJsonSeal, isSealedJson } from './json-seal.js';
import { type Digests, merged, type RunList } from './lists.js';
import { isCoinedName, isMarked, isPageName, isSitePart } from './marks.js';
import { unsealedStanding } from './migrations.js';
import { hasPdfSeal, isSealedPdf } from './pdf-seal.js';
import { type PredecessorTest, predecessorTest } from './predecessor.js';
import { namedMarkdown } from './toctrees.js';

/**
 * - `ours`: may be replaced or removed.
 * - `edited`: was ours and has changed, so a copy is kept first.
 * - `unproven`: looks like ours but has no digest, so a copy is kept first.
 * - `foreign`: is never removed, and is replaced only by force.
 */
export type Standing = 'ours' | 'edited' | 'unproven' | 'foreign';

const SITE_IMAGE = /(?<=\ssrc=["']?)_images\/[^"'\s>]+/g;

export class Ownership {
  private readonly listed: Digests;
  private readonly digests: ReadonlySet<string>;
  private readonly isPredecessorPage: PredecessorTest;
  private wasBuilt?: boolean;
  private named?: ReadonlySet<string>;
  private shown?: ReadonlySet<string>;

  constructor(
    private readonly destination: Destination,
    lists: readonly RunList[],
  ) {
    this.listed = merged(lists.map(({ files }) => files));
    this.isPredecessorPage = predecessorTest(destination.folder);
    this.digests = new Set([...this.listed.values()].flat());
  }

  isListed(name: string): boolean {
    return this.listed.has(name);
  }

  /** `next` is what is about to be written there. */
  standing(name: string, content: Buffer, next?: Buffer): Standing {
    if (this.isProven(name, content)) return 'ours';
    const hadDigest = Boolean(this.listed.get(name)?.length);
    if (this.destination.kind === 'file' && (hasJsonSeal(content) || hasHtmlSeal(content))) {
      return 'edited';
    }
    if (this.isPage(name)) {
      if (!isMarked(name, content)) return this.isInherited(name, content) ? 'unproven' : 'foreign';
      if (name.endsWith('.rst')) return unsealedStanding(content, next) ?? 'edited';
      return hadDigest || hasPdfSeal(content) ? 'edited' : 'unproven';
    }
    if (hadDigest) return 'edited';
    const isLikely =
      this.isListed(name) ||
      isCoinedName(name) ||
      this.isNamedCopy(name) ||
      this.isSiteImage(name) ||
      (isSitePart(name) && this.isOurSite());
    return isLikely || this.isInherited(name, content) ? 'unproven' : 'foreign';
  }

  /**
   * Whether a file can have come from nowhere but a run, by its digest, its mark or a name that
   * runs make up. A `logo.svg` without a digest may have been there first, whatever a list says.
   */
  isFromARun(name: string, content: Buffer): boolean {
    const { suite } = this.destination;
    const hasSign = this.isPage(name)
      ? isMarked(name, content)
      : isCoinedName(name) ||
        this.isSiteImage(name) ||
        (!!suite && isMarkdownCopy(name, suite.rootName));
    return hasSign || this.isProven(name, content) || this.isInherited(name, content);
  }

  /** Whether it is a Markdown copy that one of our pages leads to. */
  isNamedCopy(name: string): boolean {
    const { folder, suite } = this.destination;
    if (!suite || !isMarkdownCopy(name, suite.rootName)) return false;
    this.named ??= namedMarkdown(folder);
    return this.named.has(name);
  }

  /** Whether it is an image that Sphinx copied for one of our site's pages, whatever its name. */
  isSiteImage(name: string): boolean {
    if (!name.startsWith('_images/') || !this.isOurSite()) return false;
    this.shown ??= shownImages(this.destination.folder);
    return this.shown.has(name);
  }

  /** Whether sphinx-gherkindoc wrote it. */
  isInherited(name: string, content: Buffer): boolean {
    const { suite } = this.destination;
    if (!suite) return false;
    if (name.endsWith('.rst')) return this.isPredecessorPage(name, content, this.isListed(name));
    const text = suite.formerCopies.get(name);
    return text !== undefined && isSameText(Buffer.from(text), content);
  }

  private isProven(name: string, content: Buffer): boolean {
    return (
      this.destination.kind === 'scratch' ||
      this.digests.has(digestOf(name, content)) ||
      (name.endsWith('.rst') && isSealedPage(name, content)) ||
      (this.destination.kind === 'file' &&
        [isSealedPdf, isSealedJson, isSealedHtml].some((isSealed) => isSealed(name, content)))
    );
  }

  private isPage(name: string): boolean {
    return this.destination.kind === 'file' || isPageName(name);
  }

  /** A site that is deployed through a branch often comes back without its list. */
  isOurSite(): boolean {
    const { kind, folder } = this.destination;
    if (kind !== 'site') return false;
    const page = 'search.html';
    this.wasBuilt ??= isMarked(page, plainContentOf(join(folder, page)) ?? Buffer.alloc(0));
    return this.wasBuilt;
  }
}

function shownImages(site: string): Set<string> {
  const names = namesIn(site).flatMap((name) => {
    const page = name.endsWith('.html') && plainContentOf(join(site, name));
    return (page && isMarked(name, page) && String(page).match(SITE_IMAGE)) || [];
  });
  return new Set(names.map((name) => unescaped(name)));
}

export function isSameText(a: Buffer, b: Buffer): boolean {
  return a.equals(b) || withPlainLineEnds(a).equals(withPlainLineEnds(b));
}

export function isMarkdownCopy(name: string, rootName: string): boolean {
  return (
    foldedName(name).startsWith(foldedName(`${rootName}.`)) && /^[^/]*\.[^/]+\.md$/i.test(name)
  );
}
