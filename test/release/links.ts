import { findAll } from '../helpers/exact/dom.js';
import { buildProject, readSite } from '../helpers/exact/site.js';

/** Each page's anchors, and each inventory entry with its address. */
export function linksOf(pages) {
  const { html, failure } = buildProject(pages);
  if (failure) throw new Error(failure);
  const site = readSite(html);
  const ours = Object.entries(site.pages).filter(([name]) =>
    /^(?:features|gherkin$|glossary)/.test(name),
  );
  return {
    anchors: ours.flatMap(([name, { main }]) =>
      findAll(main, (e) => e.id).map(({ id }) => `${name}#${id}`),
    ),
    inventory: site.inventory
      .filter(({ kind }) => /^gherkin:|:term$/.test(kind))
      .map(({ kind, name, uri }) => `${kind} | ${name} | ${uri}`),
  };
}
