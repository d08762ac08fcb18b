// Chooses and ranks what the search page lists. It touches no element.
window.gherkindocFilter = (() => {
  const { entryOf } = window.gherkindocSite;
  const { parse, split } = window.gherkindocTags;
  const { fold } = window.gherkindocText;

  const parts = window.gherkindocSearch.flatMap(([[uri, page, sections], scenarios]) => {
    const foldedPage = fold(page);
    const byAnchor = new Map();
    return sections.map(([anchor, title, text, isEntry], index) => {
      const [rule, status, groups, retried, isFeature, backgrounds = []] = Object.hasOwn(
        scenarios,
        anchor,
      )
        ? scenarios[anchor]
        : [];
      const part = {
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
        // These stand above a scenario on its page.
        context: [rule, ...backgrounds].flatMap((name) => (name && byAnchor.get(name)) || []),
        folded: {
          title: fold(title),
          text: fold(text),
          page: foldedPage,
          tags: fold(groups?.flatMap(([names]) => names).join(' ') ?? ''),
        },
      };
      byAnchor.set(anchor, part);
      return part;
    });
  });
  const termsOf = window.gherkindocTerms(parts.flatMap(({ title, text }) => [title, text]));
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

  const holds = ({ folded }, term) => term.test(folded.title) || term.test(folded.text);

  /** What a scenario has only from its rule, backgrounds, inherited tags or page ranks below its own words. */
  function score(part, terms, phrase, pageIsEnough) {
    if (terms.length === 0) return 1;
    const { title, text, page, tags } = part.folded;
    const isOwn = (term) => holds(part, term);
    const isInContext = (term) => term.test(tags) || part.context.some((each) => holds(each, term));
    if (!terms.every((term) => isOwn(term) || isInContext(term) || term.test(page))) return 0;
    if (!terms.some(isOwn)) return terms.some(isInContext) ? 0.75 : pageIsEnough ? 0.5 : 0;
    const inTitle = terms.filter((term) => term.test(title)).length;
    const together = phrase.test(title) ? 20 : phrase.test(text) ? 8 : 0;
    return 1 + together + (10 * inTitle) / terms.length + (inTitle && 1 / title.length);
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
    const { terms, phrase } = termsOf(text);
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
      const worth = score(part, terms, phrase, onlyScenarios);
      if (worth === 0) continue;
      // A feature that failed outside its scenarios counts once, as none of them shows that.
      const counts = part.isFeature ? [{ [part.status]: 1 }] : groups.map(([, cases]) => cases);
      addUp(counts, totals);
      const cases = Object.entries(addUp(counts)).filter(isChosen);
      if (query.statuses.length === 0 || cases.length > 0)
        hits.push({ part, worth, groups, cases });
    }
    hits.sort((a, b) => a.part.isEntry - b.part.isEntry || b.worth - a.worth);
    return { hits, totals, terms, phrase, scope, onlyScenarios, faulty, unknownTags };
  }

  return { find, holds, tags, statuses };
})();
