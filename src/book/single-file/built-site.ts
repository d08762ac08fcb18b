/** The files of a built site, and the addresses that they get inside one file. */
import { readFileSync } from 'node:fs';
import { extname, join, posix } from 'node:path';
import { RunError } from '../../support/diagnostic.js';
import { decodeUrl } from '../../support/urls.js';

/** Well below the longest string that Node and browsers can hold. */
const MAX_MEGABYTES = 250;

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.apng': 'image/apng',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.gif': 'image/gif',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.mp4': 'video/mp4',
  '.ogv': 'video/ogg',
  '.webm': 'video/webm',
};
/** A browser saves such data, and never shows or runs it. */
const INERT = 'application/octet-stream';

export class BuiltSite {
  private readonly files: ReadonlySet<string>;
  private size = 0;

  constructor(
    private readonly folder: string,
    files: readonly string[],
    readonly root: string,
  ) {
    this.files = new Set(files);
  }

  /** Without `index`, which is a copy of the top page. */
  pages(): string[] {
    return [...new Set([...this.files].flatMap((file) => this.pageIn(file) ?? []))];
  }

  pageIn(file: string): string | undefined {
    if (!file.endsWith('.html') || /^_(?:downloads|images|static)\//.test(file)) return undefined;
    return file === 'index.html' ? this.root : file.slice(0, -'.html'.length);
  }

  /** The site's file that a URL on a page names, if there is one. */
  fileAt(url: string, page: string): string | undefined {
    const file = posix.join(posix.dirname(page), decodeUrl(url.replace(/[?#].*/s, '')));
    return this.files.has(file) ? file : undefined;
  }

  text(file: string): string {
    return this.counted(readFileSync(join(this.folder, file), 'utf8'));
  }

  /** For an `img` or a player, in which even SVG runs nothing. */
  mediaUrl(file: string): string {
    return this.dataUrl(file, MEDIA_TYPES[extname(file).toLowerCase()] ?? INERT);
  }

  downloadUrl(file: string): string {
    return this.dataUrl(file, INERT);
  }

  private dataUrl(file: string, type: string): string {
    return this.counted(`data:${type};base64,${readFileSync(join(this.folder, file), 'base64')}`);
  }

  private counted(text: string): string {
    this.size += text.length;
    if (this.size <= MAX_MEGABYTES * 1e6) return text;
    throw new RunError(
      `the single file would be larger than ${MAX_MEGABYTES} MB; ` +
        'build a part of the suite, or a site without --single-file',
    );
  }
}

/** The id of a page, or of a place in it. It is encoded, so that it equals the address's hash. */
export function placeId(page: string, anchor?: string): string {
  return [page, ...(anchor ? [anchor] : [])].map(encodeURIComponent).join('/');
}
