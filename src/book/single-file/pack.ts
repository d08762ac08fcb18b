/**
 * Packs a built site into one HTML file. Each page stands in a `noscript`: without JavaScript all
 * show, and with it they are mere text to the parser, until `router.js` shows one.
 */
import { readFileSync } from 'node:fs';
import { pythonFile } from '../../support/paths.js';
import { _ } from '../../support/words.js';
import { type BuiltSite, placeId } from './built-site.js';
import { packedMarkup } from './page-markup.js';
import { type Attributes, attributesOf, escapeHtml, openingTag } from './tags.js';

/** Its one job is that nothing is fetched, even by an author's raw HTML. */
const POLICY =
  "default-src 'none'; img-src data: blob:; media-src data:; " +
  "style-src 'unsafe-inline'; script-src 'unsafe-inline' 'unsafe-eval'; base-uri 'none'";
const LAYOUT = /^(.*?)<\/head>\s*<body>(.*?<main\b[^>]*>)(.*)(<\/main>.*)<\/body>/s;
const SCRIPT = /<script\b([^>]*)><\/script>\n?/g;
const ID_SELECTOR = /#([a-z][\w-]*)(?=[^{};]*\{)/gi;

interface Page {
  readonly name: string;
  readonly head: string;
  readonly frame: readonly [before: string, after: string];
  readonly main: string;
  /** By file, in the order in which they run. */
  readonly scripts: ReadonlyMap<string, Attributes>;
}

const ownFile = (name: string): string =>
  readFileSync(pythonFile('gherkindoc_book', 'single_file', name), 'utf8');

export function packSite(site: BuiltSite): string {
  const top = readPage(site.root, site);
  const pages = inReadingOrder(top, site);
  const scripts = new Map(pages.flatMap((page) => [...page.scripts]));
  const [before, after] = top.frame.map((markup) => packedMarkup(markup, top.name, site));
  const words = [
    ['data-all-pages', _('All pages')],
    ['data-no-page', _('This file has no page with that address.')],
  ] as const;
  return [
    packedHead(top, site),
    `</head>\n<body class="all-pages">\n<div id="book-view">${before}`,
    ...pages.map((page) => packedPage(page, site)),
    `${after}</div>`,
    ...[...scripts].map(([file, attributes]) => storedScript(file, attributes, site)),
    `${openingTag('script', words)}\n${ownFile('router.js')}</script>`,
    '</body>\n</html>\n',
  ].join('\n');
}

function readPage(name: string, site: BuiltSite): Page {
  const html = site.text(`${name}.html`);
  const [, head = '', before = '', main = '', after = ''] = LAYOUT.exec(html) ?? [];
  const scripts = [...html.matchAll(SCRIPT)].flatMap(([, tag = '']) => {
    const attributes = attributesOf(tag);
    const file = site.fileAt(attributes.get('src') ?? '', name);
    const isOurs = file?.startsWith('_static/') || file === 'searchindex.js';
    return file && isOurs ? [[file, attributes] as const] : [];
  });
  return { name, head, frame: [before, after], main, scripts: new Map(scripts) };
}

/** As "Next" leads; then the indices, and last the source listings. */
function inReadingOrder(top: Page, site: BuiltSite): Page[] {
  const pages = new Map<string, Page>();
  for (let page: Page | undefined = top; page && !pages.has(page.name); ) {
    pages.set(page.name, page);
    const link = attributesOf(/<a rel="next"[^>]*>/.exec(page.main)?.[0] ?? '').get('href');
    const next: string | undefined = site.pageIn(site.fileAt(link ?? '', page.name) ?? '');
    page = next === undefined ? undefined : readPage(next, site);
  }
  const isListing = (name: string): number => Number(name.startsWith('_gherkin/'));
  const others = site.pages().filter((name) => !pages.has(name));
  others.sort((a, b) => isListing(a) - isListing(b));
  return [...pages.values(), ...others.map((name) => readPage(name, site))];
}

function packedHead({ name, head }: Page, site: BuiltSite): string {
  const policy = `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`;
  const packed = head
    .replace(SCRIPT, '')
    .replace(/<meta charset[^>]*>/, (charset) => `${charset}\n${policy}`)
    .replace(/<link\b[^>]*>/g, (tag) => {
      const attributes = attributesOf(tag);
      const file = site.fileAt(attributes.get('href') ?? '', name);
      if (!file) return '';
      if (attributes.get('rel') !== 'stylesheet') {
        return openingTag('link', attributes.set('href', site.mediaUrl(file)));
      }
      // An id has its page's name in front.
      return `<style>\n${site.text(file).replace(ID_SELECTOR, ':is(#$1, [id$="/$1"])')}</style>`;
    });
  return `${packed}<style>\n${ownFile('pages.css')}</style>`;
}

function packedPage({ name, head, main, scripts }: Page, site: BuiltSite): string {
  const title = /<title>(.*?)<\/title>/s.exec(head)?.[1]?.replaceAll('"', '&quot;');
  const files = [...scripts.keys()].join(' ');
  return (
    `<noscript data-page="${escapeHtml(name)}" data-title="${title}" data-scripts="${files}">` +
    `<div class="packed-page" id="${placeId(name)}">${packedMarkup(main, name, site)}</div>` +
    '</noscript>'
  );
}

/** As JSON with no `<`, so that no text in the search index can end the element. */
function storedScript(file: string, attributes: Attributes, site: BuiltSite): string {
  const data = [...attributes].filter(([key]) => key.startsWith('data-'));
  const tag = openingTag('script', [['type', 'application/json'], ['data-file', file], ...data]);
  return `${tag}${JSON.stringify(site.text(file)).replaceAll('<', '\\u003c')}</script>`;
}
