// Chooses and ranks what the search page lists. It touches no element.
window.gherkindocFilter = (() => {
  const { entryOf } = window.gherkindocSite;
  const { parse, split } = window.gherkindocTags;

  /** Without case and accents, and of the same length, so that places in it fit the original. */
  const fold = (text) =>
    text
      .replace(/[\u00c0-\u052f\u1e00-\u1fff]/g, (letter) => letter.normalize('NFD')[0])
      .toLowerCase();
  /** "orders" also finds "order" and "ordering". */
  const stem = (word) => word.replace(/^([a-z]{4,}?)(?:ing|ies|ed|es|s)$/, '$1');

  const parts = window.gherkindocSearch.flatMap(([[uri, page, sections], scenarios]) => {
    const foldedPage = fold(page);
    return sections.map(([anchor, title, text, isEntry], index) => {
      const [rule, status, groups, retried, isFeature] = Object.hasOwn(scenarios, anchor)
        ? scenarios[anchor]
        : [];
      return {
        uri,
        anchor: index > 0 ? anchor : '',
        page: index > 0 || !title.includes(page) ? page : '',
        title,
        text,
        isEntry,
        rule,
        status,
        groups,
        retried,
        isFeature,
        folded: { title: fold(title), text: fold(text), page: foldedPage },
      };
    });
  });
  const scenarios = parts.filter(({ groups }) => groups);
  const allGroups = scenarios.flatMap(({ groups }) => groups);
  const tags = new Set(allGroups.flatMap(([names]) => names));
  const statuses = new Set([
    ...allGroups.flatMap(([, cases]) => Object.keys(cases)),
    ...scenarios.flatMap(({ isFeature, status }) => (isFeature ? status : [])),
  ]);

  /** Case counts only where the suite has a tag with the very spelling. */
  const tagsNamed = (name) =>
    tags.has(name) ? [name] : [...tags].filter((tag) => tag.toLowerCase() === name.toLowerCase());

  /** `place` is a folder's or feature's page name, perhaps with the `#anchor` of a rule. */
  function scopeOf(place) {
    const [, page, rule] = /^(.*?)(?:#(rule-[^#]*))?$/s.exec(place);
    const entry = entryOf(page);
    const below = ([uri, , , ...children]) => [uri, ...children.flatMap(below)];
    const uris = new Set(entry ? below(entry) : []);
    const heading = rule && parts.find((part) => uris.has(part.uri) && part.anchor === rule);
    return {
      title: heading?.title ?? entry?.[1] ?? page,
      holds: (part) => uris.has(part.uri) && (!rule || part.rule === rule),
    };
  }

  function score({ title, text, page }, words, phrase, pageIsEnough) {
    if (words.length === 0) return 1;
    const holds = (word) => title.includes(word) || text.includes(word);
    if (!words.every((word) => holds(word) || page.includes(word))) return 0;
    if (!words.some(holds)) return pageIsEnough ? 0.5 : 0;
    const inTitle = words.filter((word) => title.includes(word)).length;
    const together = title.includes(phrase) ? 20 : text.includes(phrase) ? 8 : 0;
    return 1 + together + (10 * inTitle) / words.length + (inTitle && 1 / title.length);
  }

  function addUp(counts, sum = {}) {
    for (const cases of counts) {
      for (const status in cases) sum[status] = (sum[status] ?? 0) + cases[status];
    }
    return sum;
  }

  /** Text alone finds every kind of section; with anything else, only scenarios are found. */
  function find(query) {
    const { text, expressions } = split(query.text, (name) => tagsNamed(name).length > 0);
    if (query.tags) expressions.push(query.tags);
    const unknownTags = new Set();
    const tests = expressions.map((expression) =>
      parse(expression, (name) => {
        const found = tagsNamed(name);
        if (found.length === 0) unknownTags.add(name);
        return found;
      }),
    );
    const phrase = fold(text).replace(/\s+/g, ' ');
    const words = phrase.split(' ').filter(Boolean).map(stem);
    const scope = query.place ? scopeOf(query.place) : undefined;
    const onlyScenarios = Boolean(!phrase || tests.length || query.statuses.length || scope);
    const faulty = expressions.find((_, index) => !tests[index]);
    const isChosen = ([status]) => query.statuses.length === 0 || query.statuses.includes(status);

    const hits = [];
    // These leave the chosen statuses aside, so that each says what choosing it would add.
    const totals = {};
    for (const part of faulty ? [] : onlyScenarios ? scenarios : parts) {
      if (scope && !scope.holds(part)) continue;
      const groups = (part.groups ?? []).filter(([names]) => tests.every((test) => test(names)));
      if (onlyScenarios && groups.length === 0) continue;
      const worth = score(part.folded, words, phrase, onlyScenarios);
      if (worth === 0) continue;
      // A feature that failed outside its scenarios counts once, as none of them shows that.
      const counts = part.isFeature ? [{ [part.status]: 1 }] : groups.map(([, cases]) => cases);
      addUp(counts, totals);
      const cases = Object.entries(addUp(counts)).filter(isChosen);
      if (query.statuses.length === 0 || cases.length > 0)
        hits.push({ part, worth, groups, cases });
    }
    hits.sort((a, b) => a.part.isEntry - b.part.isEntry || b.worth - a.worth);
    return { hits, totals, words, phrase, scope, onlyScenarios, faulty, unknownTags };
  }

  return { find, fold, tags, statuses };
})();
