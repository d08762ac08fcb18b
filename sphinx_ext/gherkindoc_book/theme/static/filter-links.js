// Makes each count of this run, such as "8 failed", a link to the filter that lists it.
(() => {
  const { make, say, address, entryOf, pageOf, anchorOf, statuses } = window.gherkindocSite;
  const { page } = document.documentElement.dataset;
  const filter = (fields) => address(`search.html?${new URLSearchParams(fields)}`);
  const onlyTag = (tag) => ({ tags: tag.replace(/[\\()\s]/g, '\\$&') });
  const inPage = (link) => ({ in: pageOf(link) });

  /** What the totals count; undefined for an earlier run or another site, which the filter lacks. */
  function fieldsOf(totals) {
    const holder = totals.parentElement;
    const firstCell = totals.closest('tr')?.cells[0];
    if (totals.closest('.gherkin-elsewhere')) return undefined;
    if (totals.closest('.gherkin-by-suite')) return inPage(firstCell.querySelector('a'));
    if (totals.closest('.toctree-wrapper')) return inPage(totals.closest('li').querySelector('a'));
    if (totals.closest('.gherkin-by-feature')) return inPage(firstCell.querySelector('a'));
    if (totals.closest('.gherkin-by-tag')) return onlyTag(firstCell.textContent.trim());
    if (firstCell || totals.closest('.gherkin-scenario')) return undefined;
    if (holder.matches('.gherkin-rule')) return { in: `${page}#${anchorOf(holder)}` };
    const isWholeRun = entryOf(page) === window.gherkindocPages;
    return isWholeRun || holder.querySelector('.gherkin-by-feature') ? {} : { in: page };
  }

  for (const totals of document.querySelectorAll('.body .gherkin-totals')) {
    const fields = fieldsOf(totals);
    for (const badge of fields ? totals.querySelectorAll('.gherkin-status') : []) {
      const status = statuses.find((each) => badge.classList.contains(`gherkin-${each}`));
      const link = make('a', { className: 'count-link', href: filter({ status, ...fields }) });
      badge.replaceWith(link);
      link.append(badge);
    }
  }

  for (const heading of document.querySelectorAll('.gherkin-index > [id] > h2')) {
    if (!anchorOf(heading.parentElement).startsWith('tag-')) continue;
    const href = filter(onlyTag(heading.textContent));
    heading.after(make('a', { className: 'tag-filter', href, textContent: say('Find scenarios') }));
  }
})();
