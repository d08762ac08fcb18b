// What the site's scripts share. It alone knows how pages are addressed.
window.gherkindocSite = (() => {
  const { words, statuses } = window.gherkindocWords;
  const html = document.documentElement;
  const plurals = new Intl.PluralRules(html.lang);
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  /** A message of the catalog, in the form that `count` calls for. */
  function say(message, values = {}) {
    const forms = words[message];
    const text = forms.other ? (forms[plurals.select(values.count)] ?? forms.other) : forms;
    return text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  }

  function badge(status, count) {
    const [icon, word] = statuses[status];
    const textContent = [icon, count, word].filter((part) => part !== undefined).join(' ');
    return make('span', { className: `gherkin-status gherkin-${status}`, textContent });
  }

  /** The icon alone, with the word as its label. */
  function mark(status, retried) {
    const [textContent, word] = statuses[status];
    const title = retried ? `${word} (${say('retried')})` : word;
    const className = `status-mark gherkin-status gherkin-${status}`;
    const element = make('span', { className, textContent, title });
    if (retried) element.classList.add('after-retry');
    element.setAttribute('role', 'img');
    element.setAttribute('aria-label', title);
    return element;
  }

  const entries = new Map();
  (function note(entry) {
    entries.set(decodeURIComponent(entry[0]), entry);
    entry.slice(3).forEach(note);
  })(window.gherkindocPages);

  /** A page's entry in the tree of pages, which is `[uri, title, { status, retried, lang, dir }, ...children]`. */
  const entryOf = (page) => entries.get(`${page}.html`);

  return {
    make,
    say,
    badge,
    mark,
    entryOf,
    statuses: Object.keys(statuses),
    /** The link to `page.html`, with any `?query` and `#anchor`. */
    address: (uri) => html.dataset.root + uri,
    query: () => new URLSearchParams(location.search),
    setQuery: (query) => history.replaceState(null, '', `?${query}`),
    /** The name of the page that a link leads to. */
    pageOf: (link) => decodeURIComponent(link.getAttribute('href').replace(/\.html(?:#.*)?$/, '')),
    anchorOf: (element) => element.id,
    fragment: () => location.hash.slice(1),
    // A site in one file has addresses of its own.
    ...window.gherkindocAddresses,
  };
})();
