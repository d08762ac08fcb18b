// The search page: its form, its address and its list. All that it shows is set as text.
(() => {
  const BATCH = 30;
  const EXCERPT = 180;
  const site = window.gherkindocSite;
  const { make, say, badge } = site;
  const { find, fold, tags, statuses } = window.gherkindocFilter;
  const form = document.getElementById('filter');
  const [textBox, tagBox] = [form.elements.q, form.elements.tags];
  const scopeLine = form.querySelector('.filter-scope');
  const summary = document.getElementById('search-summary');
  const list = document.querySelector('#search-results ul');
  const more = document.querySelector('#search-results button');
  const worstFirst = site.statuses.toReversed();
  let place = '';

  function marked(text, words) {
    if (words.length === 0) return [text];
    const escaped = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    let end = 0;
    return fold(text)
      .split(new RegExp(`(${escaped.join('|')})`))
      .map((piece, index) => {
        const textContent = text.slice(end, end + piece.length);
        end += piece.length;
        return index % 2 ? make('mark', { textContent }) : textContent;
      });
  }

  function excerpt({ text, folded }, words, phrase) {
    const at = [phrase, ...words].map((word) => folded.text.indexOf(word)).find((i) => i >= 0) ?? 0;
    const start = at > 60 ? Math.max(at - 60, text.lastIndexOf(' ', at - 40) + 1) : 0;
    const end = start + EXCERPT;
    return `${start > 0 ? '… ' : ''}${text.slice(start, end)}${end < text.length ? ' …' : ''}`;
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

  function result(hit, { words, phrase }) {
    const { part, groups } = hit;
    const href = site.address(part.anchor ? `${part.uri}#${part.anchor}` : part.uri);
    const dir =
      site.entryOf(decodeURIComponent(part.uri).replace(/\.html$/, ''))?.[2].dir ?? 'auto';
    const [element, link] = [make('li'), make('a', { href, dir })];
    link.append(...marked(part.title, words));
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
    if (phrase) {
      const text = make('p', { dir });
      text.append(...marked(excerpt(part, words, phrase), words));
      element.append(text);
    }
    return element;
  }

  function sentences({ hits, onlyScenarios, faulty, unknownTags }, text) {
    if (faulty)
      return [say('“{expression}” is not a whole tag expression.', { expression: faulty })];
    const unknown = [...unknownTags].map((tag) => say('No scenario has the tag {tag}.', { tag }));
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

  function show() {
    const query = {
      text: textBox.value.normalize().trim(),
      tags: tagBox.value.normalize().trim(),
      statuses: boxes.filter((box) => box.checked).map((box) => box.value),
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
    more.onclick = () => {
      list.append(...found.hits.splice(0, BATCH).map((hit) => result(hit, found)));
      more.hidden = found.hits.length === 0;
    };
    more.onclick();
    return query;
  }

  function update() {
    const query = show();
    const fields = { q: query.text, tags: query.tags, status: query.statuses.join(','), in: place };
    site.setQuery(new URLSearchParams(Object.entries(fields).filter(([, value]) => value)));
  }

  function readQuery() {
    const query = site.query();
    textBox.value = query.get('q') ?? '';
    tagBox.value = query.get('tags') ?? '';
    place = query.get('in') ?? '';
    const chosen = query.getAll('status').flatMap((each) => each.split(','));
    for (const box of boxes) box.checked = chosen.includes(box.value);
    show();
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
  // A reader who comes by a count wants the list, and no keyboard over it.
  if (!['status', 'tags'].some((name) => site.query().has(name))) textBox.focus();
  site.readQuery = readQuery;
  readQuery();
})();
