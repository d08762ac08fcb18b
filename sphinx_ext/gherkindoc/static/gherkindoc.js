// Conveniences only: every page works without this file.
(() => {
  const messages = document.currentScript.dataset;
  const all = (parent, selector) => [...parent.querySelectorAll(selector)];
  const say = (message, values) => message.replace(/\{(\w+)\}/g, (_, name) => values[name]);

  /** Strings among the children become text, never markup. */
  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  // Text as people type it

  const collator = new Intl.Collator('en', { sensitivity: 'base' });
  const PLAIN = ['', ...'abcdefghijklmnopqrstuvwxyz', 'ae', 'oe', 'ss'];
  const foldedLetters = new Map();

  /** Unicode's collation knows that `ł` is an `l`, which no normal form does. */
  function foldLetter(letter) {
    if (/[‘’‚‹›ʼ´]/.test(letter)) return "'";
    if (/[“”„«»「」]/.test(letter)) return '"';
    if (/\s/.test(letter)) return ' ';
    const small = letter.toUpperCase().toLowerCase().normalize('NFKC');
    const base = small.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
    return PLAIN.find((plain) => collator.compare(plain, small) === 0) ?? base.normalize();
  }

  /** Without case and accents, and with straight quotes. Each letter is folded on its own. */
  const fold = (text) =>
    text
      .replace(/[^ -~]/gu, (letter) => {
        if (!foldedLetters.has(letter)) foldedLetters.set(letter, foldLetter(letter));
        return foldedLetters.get(letter);
      })
      .toLowerCase();

  const PUNCTUATION = /^[\p{Terminal_Punctuation}¿¡'"()]+|[\p{Terminal_Punctuation}'"()]+$/gu;

  /** Folded, and without the punctuation around them unless that is all. Quotes join words. */
  function typedWords(typed) {
    const folded = fold(typed.normalize()).replace(/ +/g, ' ').trim();
    const words = [...folded.matchAll(/"([^"]*)"|[^ "]+/g)]
      .map(([word, quoted]) => ({
        text: quoted?.trim() ?? word.replace(PUNCTUATION, ''),
        isQuoted: quoted !== undefined,
      }))
      .filter(({ text }) => text);
    return words.length > 0 || !folded ? words : [{ text: folded, isQuoted: true }];
  }

  // The search of our own theme reads text in the same way.
  window.gherkindocText = { fold, typedWords };

  // The glossary

  /** What was typed, and what remains of it after each keyword that it opens with. */
  function withoutKeywords(typed) {
    const listed = document.querySelector('[data-step-keywords]')?.dataset.stepKeywords;
    const line = fold(typed.normalize()).replace(/ +/g, ' ').trim();
    const keywords = JSON.parse(listed ?? '[]').map(fold);
    return [line, ...keywords.filter((k) => line.startsWith(k)).map((k) => line.slice(k.length))];
  }

  /** Whether `step` is `wording` with a value in place of each `{parameter}` and `<placeholder>`. */
  function fills(step, wording) {
    const [first, ...pieces] = wording.split(/\{[^{}]*\}|<[^<>]+>/);
    if (!step.startsWith(first) || !step.endsWith(pieces.at(-1) ?? '\n')) return false;
    let end = first.length;
    return pieces.every((piece) => {
      const start = step.indexOf(piece, end);
      end = start + piece.length;
      return start >= 0;
    });
  }

  /** A test of an item's wordings: they hold every typed word, or one is the pasted step. */
  function filterOf(typed) {
    const readings = withoutKeywords(typed).map((step) => [step, typedWords(step)]);
    return (wordings) =>
      readings.some(
        ([step, words]) =>
          words.every(({ text }) => wordings.some((wording) => wording.includes(text))) ||
          wordings.some((wording) => fills(step, wording)),
      );
  }

  /** A box that narrows a glossary to the entries and links that match. */
  function addFilter() {
    const entries = [...document.querySelectorAll('.gherkin-entry')];
    const links = [...document.querySelectorAll('.gherkin-step-list > li')];
    const first = (links[0]?.parentElement ?? entries[0])?.closest('section');
    const title = (first?.parentElement.closest('section') ?? first)?.querySelector('h1, h2, h3');
    if (!title) return;
    const wordingsIn = (item, selector) => all(item, selector).map((e) => fold(e.textContent));
    const items = [
      ...links.map((link) => [link, wordingsIn(link, 'a')]),
      ...entries.map((entry) => [
        entry,
        wordingsIn(entry, '.gherkin-entry-title > strong, .gherkin-step-content'),
      ]),
    ];

    const box = make('div', { className: 'gherkin-filter' });
    const input = make('input', {
      type: 'search',
      placeholder: messages.filter,
      // A browser would put the text back without applying it.
      autocomplete: 'off',
    });
    const tally = document.createElement('span');
    input.setAttribute('aria-label', messages.filter);
    tally.setAttribute('role', 'status');
    box.append(input, tally);
    title.after(box);

    const apply = () => {
      const matches = filterOf(input.value);
      const matching = new Set();
      for (const [element, wordings] of items) {
        element.hidden = !matches(wordings);
        if (!element.hidden) matching.add(element.id || element.querySelector('a')?.hash.slice(1));
      }
      tally.textContent = input.value.trim()
        ? messages.found.replace('{count}', matching.size)
        : '';
    };
    input.addEventListener('input', apply);
    // A link may lead to an entry that the filter hides.
    addEventListener('hashchange', () => {
      const target = document.getElementById(location.hash.slice(1));
      if (!target?.closest('[hidden]')) return;
      input.value = '';
      apply();
      target.scrollIntoView();
    });
  }

  // Examples

  const BADGES = JSON.parse(messages.badges ?? '{}');
  const STATUS_CLASSES = Object.keys(BADGES).map((status) => `gherkin-${status}`);
  const ROWS = ':scope > .gherkin-examples tbody > tr[id]';
  /** For an outline, or a feature with Examples of its own: its chosen row, and how to undo that. */
  const choices = new WeakMap();
  const placeholderNames = new WeakMap();
  const holderOf = (row) => row.closest('.gherkin-examples').parentElement;

  function cellText(cell) {
    const lines = all(cell, '.line');
    return (lines.length > 0 ? lines : all(cell, 'p')).map((line) => line.textContent).join('\n');
  }

  const hasResults = (row) => row.closest('table').matches('.gherkin-with-results');

  /**
   * Runners fill one column after another. So of two with one name they take the first,
   * and a later column's placeholder within a value is filled too.
   */
  function valueIn(row, name) {
    const heads = [...row.closest('table').rows[0].cells];
    const first = hasResults(row) ? 1 : 0;
    const column = heads.findIndex((head, at) => at >= first && `<${cellText(head)}>` === name);
    if (column < 0) return undefined;
    let value = cellText(row.cells[column]);
    for (let at = column + 1; at < heads.length; at++) {
      value = value.replaceAll(`<${cellText(heads[at])}>`, () => cellText(row.cells[at]));
    }
    return value;
  }

  function fillPlaceholders(holder) {
    for (const mark of all(holder, '.gherkin-placeholder')) {
      if (!placeholderNames.has(mark)) placeholderNames.set(mark, mark.textContent);
      const name = placeholderNames.get(mark);
      const value = [mark.closest('.gherkin-scenario'), mark.closest('.gherkin-feature'), holder]
        .map((each) => choices.has(each) && valueIn(choices.get(each).row, name))
        .find((each) => typeof each === 'string');
      mark.textContent = value ?? name;
      mark.classList.toggle('gherkin-filled', value !== undefined);
      if (value === undefined) mark.removeAttribute('title');
      else mark.title = name;
    }
  }

  /** Changes to a page that can be taken back. */
  function undoable() {
    const undos = [];
    return {
      insert(place, where, element) {
        place.insertAdjacentElement(where, element);
        undos.push(() => element.remove());
      },
      restyle(element, added, removed = []) {
        const before = element.className;
        element.classList.remove(...removed);
        element.classList.add(...added);
        undos.push(() => element.setAttribute('class', before));
      },
      dropTooltip(element) {
        const { title } = element;
        if (!title) return;
        element.removeAttribute('title');
        undos.push(() => element.setAttribute('title', title));
      },
      open(details) {
        details.open = true;
        undos.push(() => details.removeAttribute('open'));
      },
      undo() {
        for (const undo of undos.reverse()) undo();
      },
    };
  }

  /** A row whose steps' results are not known shows none, as those of all rows would mislead. */
  function showStepResults(holder, row, changes) {
    const statuses = row.dataset.steps?.split(' ').filter(Boolean) ?? [];
    const isCalm = holder.matches('.gherkin-passed');
    all(holder, ':scope > .gherkin-step').forEach((step, index) => {
      const status = statuses[index] ?? statuses.at(-1);
      const line = step.querySelector('.gherkin-step-line');
      for (const result of all(line, '.gherkin-result')) changes.restyle(result, ['gherkin-aside']);
      // It gives the time of all rows together.
      changes.dropTooltip(line);
      changes.restyle(step, status ? [`gherkin-${status}`] : [], STATUS_CLASSES);
      if (!status || (isCalm && status === 'passed')) return;
      const badge = make('span', { className: `gherkin-status gherkin-${status}` }, BADGES[status]);
      changes.insert(line, 'beforeend', make('span', { className: 'gherkin-result' }, ' ', badge));
    });
  }

  /** What follows a message, up to the next one or a comment, is its evidence. */
  function setAsideOtherMessages(holder, number, changes) {
    let isOther = false;
    for (const part of holder.children) {
      if (part.matches('.gherkin-message, .gherkin-comment')) {
        isOther = Boolean(part.dataset.row) && Number(part.dataset.row) !== number;
      }
      if (isOther) changes.restyle(part, ['gherkin-other-row']);
    }
  }

  /** Names the row and gives its result, in place of the result of all rows. */
  function showBanner(holder, row, place, changes) {
    const reset = make('button', { type: 'button' }, messages.reset);
    reset.addEventListener('click', () => {
      pick(row, false);
      row.querySelector('.gherkin-row-link').focus({ preventScroll: true });
    });
    const result = hasResults(row) ? all(row.cells[0], 'p > span') : [];
    const parts = [
      make('strong', {}, say(messages.chosen, place)),
      ...result.map((part) => part.cloneNode(true)),
      reset,
    ].flatMap((part) => [part, ' ']);
    const banner = make('p', { className: 'gherkin-choice' }, ...parts);
    const verdict = holder.querySelector(':scope > .gherkin-verdict');
    if (verdict) changes.restyle(verdict, ['gherkin-aside']);
    const next = holder.querySelector(':scope > :is(.gherkin-step, .gherkin-examples)');
    changes.insert(verdict ?? next, 'beforebegin', banner);
  }

  /** With no row, the holder shows its placeholders again. */
  function choose(holder, row) {
    const before = choices.get(holder);
    before?.changes.undo();
    before?.row.querySelector('.gherkin-row-link').removeAttribute('aria-current');
    choices.delete(holder);
    if (row) {
      const [rows, changes] = [all(holder, ROWS), undoable()];
      const number = rows.indexOf(row) + 1;
      choices.set(holder, { row, changes });
      row.querySelector('.gherkin-row-link').setAttribute('aria-current', 'true');
      changes.restyle(row, ['gherkin-chosen']);
      showBanner(holder, row, { number, total: rows.length }, changes);
      showStepResults(holder, row, changes);
      setAsideOtherMessages(holder, number, changes);
    }
    fillPlaceholders(holder);
  }

  /** A reader's own choice: the row stays under the pointer, and the address leads to it. */
  function pick(row, isChosen) {
    const holder = holderOf(row);
    const top = row.getBoundingClientRect().top;
    choose(holder, isChosen ? row : undefined);
    scrollBy({ top: row.getBoundingClientRect().top - top, behavior: 'instant' });
    const address = new URL(location.href);
    address.hash = isChosen ? row.id : holder.id;
    history.replaceState(history.state, '', address);
    dispatchEvent(new Event('gherkin-row-picked'));
  }

  function onRowClick(event) {
    const row = event.target.closest?.('.gherkin-example-row');
    if (!row || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const link = event.target.closest('.gherkin-row-link');
    // Dragging over a value selects it for copying.
    if (!link && !getSelection().isCollapsed && getSelection().containsNode(row, true)) return;
    event.preventDefault();
    pick(row, Boolean(link) || !row.matches('.gherkin-chosen'));
    row.querySelector('.gherkin-row-link').focus({ preventScroll: true });
  }

  function onRowKey(event) {
    if (!event.target.matches?.('.gherkin-row-link') || event.altKey) return;
    const row = event.target.closest('tr');
    const rows = all(holderOf(row), ROWS);
    const offset = { ArrowUp: -1, ArrowDown: 1, ' ': 0, Escape: 0 }[event.key];
    const next = rows[rows.indexOf(row) + offset];
    if (!next) return;
    event.preventDefault();
    pick(next, event.key !== 'Escape');
    next.querySelector('.gherkin-row-link').focus();
  }

  function chooseLinkedRow() {
    const row = document.getElementById(location.hash.slice(1));
    if (row?.matches('.gherkin-example-row')) choose(holderOf(row), row);
  }

  /** On a return, the rows are those that the reader left. gherkindoc-place.js does the scrolling. */
  function chooseRows() {
    const ids = history.state?.gherkinPlace?.rows;
    if (!ids) return chooseLinkedRow();
    for (const row of all(document, '.gherkin-chosen')) choose(holderOf(row));
    for (const row of ids.map((id) => document.getElementById(id))) {
      if (row?.matches('.gherkin-example-row')) choose(holderOf(row), row);
    }
  }

  function addRowLinks() {
    const holders = new Set(all(document, '.gherkin-examples').map((each) => each.parentElement));
    const hinted = new Set();
    for (const holder of holders) {
      if (!holder.matches('.gherkin-scenario, .gherkin-feature')) continue;
      const rows = all(holder, ROWS).filter((row) => !row.matches('.gherkin-example-row'));
      rows.forEach((row, index) => {
        const title = say(messages.example, { number: index + 1 });
        const link = make('a', { className: 'gherkin-row-link', href: `#${row.id}`, title });
        link.setAttribute('aria-label', title);
        // The stylesheet draws the number, so that the cell's text stays as it is.
        link.dataset.number = index + 1;
        row.cells[0].prepend(link);
        row.classList.add('gherkin-example-row');
        row.closest('.gherkin-scroll').classList.add('gherkin-live');
      });
      const feature = holder.closest('.gherkin-feature');
      if (rows.length === 0 || hinted.has(feature)) continue;
      hinted.add(feature);
      const hint = make('p', { className: 'gherkin-hint' }, messages.hint);
      rows[0].closest('.gherkin-scroll').after(hint);
    }
  }

  // Images

  /** In a dialog, since an SVG on a page of its own could run a script. */
  function enlarge(image) {
    const close = make('button', { type: 'button' }, messages.close);
    const large = make('img', { src: image.currentSrc, alt: image.alt });
    const dialog = make('dialog', { className: 'gherkin-enlarged' }, close, large);
    dialog.setAttribute('aria-label', image.alt || messages.enlarge);
    dialog.addEventListener('click', () => dialog.close());
    dialog.addEventListener('close', () => dialog.remove());
    image.closest('section, body').append(dialog);
    dialog.showModal();
  }

  /** An image is a button while it is shown below its own size. */
  function offerToEnlarge() {
    const offer = (image) => {
      const isReduced = image.clientWidth < image.naturalWidth;
      const attributes = { role: 'button', tabindex: 0, title: messages.enlarge };
      for (const [name, value] of Object.entries(attributes)) {
        if (isReduced) image.setAttribute(name, value);
        else image.removeAttribute(name);
      }
    };
    const press = (event) => {
      if (!event.target.matches('[role="button"]')) return;
      if (event.type === 'keydown' && !['Enter', ' '].includes(event.key)) return;
      event.preventDefault();
      enlarge(event.target);
    };
    const observer = new ResizeObserver((entries) => {
      for (const { target } of entries) offer(target);
    });
    const images = ':is(.gherkin *, .gherkin-attachment, .gherkin-image, .gherkin-diagram)';
    for (const image of all(document, `img${images}:not(a *)`)) {
      observer.observe(image);
      image.addEventListener('load', () => offer(image));
      image.addEventListener('click', press);
      image.addEventListener('keydown', press);
    }
  }

  // Print

  /** In digits of the printed type: the room on A4 or Letter, and what a cell's frame takes. */
  const PAGE_WIDTH = 94;
  const CELL_FRAME = 2;
  const LONGEST_WHOLE_WORD = 26;
  let printChanges;

  /** For each column, the width of its longest word. */
  function leastWidths(table) {
    const widths = [];
    for (const row of table.rows) {
      [...row.cells].forEach((cell, column) => {
        for (const word of cell.textContent.split(/\s/)) {
          widths[column] = Math.max(widths[column] ?? 1, Math.min(word.length, LONGEST_WHOLE_WORD));
        }
      });
    }
    return widths;
  }

  /** The columns in runs that fit the page. Each repeats the first, to tell the rows apart. */
  function bandsOf(widths) {
    const widthOf = (band) => band.reduce((sum, column) => sum + widths[column] + CELL_FRAME, 0);
    const bands = [[0]];
    for (let column = 1; column < widths.length; column++) {
      const band = bands.at(-1);
      if (band.length > 1 && widthOf([...band, column]) > PAGE_WIDTH) {
        bands.push([0, column]);
      } else band.push(column);
    }
    return bands;
  }

  function bandOf(table, columns, widths) {
    const band = table.cloneNode(true);
    band.classList.add('gherkin-band');
    for (const row of band.rows) {
      const cells = [...row.cells];
      row.removeAttribute('id');
      row.replaceChildren(...columns.map((column) => cells[column]));
    }
    columns.forEach((column, at) => {
      band.rows[0].cells[at].style.minWidth = `${widths[column]}ch`;
    });
    return band;
  }

  function prepareForPrint() {
    if (printChanges) return;
    printChanges = undoable();
    for (const table of all(document, '.gherkin-scroll table')) {
      const widths = leastWidths(table);
      for (const columns of bandsOf(widths)) {
        printChanges.insert(table, 'beforebegin', bandOf(table, columns, widths));
      }
      printChanges.restyle(table, ['gherkin-aside']);
    }
    const folded = all(document, ':is(.gherkin details, .gherkin-more):not([open])');
    for (const details of folded) printChanges.open(details);
  }

  function restoreAfterPrint() {
    printChanges?.undo();
    printChanges = undefined;
  }

  /** What scrolls sideways must be reachable by keyboard. */
  function focusScrollers() {
    const focus = (boxes) => {
      for (const box of boxes.filter((each) => each.scrollWidth > each.clientWidth))
        box.tabIndex = 0;
    };
    const boxes = all(document, '.gherkin-scroll, .gherkin pre');
    focus(boxes);
    // A box that is hidden or folded has no width until it shows.
    const observer = new ResizeObserver((entries) => focus(entries.map(({ target }) => target)));
    for (const box of boxes) observer.observe(box);
  }

  addFilter();
  addRowLinks();
  chooseRows();
  offerToEnlarge();
  focusScrollers();
  document.addEventListener('click', onRowClick);
  document.addEventListener('keydown', onRowKey);
  addEventListener('hashchange', chooseRows);
  addEventListener('beforeprint', prepareForPrint);
  addEventListener('afterprint', restoreAfterPrint);
})();
