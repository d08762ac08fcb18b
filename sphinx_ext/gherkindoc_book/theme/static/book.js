// The sidebar is drawn here from pages.js, one file for the whole site.
(() => {
  const { page } = document.documentElement.dataset;
  const { make, say, mark, address } = window.gherkindocSite;
  const sidebar = document.querySelector('.sidebar');
  const isCurrent = ([uri]) => decodeURIComponent(uri) === `${page}.html`;
  const holdsCurrent = (entry) => isCurrent(entry) || entry.slice(3).some(holdsCurrent);

  /** A folder's entries are made when it first opens. */
  function item(entry) {
    const [uri, title, { status, retried, ...language } = {}, ...children] = entry;
    const label = uri ? make('a', { href: address(uri) }) : make('span');
    label.append(make('span', { textContent: title, dir: 'auto', ...language }));
    if (status) label.append(mark(status, retried));
    if (isCurrent(entry)) label.setAttribute('aria-current', 'page');
    const element = make('li');
    element.append(label);
    if (children.length === 0) return element;

    const toggle = make('button', { type: 'button' });
    const list = make('ul');
    const setOpen = (open) => {
      if (open && !list.firstChild) list.append(...children.map(item));
      list.hidden = !open;
      toggle.setAttribute('aria-expanded', open);
    };
    toggle.setAttribute('aria-label', say('Pages in {title}', { title }));
    // The reader's own choices stand in the history, for Back.
    const name = uri || title;
    toggle.addEventListener('click', () => {
      const folders = { ...history.state?.folders, [name]: list.hidden };
      history.replaceState({ ...history.state, folders }, '');
      setOpen(list.hidden);
    });
    setOpen(history.state?.folders?.[name] ?? (!uri || holdsCurrent(entry)));
    element.append(toggle, list);
    return element;
  }

  function revealCurrent() {
    const current = sidebar.querySelector('[aria-current]');
    if (!current) return;
    const below = current.getBoundingClientRect().top - sidebar.getBoundingClientRect().top;
    if (below > sidebar.clientHeight * 0.8) sidebar.scrollTop += below - sidebar.clientHeight / 2;
  }

  function drawTree([uri, , , ...children]) {
    const entries = [item([uri, say('Overview')])];
    const references = [...sidebar.querySelectorAll('.references [data-name]')];
    for (const [target, title, ...below] of children) {
      // The glossary stands among the indices, and takes its pages there.
      const twin = references.find(
        ({ dataset }) => `${dataset.name}.html` === decodeURIComponent(target),
      );
      if (twin) twin.replaceWith(item([target, twin.textContent, ...below]));
      else entries.push(item([target, title, ...below]));
    }
    sidebar.querySelector('.page-tree').replaceChildren(...entries);
    revealCurrent();
  }

  function addKeysAndMenu() {
    const button = document.querySelector('.menu-button');
    const setOpen = (open) => {
      button.setAttribute('aria-expanded', open);
      document.body.classList.toggle('menu-open', open);
      if (open) revealCurrent();
    };
    button.addEventListener('click', () => setOpen(!document.body.matches('.menu-open')));
    addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && document.body.matches('.menu-open')) {
        setOpen(false);
        button.focus();
      } else if (event.key === '/' && !event.target.closest('input, textarea')) {
        event.preventDefault();
        document.querySelector('[name="q"]').focus();
      }
    });
  }

  /** "On this page" stands open beside the text where there is room, and marks the reader's place. */
  function followOutline(outline) {
    let wasBeside;
    const fit = () => {
      const isBeside = getComputedStyle(outline.parentElement).position === 'fixed';
      if (isBeside !== wasBeside) outline.open = isBeside;
      wasBeside = isBeside;
    };
    addEventListener('resize', fit);
    fit();
    const links = [...outline.querySelectorAll('a')];
    const sectionOf = (link) => document.getElementById(link.getAttribute('href').slice(1));
    const markPlace = () => {
      const reached = links.findLast((link) => sectionOf(link)?.getBoundingClientRect().top < 120);
      for (const link of links) link.classList.toggle('reached', link === reached);
    };
    addEventListener('scroll', markPlace, { passive: true });
    markPlace();
  }

  /** What scrolls must be reachable by keyboard. */
  function focusScrollers() {
    const boxes = [...document.querySelectorAll('.body :is(pre, table, .math)')];
    const scrolls = (box) =>
      box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
    for (const box of boxes.filter(scrolls)) box.tabIndex = 0;
  }

  /** The tag of an id leads to the address that follows it from page to page. */
  function linkIds() {
    for (const link of document.querySelectorAll('.gherkin-tags a.internal')) {
      const tag = link.querySelector('.gherkin-tag').firstChild.textContent.trim();
      const name = /^@id:([^<>]+)$/.exec(tag)?.[1];
      if (!name) continue;
      link.href = address(`gherkin-id.html#${encodeURIComponent(name)}`);
      link.title = say('Copy this link for an address that survives a rename');
    }
  }

  drawTree(window.gherkindocPages);
  addKeysAndMenu();
  linkIds();
  const outline = document.querySelector('.outline details');
  if (outline) followOutline(outline);
  focusScrollers();
  addEventListener('resize', focusScrollers);
})();
