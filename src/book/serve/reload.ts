/** What `serve` adds to each page that it sends. The files themselves never hold it. */

export const EVENTS_PATH = '/.gherkindoc/events';

// A browser allows few connections to one host, so a hidden tab gives its own up.
// The history's state holds the reader's place. It is handed on through a redirect, and past the
// lesser pages that stand for a broken or missing file.
const SCRIPT = `(() => {
  const { version } = document.currentScript.dataset;
  const banner = document.createElement('pre');
  banner.id = 'gherkindoc-problems';
  banner.tabIndex = 0;
  banner.setAttribute('role', 'alert');
  banner.style.cssText = 'position:fixed;z-index:9;inset:auto 0 0;max-height:35vh;margin:0;' +
    'padding:1rem;overflow:auto;border:0;border-radius:0;background:#7d1512;color:#fff;' +
    'white-space:pre-wrap';
  const KEY = 'gherkindoc-place';
  const rank = ['.gherkin-feature', '#book-content'].filter((s) => document.querySelector(s)).length;
  const handed = JSON.parse(sessionStorage.getItem(KEY));
  const isStandIn = handed?.rank > rank;
  sessionStorage.removeItem(KEY);
  if (handed) history.replaceState(isStandIn ? null : handed.state, '');
  const reload = () => {
    sessionStorage.setItem(KEY, JSON.stringify(isStandIn ? handed : { rank, state: history.state }));
    location.reload();
  };
  let events;
  const listen = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource('${EVENTS_PATH}?page=' + encodeURIComponent(location.pathname));
    events.onmessage = ({ data }) => {
      const state = JSON.parse(data);
      if (state.version !== version) return reload();
      banner.textContent = state.problems;
      if (state.problems) document.body.append(banner);
      else banner.remove();
    };
  };
  document.addEventListener('visibilitychange', listen);
  listen();
})();`;

export function withReload(page: string, version: string): string {
  const end = page.lastIndexOf('</body>');
  const script = `<script data-version="${version}">${SCRIPT}</script>\n`;
  return end < 0 ? page : page.slice(0, end) + script + page.slice(end);
}

/** Stands for a page that is not there, until it is. */
export function standInPage(title: string, text: string): string {
  return `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>${title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark"><link rel="icon" href="data:,"></head>
<body style="font-family: system-ui, sans-serif; margin: 3rem">
<main><h1>${title}</h1><p>${text}</p></main>
</body></html>
`;
}
