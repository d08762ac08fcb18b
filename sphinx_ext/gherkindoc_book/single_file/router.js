// Shows the page that the address names: #PAGE, #PAGE/ANCHOR or #search?QUERY.
(() => {
  const ALL_PAGES = '*';
  const words = document.currentScript.dataset;
  const html = document.documentElement;
  const view = document.getElementById('book-view');
  const byData = (selector, key) =>
    new Map([...document.querySelectorAll(selector)].map((each) => [each.dataset[key], each]));
  const pages = byData('noscript[data-page]', 'page');
  const scripts = byData('script[data-file]', 'file');
  const [top] = pages.keys();
  for (const page of pages.values()) document.body.append(page);
  const frame = view.innerHTML;
  let shown;
  let leaving = new AbortController();

  function decoded(text) {
    try {
      return decodeURIComponent(text);
    } catch {
      return text;
    }
  }

  function placeOf(hash) {
    const [, page, anchor = '', query = ''] = /^#?([^/?]*)(?:\/(.*)|\?(.*))?$/s.exec(hash);
    return { page: decoded(page), anchor: decoded(anchor), query };
  }

  function hashOf({ page, anchor, query }) {
    const rest = anchor ? `/${encodeURIComponent(anchor)}` : query ? `?${query}` : '';
    return `#${encodeURIComponent(page)}${rest}`;
  }

  // These take the place of the theme's own, in site.js.
  window.gherkindocAddresses = {
    address(uri) {
      const [, page, query, anchor = ''] = /^(.*?)\.html(?:\?([^#]*))?(?:#(.*))?$/s.exec(uri);
      return hashOf({ page: decoded(page), anchor: decoded(anchor), query });
    },
    query: () => new URLSearchParams(placeOf(location.hash).query),
    setQuery: (query) => history.replaceState(null, '', hashOf({ page: shown, query: `${query}` })),
    pageOf: (link) => placeOf(link.hash).page,
    anchorOf: (element) => placeOf(element.id).anchor,
    fragment: () => encodeURIComponent(placeOf(location.hash).anchor),
  };

  /** The scripts expect a document of their own, so what they listen to ends with the page. */
  function runScripts(files) {
    const { signal } = leaving;
    for (const target of [window, document]) {
      target.addEventListener = (type, listener, options) => {
        if (type === 'DOMContentLoaded') return listener();
        const given = typeof options === 'object' ? options : { capture: options };
        EventTarget.prototype.addEventListener.call(target, type, listener, { ...given, signal });
      };
    }
    for (const file of files) {
      const script = document.createElement('script');
      Object.assign(script.dataset, scripts.get(file).dataset);
      script.text = JSON.parse(scripts.get(file).text);
      view.append(script);
      script.remove();
    }
    for (const target of [window, document]) delete target.addEventListener;
  }

  function fitFrame(page) {
    const entry = document.createElement('li');
    const link = Object.assign(document.createElement('a'), { href: `#${ALL_PAGES}` });
    link.append(words.allPages);
    entry.append(link);
    (view.querySelector('.references') ?? view.querySelector('.sidebar')).append(entry);
    for (const each of view.querySelectorAll('.references a')) {
      if (placeOf(each.hash).page === page) each.setAttribute('aria-current', 'page');
    }
    // Its own address would name no page.
    view.querySelector('.skip').addEventListener('click', (event) => {
      event.preventDefault();
      view.querySelector('main').focus();
    });
    const finder = view.querySelector('.finder');
    if (page === 'search') finder.remove();
    finder.addEventListener('submit', (event) => {
      event.preventDefault();
      const query = `${new URLSearchParams(new FormData(finder))}`;
      location.hash = hashOf({ page: 'search', query });
    });
  }

  /** SVG gets no link, because on a page of its own it could run a script. */
  function linkImages() {
    for (const image of view.querySelectorAll('a[data-enlarges] > img')) {
      const [head, data] = image.src.split(',');
      const type = /^data:(image\/\w+);/.exec(head)?.[1];
      if (!type) continue;
      const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
      const href = URL.createObjectURL(new Blob([bytes], { type }));
      Object.assign(image.parentElement, { href, target: '_blank' });
      leaving.signal.addEventListener('abort', () => URL.revokeObjectURL(href));
    }
  }

  function draw(page) {
    const isAll = page === ALL_PAGES;
    const isText = (name) => !/^(?:search$|gherkin-id$|_gherkin\/)/.test(name);
    const names = isAll ? [...pages.keys()].filter(isText) : [pages.has(page) ? page : top];
    const stored = names.map((name) => pages.get(name));
    leaving.abort();
    leaving = new AbortController();
    shown = page;
    html.dataset.page = isAll ? ALL_PAGES : names[0];
    document.title = stored[0].dataset.title;
    document.body.className = isAll ? 'all-pages' : '';
    view.innerHTML = frame;
    const main = view.querySelector('main');
    main.innerHTML = stored.map((each) => each.textContent).join('');
    if (!isAll && !pages.has(page)) {
      const notice = Object.assign(document.createElement('p'), { textContent: words.noPage });
      notice.setAttribute('role', 'alert');
      main.prepend(notice);
    }
    fitFrame(page);
    linkImages();
    const files = new Set(stored.flatMap((each) => each.dataset.scripts.split(' ')));
    // It would take each count for one of the same page.
    if (isAll) files.delete('_static/filter-links.js');
    runScripts(files);
  }

  function follow(event) {
    const place = placeOf(location.hash);
    const page = ['', 'index'].includes(place.page) ? top : place.page;
    if (page === shown && page !== 'search') return;
    const { hash } = location;
    // gherkindoc-place.js returns to a place that the reader has left.
    const isReturn = Boolean(history.state?.gherkinPlace);
    event?.stopImmediatePropagation();
    draw(page);
    // The page of ids has sent the reader on.
    if (location.hash !== hash) return;
    const isFocusFree = document.activeElement === document.body;
    if (event && isFocusFree) view.querySelector('main').focus({ preventScroll: true });
    scrollTo({ top: 0, behavior: 'instant' });
    // The browser looked for the anchor before it was there.
    if (!isReturn && place.anchor) location.replace(hashOf({ ...place, page }));
  }

  // Back comes before the page is drawn, so the browser would scroll the wrong one.
  history.scrollRestoration = 'manual';
  addEventListener('hashchange', follow);
  follow();
})();
