/** Signs that a file once came from gherkindoc. None of them is a proof. */
import { PAGE_MARK } from '../suite/page-names.js';

/** Among the keywords of every PDF book; `style.typ` puts it there. */
const PDF_MARK = 'made-by-gherkindoc';

/** Two parts of the theme's layout, as written and as a minifier may leave them. */
const SITE_MARK =
  /<meta\s(?=[^<>]*name=["']?generator)[^<>]*content=["']?gherkindoc|\sid=["']?book-content\b/i;

/** Listings, and the copies of images and downloads, whose names end in a hash. */
const COINED_NAMES = [
  /^\.gherkindoc\/[^/]+-(?:file|code-[0-9a-f]{8})\.json$/,
  /^(?:[^/]+-assets|_images|_downloads\/\w+)\/[a-z0-9-]+-[0-9a-f]{8,17}(?:-\d+)?(?:\.\w+){0,2}$/,
  /^(?:gherkin-attachments(?:\/_sources)?|_images|_downloads\/\w+)\/[0-9a-f]{20,21}\.\w+$/,
];

const SITE_PART = /^(?:_static\/.+|searchindex\.js|objects\.inv|gherkin\.json|\.nojekyll)$/;

/** Whether gherkindoc puts a mark in every file of such a name. */
export function isPageName(name: string): boolean {
  return /\.(?:rst|html)$|^[^/]+\.pdf$/i.test(name) && !isCoinedName(name);
}

/** A note or a merge conflict may stand above a page's first line. */
export function isMarked(name: string, content: Buffer): boolean {
  if (/\.pdf$/i.test(name)) return content.includes(PDF_MARK);
  if (/\.html$/i.test(name)) return SITE_MARK.test(content.toString());
  return /\.rst$/i.test(name) && `\n${content}`.replace('\ufeff', '').includes(`\n${PAGE_MARK}`);
}

export function isCoinedName(name: string): boolean {
  return COINED_NAMES.some((pattern) => pattern.test(name));
}

/** The files that every site has beside its pages. */
export function isSitePart(name: string): boolean {
  return SITE_PART.test(name);
}
