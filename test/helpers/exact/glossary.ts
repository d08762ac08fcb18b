/** Follows every link from the glossary to a scenario, and from a step to the glossary. */
import { nameKey } from '../../../src/suite/names.js';
import type { Paired } from './compare.js';
import {
  anchorsOf,
  childElements,
  destination,
  type Element,
  findAll,
  has,
  textOf,
  withClass,
  withTag,
} from './dom.js';
import type { Findings } from './findings.js';
import { textReader } from './shown.js';
import { GLOSSARY, type Site } from './site.js';

interface Use {
  /** Where its link leads. */
  target: string;
  label: string;
  /** The texts that it is listed under. */
  headings: string[];
  /** The places that lead to the list that holds it. */
  listedAt: string[];
}

export function checkGlossary(site: Site, pairs: Paired[], directives: boolean, found: Findings) {
  const pages = Object.keys(site.pages).filter(
    (name) => name === GLOSSARY || name.startsWith(`${GLOSSARY}-`),
  );
  const uses = usesByPlace(site, pages);
  for (const { source, page, written, shown } of pairs) {
    const anchors = shown.anchors.map((anchor) => `${page}#${anchor}`);
    for (const [index, step] of written.steps.entries()) {
      const place = `${source}:${step.line}`;
      const listed = uses.get(place) ?? [];
      uses.delete(place);
      found.expect(listed.length > 0, place, 'the glossary does not list this step');
      for (const { target, label, headings } of listed) {
        found.count('glossary link');
        found.expect(anchors.includes(target), place, `its glossary link leads to ${target}`);
        const name = directives ? written.name : written.title;
        if (nameKey(name)) found.same(`the link to ${place}`, label, name);
        const heading = headings.find((text) => text === step.text) ?? headings.at(-1);
        if (step.text) found.same(`${place} in the glossary`, heading, step.text);
      }
      if (!directives || !step.text) continue;
      const href = shown.steps[index]?.href;
      const target = href && destination(href, page);
      found.count('step link');
      const lands = listed.some(({ listedAt }) => listedAt.includes(target));
      found.expect(lands, place, `the step links to ${target}, which does not list it`);
    }
  }
  for (const place of uses.keys()) found.expect(false, place, 'the glossary lists no such step');
  checkEntryLinks(site, pages, found);
}

function usesByPlace(site: Site, pages: string[]) {
  const uses = new Map<string, Use[]>();
  for (const page of pages) {
    const { main } = site.pages[page];
    const read = textReader(site.pages[page]);
    const readLists = (holder: Element, titles: string[]) => {
      const listedAt = anchorsOf(holder).map((anchor) => `${page}#${anchor}`);
      let headings = titles;
      // The end of a long list of uses is folded.
      const parts = childElements(holder).flatMap((part) =>
        part.tag === 'details' ? childElements(part) : part,
      );
      for (const part of parts) {
        if (has(part, 'gherkin-step-content')) headings = [read(part)];
        for (const item of part.tag === 'ul' ? childElements(part) : []) {
          const [link, ...after] = (withTag(item, 'p')[0] ?? item).children;
          if (typeof link === 'string' || after.length === 0) continue;
          const place = after.map(textOf).join('').slice(1);
          const target = destination(link.href ?? '', page);
          const use = { target, label: textOf(link), headings, listedAt };
          uses.set(place, [...(uses.get(place) ?? []), use]);
        }
      }
    };
    for (const entry of withClass(main, 'gherkin-entry')) {
      const title = read(withTag(entry, 'strong')[0]);
      for (const wording of withClass(entry, 'gherkin-wording')) readLists(wording, [title]);
    }
    for (const list of withTag(main, 'dl')) {
      let terms: string[] = [];
      for (const part of childElements(list)) {
        if (part.tag === 'dt') terms.push(read(part));
        else {
          readLists(part, terms);
          terms = [];
        }
      }
    }
  }
  return uses;
}

/** docutils puts a list's second anchor in an empty span before it. */
function anchorsBefore(main: Element) {
  const anchors = new Map<Element, string[]>();
  for (const parent of findAll(main, (each) => childElements(each).length > 1)) {
    childElements(parent).forEach(({ tag, children, id }, index, siblings) => {
      if (tag === 'span' && !children[0] && id) anchors.set(siblings[index + 1], [id]);
    });
  }
  return anchors;
}

/** The alphabetical list and the likely duplicates lead to entries of the same title. */
function checkEntryLinks(site: Site, pages: string[], found: Findings) {
  const titles = new Map<string, string>();
  for (const page of pages) {
    const { main } = site.pages[page];
    const before = anchorsBefore(main);
    for (const entry of findAll(main, (each) => each.tag === 'dl' || has(each, 'gherkin-entry'))) {
      const [title] = withTag(entry, 'dt', 'strong');
      const anchors = [...anchorsOf(entry), ...(before.get(entry) ?? [])];
      for (const anchor of anchors) titles.set(`${page}#${anchor}`, textOf(title));
    }
  }
  for (const page of pages) {
    for (const link of withTag(site.pages[page].main, 'li').flatMap((item) => withTag(item, 'a'))) {
      const target = destination(link.href, page);
      if (!pages.some((name) => target.startsWith(`${name}#`))) continue;
      found.count('entry link');
      const title = titles.get(target);
      found.expect(title !== undefined, page, `no entry is at ${target}`);
      if (title) found.same(`the link to ${target}`, textOf(link), title);
    }
  }
}
