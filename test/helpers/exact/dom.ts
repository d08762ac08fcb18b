/** The elements that `read_site.py` prints. */

export interface Element {
  tag: string;
  classes: string[];
  children: (Element | string)[];
  id?: string;
  href?: string;
}

export function has(element: Element, cssClass: string) {
  return element.classes.includes(cssClass);
}

export function childElements(element: Element) {
  return element.children.filter((child) => typeof child !== 'string');
}

/** Everything below the element that passes the test, in the order of the page. */
export function findAll(element: Element, test: (each: Element) => unknown, found: Element[] = []) {
  for (const child of childElements(element)) {
    if (test(child)) found.push(child);
    findAll(child, test, found);
  }
  return found;
}

export function withClass(element: Element, cssClass: string) {
  return findAll(element, (each) => has(each, cssClass));
}

export function withTag(element: Element, ...tags: string[]) {
  return findAll(element, (each) => tags.includes(each.tag));
}

export function textOf(node: Element | string | undefined): string {
  if (typeof node !== 'object') return node ?? '';
  return has(node, 'headerlink') ? '' : node.children.map(textOf).join('');
}

/** A browser drops a line break straight after `<pre>`, and draws no line after a last one. */
export function preformattedText(pre: Element) {
  const [first] = pre.children;
  const dropsFirst = typeof first === 'string' && first.startsWith('\n');
  return textOf(pre)
    .slice(dropsFirst ? 1 : 0)
    .replace(/\n$/, '');
}

/** The anchors that lead to an element: docutils puts all but the first in empty spans. */
export function anchorsOf(element: Element) {
  const spans = childElements(element).filter(
    ({ tag, children }) => tag === 'span' && !children[0],
  );
  return [element, ...spans].flatMap(({ id }) => id ?? []);
}

/** The page and anchor that a link on page `from` leads to. */
export function destination(href: string, from: string) {
  const { pathname, hash } = new URL(href, `file:///${encodeURIComponent(from)}.html`);
  const page = decodeURIComponent(pathname).slice(1, -'.html'.length);
  return `${page}#${decodeURIComponent(hash.slice(1))}`;
}
