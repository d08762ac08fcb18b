// The search page: its form, its address and its list. All that it shows is set as text.
(() => {
  const BATCH = 30;
  const EXCERPT = 180;
  const site = window.gherkindocSite;
  const { make, say, badge } = site;
  const { fold } = window.gherkindocText;
  const { find, holds, tags, statuses } = window.gherkindocFilter;
  const form = document.getElementById('filter');
  const [textBox, tagBox] = [form.elements.q, form.elements.tags];
  const scopeLine = form.querySelector('.filter-scope');
  const summary = document.getElementById('search-summary');
  const list = document.querySelector('#search-results ul');
  const more = document.querySelector('#search-results button');
  const worstFirst = site.statuses.toReversed();
  let place = '';
  /** What the list holds once it is whole. */
  let matches;
  /** From the address. They hold until the reader changes the form. */
  let unknownStatuses = [];

  /** Where `term` lies in `text`, as starts and ends. Folding may change a letter's length. */
  function placesOf(term, text) {
    const shifts = [{ from: 0, by: 0 }];
    for (const { 0: letter, index } of text.matchAll(/[^ -~]/gu)) {
      const by = shifts.at(-1).by + fold(letter).length - letter.length;
      if (by !== shifts.at(-1).by) shifts.push({ from: index + letter.length + by, by });
    }
    const origin = (at) => at - shifts.findLast(({ from }) => from <= at).by;
    return [...fold(text).matchAll(term)].map(({ 0: found, index }) =>
      [index, index + found.length].map(origin),
    );
  }

  const anyOf = (terms) => new RegExp(terms.map(({ source }) => source).join('|'), 'gu');

  function marked(text, terms) {
    if (terms.length === 0) return [text];
    const cuts = [0, ...placesOf(anyOf(terms), text).flat(), text.length];
    return cuts.slice(1).map((end, index) => {
      const textContent = text.slice(cuts[index], end);
      return index % 2 ? make('mark', { textContent }) : textContent;
    });
  }

  function excerpt(text, terms) {
    const folded = fold(text);
    const term = terms.find((each) => each.test(folded));
    const at = term ? placesOf(anyOf([term]), text)[0][0] : 0;
    const start = at > 60 ? Math.max(at - 60, text.lastIndexOf(' ', at - 40) + 1) : 0;
    const end = start + EXCERPT;
    return `${start > 0 ? '… ' : ''}${text.slice(start, end)}${end < text.length ? ' …' : ''}`;
  }

  /** Its own text, after the rule or background that has a word which it lacks. */
  function excerpts(part, terms, phrase) {
    const lacking = terms.filter((term) => !holds(part, term));
    const sources = part.context.filter((each) => lacking.some((term) => holds(each, term)));
    return [
      ...sources.map(({ title, text }) => excerpt(`${title} ${text}`, lacking)),
      excerpt(part.text, [phrase, ...terms]),
    ];
  }

  /** An outline leads to its first row that went wrong, among those that match. */
  function anchorOf({ part, groups, cases }) {
    const rows = worstFirst
      .filter((status) => cases.some(([each]) => each === status))
      .flatMap((status) => groups.flatMap(([, , byStatus]) => byStatus[status] ?? []));
    return rows[0] ?? part.anchor;
  }

  const casesIn = ({ cases }) => cases.reduce((sum, [, count]) => sum + count, 0);

  function verdict(hit) {
    const { part, cases } = hit;
    if (!part.status) return [];
    if (cases.length === 0) return [badge(part.status)];
    if (casesIn(hit) === 1 && cases[0][0] === part.status) return [badge(part.status)];
    const badges = cases.map(([status, count]) => badge(status, count));
    if (cases.some(([status]) => status === part.status)) return badges;
    // The rows that match may pass while the outline fails.
    const whole = say('(as a whole: {status})', { status: badge(part.status).textContent });
    return [...badges, make('small', { textContent: whole })];
  }

  function result(hit, { terms, phrase }) {
    const { part, groups } = hit;
    const href = site.address(part.anchor ? `${part.uri}#${anchorOf(hit)}` : part.uri);
    const dir =
      site.entryOf(decodeURIComponent(part.uri).replace(/\.html$/, ''))?.[2].dir ?? 'auto';
    const [element, link] = [make('li'), make('a', { href, dir })];
    link.append(...marked(part.title, terms));
    const facts = make('p', { className: 'search-facts gherkin-tags' });
    const names = [...new Set(groups.flatMap(([own]) => own))];
    facts.append(
      ...verdict(hit),
      ...(part.isFeature ? [make('small', { textContent: say('outside its scenarios') })] : []),
      ...(part.retried
        ? [make('span', { className: 'gherkin-retried', textContent: say('retried') })]
        : []),
      make('small', { textContent: part.page, dir }),
      ...names.map((name) =>
        make('span', { className: 'gherkin-tag', textContent: name, dir: 'auto' }),
      ),
    );
    element.append(link, facts);
    for (const text of phrase ? excerpts(part, terms, phrase) : []) {
      const line = make('p', { dir });
      line.append(...marked(text, terms));
      element.append(line);
    }
    return element;
  }

  function sentences({ hits, onlyScenarios, faulty, unknownTags }, text) {
    if (faulty)
      return [say('“{expression}” is not a whole tag expression.', { expression: faulty })];
    const unknown = [
      ...[...unknownTags].map((tag) => say('No scenario has the tag {tag}.', { tag })),
      ...unknownStatuses.map((status) => say('There is no status “{status}”.', { status })),
    ];
    if (hits.length === 0) return [say('Nothing matches.'), ...unknown];
    if (!onlyScenarios) return [say('{count} results for “{text}”.', { count: hits.length, text })];
    const scenarios = hits.filter(({ part }) => !part.isFeature);
    const [count, features] = [scenarios.length, hits.length - scenarios.length];
    const cases = scenarios.reduce((sum, hit) => sum + casesIn(hit), 0);
    return [
      say('{count} scenarios match.', { count }),
      ...(cases > count ? [say('Counting each example, that is {count}.', { count: cases })] : []),
      ...(features > 0
        ? [say('Features that went wrong outside their scenarios: {count}.', { count: features })]
        : []),
      ...unknown,
    ];
  }

  const boxes = worstFirst.map((value) => {
    const [label, box] = [make('label'), make('input', { type: 'checkbox', value })];
    label.append(box, badge(value));
    form.querySelector('fieldset').append(label);
    return box;
  });

  function listFirst(count) {
    const { hits } = matches;
    list.append(...hits.slice(list.children.length, count).map((hit) => result(hit, matches)));
    while (list.children.length > count) list.lastChild.remove();
    more.hidden = hits.length <= count;
  }

  /** It stands in the history, so that Back finds as many. A new query drops it. */
  const countToList = () => history.state?.listed ?? BATCH;

  function show(count) {
    const query = {
      text: textBox.value.normalize().trim(),
      tags: tagBox.value.normalize().trim(),
      statuses: [...boxes.filter((box) => box.checked).map((box) => box.value), ...unknownStatuses],
      place,
    };
    const found = find(query);
    summary.textContent = sentences(found, query.text).join(' ');
    for (const box of boxes) {
      box.parentElement.hidden = !box.checked && !statuses.has(box.value);
      box.nextSibling.replaceWith(badge(box.value, found.totals[box.value] ?? 0));
    }
    form.querySelector('fieldset').hidden = boxes.every((box) => box.parentElement.hidden);
    scopeLine.hidden = !found.scope;
    scopeLine.firstChild.textContent = say('Only in “{place}”.', { place: found.scope?.title });
    list.replaceChildren();
    matches = found;
    listFirst(count);
    return query;
  }

  function update() {
    unknownStatuses = [];
    const query = show(BATCH);
    const fields = { q: query.text, tags: query.tags, status: query.statuses.join(','), in: place };
    site.setQuery(new URLSearchParams(Object.entries(fields).filter(([, value]) => value)));
  }

  function readQuery() {
    const query = site.query();
    textBox.value = query.get('q') ?? '';
    tagBox.value = query.get('tags') ?? '';
    place = query.get('in') ?? '';
    const named = query.getAll('status').flatMap((each) => each.match(/[^\s,][^,]*/g) ?? []);
    const statusOf = (name) => name.trim().toLowerCase().replace(/[\s_]/g, '-');
    for (const box of boxes) box.checked = named.map(statusOf).includes(box.value);
    unknownStatuses = named.filter((name) => !worstFirst.includes(statusOf(name)));
    show(countToList());
  }

  tagBox.list.append(...[...tags].sort().map((value) => make('option', { value })));
  tagBox.closest('label').hidden = tags.size === 0 && !site.query().get('tags');
  form.addEventListener('input', update);
  form.addEventListener('submit', (event) => event.preventDefault());
  scopeLine.querySelector('button').addEventListener('click', () => {
    place = '';
    update();
    textBox.focus();
  });
  more.addEventListener('click', () => {
    history.replaceState({ ...history.state, listed: countToList() + BATCH }, '');
    listFirst(countToList());
  });
  addEventListener('beforeprint', () => listFirst(Infinity));
  addEventListener('afterprint', () => listFirst(countToList()));
  // A reader who comes back, or by a count, wants the list and no keyboard over it.
  const isByCount = ['status', 'tags'].some((name) => site.query().has(name));
  if (!isByCount && !history.state?.gherkinPlace) textBox.focus();
  site.readQuery = readQuery;
  readQuery();
})();
