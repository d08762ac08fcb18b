/** Makes a page's markup fit to stand beside all other pages, with no file to load. */
import { posix } from 'node:path';
import { decodeUrl, isWebUrl } from '../../support/urls.js';
import { type BuiltSite, placeId } from './built-site.js';
import { type Attributes, attributesOf, escapeHtml, openingTag } from './tags.js';

const TAG = /<([a-z][\w-]*)\s(?:"[^"]*"|'[^']*'|[^"'<>])*>|<\/a>/gi;
const WORTH_READING = /\s(?:id|href|src|for|list|headers|aria-\w+)\s*=/i;
const ID_LISTS = ['id', 'for', 'list', 'headers', 'aria-labelledby', 'aria-describedby'];
/** Markdown puts a hidden link after each image or video from the web. */
const REMOTE_WITH_LINK =
  /<(?:img|video)\s[^<>]*class="gherkin-remote"[^<>]*>(?:<\/video>)?<span hidden>/g;
const SCRIPT = /<script\b.*?<\/script\s*>/gis;

/** Scripts look the ids of the theme's own parts up by name, and there is one of each. */
const THEME_ID = /^book-(?:content|sidebar)$/;
const THEME_PAGES = new Set(['search', 'gherkin-id']);

export function packedMarkup(markup: string, page: string, site: BuiltSite): string {
  const idOf = (anchor: string, on = page): string =>
    anchor && on === page && THEME_PAGES.has(page) ? anchor : placeId(on, anchor);
  let isInLink = false;

  const relink = (attributes: Attributes, url: string, following: string): void => {
    const anchor = decodeUrl(/#(.*)/s.exec(url)?.[1] ?? '');
    const file = site.fileAt(url, page);
    const target = url.startsWith('#') ? page : file && site.pageIn(file);
    if (target) {
      attributes.set('href', `#${THEME_ID.test(anchor) ? anchor : idOf(anchor, target)}`);
    } else if (file?.startsWith('_images/') && following.startsWith('<img')) {
      // The script makes this link from the image in it, which spares a second copy.
      attributes.delete('href');
      attributes.set('data-enlarges', '');
    } else if (file) {
      attributes.set('href', site.downloadUrl(file));
      attributes.set('download', attributes.get('download') || posix.basename(file));
    }
  };

  const remoteImage = (url: string, alt: string | undefined): string => {
    const text = escapeHtml(alt || url);
    return isInLink || !isWebUrl(url) ? text : `${openingTag('a', [['href', url]])}${text}</a>`;
  };

  const rewritten = (tag: string, name: string | undefined, at: number, whole: string): string => {
    if (name === undefined || name === 'a') isInLink = name === 'a';
    if (name === undefined || !WORTH_READING.test(tag)) return tag;
    const attributes = attributesOf(tag);
    for (const key of ID_LISTS) {
      const ids = attributes.get(key)?.split(' ');
      if (ids) attributes.set(key, ids.map((id) => (THEME_ID.test(id) ? id : idOf(id))).join(' '));
    }
    const [href, src] = [attributes.get('href'), attributes.get('src')];
    if (href) relink(attributes, href, whole.slice(at + tag.length, at + tag.length + 4));
    if (src && !src.startsWith('data:')) {
      const file = site.fileAt(src, page);
      if (file) attributes.set('src', site.mediaUrl(file));
      else if (name === 'img') return remoteImage(src, attributes.get('alt'));
      else attributes.delete('src');
    }
    return openingTag(name, attributes).replace(/>$/, tag.endsWith('/>') ? '/>' : '>');
  };

  return (
    markup
      .replace(SCRIPT, '')
      .replace(REMOTE_WITH_LINK, '<span>')
      // The page itself will stand in a `noscript`, and those do not nest.
      .replace(/<(\/?)noscript/gi, '<$1without-script')
      .replace(TAG, rewritten)
  );
}
