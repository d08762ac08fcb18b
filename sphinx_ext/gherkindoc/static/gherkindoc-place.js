// Keeps the reader's place with the page's entry in the history, for Back and for a reload.
// A browser keeps only a distance from the top, which means nothing once scripts change the page.
(() => {
  if (!document.querySelector('.gherkin, .gherkin-links, #book-content')) return;

  const FOLDS = '.gherkin details, .gherkin-more, #book-content details';
  const BOXES = '.gherkin-scroll, .gherkin pre, #book-sidebar';
  /** Not rows, which move as their table scrolls. */
  const LANDMARKS = 'section[id], .gherkin[id], #search-results';
  /** After an edit, the nearest landmarks may be gone. */
  const LANDMARKS_KEPT = 12;
  /** Safari refuses more than 100 changes to the history in 10 seconds. */
  const PAUSE_MS = 150;

  const all = (selector) => [...document.querySelectorAll(selector)];
  const filterBox = () => document.querySelector('.gherkin-filter input');
  const topOf = (element) => element.getBoundingClientRect().top;
  const isShown = (element) => element?.getClientRects().length > 0;
  let timer;
  /** Scrolls to where the reader should be, until the reader acts. */
  let settle;

  /** Each element with a name that outlasts an edit elsewhere: the id around it, and its turn. */
  function named(selector) {
    const counts = new Map();
    return all(selector).map((element) => {
      const id = element.closest('[id]')?.id;
      counts.set(id, (counts.get(id) ?? 0) + 1);
      return [`${id} ${counts.get(id)}`, element];
    });
  }

  const nearestLandmarks = () =>
    all(LANDMARKS)
      .filter(isShown)
      .map((element) => [element.id, topOf(element)])
      .sort(([, a], [, b]) => Math.abs(a) - Math.abs(b))
      .slice(0, LANDMARKS_KEPT);

  function save() {
    clearTimeout(timer);
    const gherkinPlace = {
      filter: filterBox()?.value ?? '',
      // gherkindoc.js chooses these again.
      rows: all('.gherkin-chosen[id]').map((row) => row.id),
      unfolded: named(FOLDS).flatMap(([name, fold]) => (fold.open ? name : [])),
      boxes: named(BOXES)
        .map(([name, box]) => [name, { left: box.scrollLeft, top: box.scrollTop }])
        .filter(([, { left, top }]) => left || top),
      landmarks: scrollY > 0 ? nearestLandmarks() : [],
      scrollY,
    };
    history.replaceState({ ...history.state, gherkinPlace }, '');
  }

  function saveSoon() {
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE_MS);
  }

  function scrollBack(wanted) {
    const offsets = new Map(wanted.boxes);
    for (const [name, box] of named(BOXES)) {
      if (offsets.has(name)) box.scrollTo({ ...offsets.get(name), behavior: 'instant' });
    }
    const [id, top] = wanted.landmarks.find(([id]) => isShown(document.getElementById(id))) ?? [];
    const to = id ? scrollY + topOf(document.getElementById(id)) - top : wanted.scrollY;
    // Firefox may fall back to the top if its own return is followed by a scroll that goes nowhere.
    if (Math.abs(to - scrollY) >= 1) scrollTo({ top: to, behavior: 'instant' });
  }

  /** The browser's own jump to a row leaves the steps out of view. */
  function showLinkedRow() {
    const row = document.getElementById(location.hash.slice(1));
    if (!row?.matches('.gherkin-chosen')) return;
    row.closest('.gherkin-examples').parentElement.scrollIntoView({ behavior: 'instant' });
    row.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  }

  /** After the other scripts, and the browser's own attempt. */
  const settleSoon = () => requestAnimationFrame(() => settle?.());

  function restore() {
    const wanted = history.state?.gherkinPlace;
    settle = wanted ? () => scrollBack(wanted) : showLinkedRow;
    settleSoon();
    if (!wanted) return;
    const input = filterBox();
    if (input) {
      input.value = wanted.filter;
      input.dispatchEvent(new Event('input'));
    }
    for (const [name, fold] of named(FOLDS)) {
      if (wanted.unfolded.includes(name)) fold.open = true;
    }
  }

  const onEach = (types, listener) => {
    for (const type of types) addEventListener(type, listener, { capture: true, passive: true });
  };
  // These may leave the page.
  onEach(['click', 'submit'], save);
  // The rows that were saved outweigh the address, so they must not lag behind it.
  onEach(['gherkin-row-picked'], save);
  onEach(['click', 'keyup', 'input', 'scroll'], saveSoon);
  onEach(['pointerdown', 'wheel', 'keydown'], () => {
    settle = undefined;
  });
  // The entry is another one by now.
  addEventListener('popstate', () => clearTimeout(timer));
  addEventListener('hashchange', restore);
  // Images and fonts have moved the text, and the browser may have jumped to the anchor again.
  addEventListener('load', settleSoon);
  restore();
})();
