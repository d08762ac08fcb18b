/** Holds a built site against the feature files that it was made from. */
import { parseArgs } from 'node:util';
import { destination, findAll } from './dom.js';
import { Findings } from './findings.js';
import { checkGlossary } from './glossary.js';
import { type Block, blocksOf, textsOf } from './outline.js';
import { shownFeature } from './shown.js';
import { buildSite, readSite, type Site } from './site.js';
import { readWritten, type Written } from './written.js';

/** A block of a file, and the block in the same position on its page. */
export interface Paired {
  source: string;
  page: string;
  written: Block;
  shown: Block;
}

/** The generator's flags that still show every step once, as written. Others are an error. */
export function parseFlags(args: string[]) {
  const flag = { type: 'boolean' } as const;
  const value = { type: 'string' } as const;
  const options = {
    directives: flag,
    'no-directives': flag,
    'glossary-exact': flag,
    'no-source-links': flag,
    'raw-descriptions': flag,
    'group-step-glossary': { ...flag, short: 'T' },
    private: { ...flag, short: 'P' },
    maxtocdepth: { ...value, short: 'd' },
    'doc-project': { ...value, short: 'H' },
    descriptions: value,
    encoding: value,
    language: value,
    parser: value,
    'source-url': value,
    'step-definitions': value,
    titles: value,
  };
  return parseArgs({ args, options }).values;
}

export async function checkFolder(folder: string, flags: string[] = []) {
  const { html, failure } = buildSite(folder, flags);
  const found = await compareSite(folder, readSite(html), flags);
  if (failure) found.differences.unshift(failure);
  return found;
}

export async function compareSite(folder: string, site: Site, flags: string[] = []) {
  const options = parseFlags(flags);
  const plainProse = !options['raw-descriptions'] && (options.descriptions ?? 'text') === 'text';
  const found = new Findings();
  const pairs: Paired[] = [];
  for (const { file, page, feature } of pairPages(
    await readWritten(folder, options),
    site,
    found,
  )) {
    const { source } = file;
    found.count('file');
    if (file.dialect) found.count('dialect file');
    const withDescriptions = plainProse && file.feature.description !== undefined;
    const written = textsOf(file.feature, withDescriptions);
    const shown = textsOf(feature, withDescriptions);
    for (const place of new Set([...written.keys(), ...shown.keys()])) {
      found.count(place.replace(/^.* > |[ \d,]+$/g, ''));
      found.same(`${source}: ${place}`, shown.get(place), written.get(place));
    }
    const shownBlocks = new Map(blocksOf(feature));
    for (const [place, block] of blocksOf(file.feature)) {
      const match = shownBlocks.get(place);
      if (match) pairs.push({ source, page, written: block, shown: match });
    }
  }
  const directives = !options['no-directives'];
  checkAnchors(site, pairs, found);
  if (directives) checkInventory(site, pairs, found);
  checkGlossary(site, pairs, directives, found);
  return found;
}

/** By sphinx-gherkindoc's page name; a file that cannot have that name, by the most alike page. */
function pairPages(suite: Written[], site: Site, found: Findings) {
  const free = new Map<string, Block>();
  for (const [name, page] of Object.entries(site.pages)) {
    const feature = shownFeature(page);
    if (feature) free.set(name, feature);
  }
  const paired: { file: Written; page: string; feature: Block }[] = [];
  const take = (file: Written, page: string) => {
    paired.push({ file, page, feature: free.get(page) });
    free.delete(page);
  };
  const names = suite.map(({ source }) => `${source.replaceAll('/', '.')}-file`);
  const renamed: Written[] = [];
  for (const [index, name] of names.entries()) {
    const usual = free.has(name) && names.indexOf(name) === names.lastIndexOf(name);
    if (usual) take(suite[index], name);
    else renamed.push(suite[index]);
  }
  for (const file of renamed) {
    const distance = (page: string) => differingTexts(file.feature, free.get(page));
    const [page] = [...free.keys()].sort((a, b) => distance(a) - distance(b));
    if (page) take(file, page);
    else found.expect(false, file.source, 'no page shows this feature');
  }
  for (const page of free.keys()) found.expect(false, page, 'no file holds this feature');
  return paired;
}

function differingTexts(a: Block, b: Block) {
  const [first, second] = [textsOf(a, true), textsOf(b, true)];
  const places = new Set([...first.keys(), ...second.keys()]);
  return [...places].filter((place) => first.get(place) !== second.get(place)).length;
}

function checkAnchors(site: Site, pairs: Paired[], found: Findings) {
  for (const page of new Set(pairs.map((pair) => pair.page))) {
    const seen = new Set<string>();
    for (const { id } of findAll(site.pages[page].main, (element) => element.id)) {
      found.expect(!seen.has(id), page, `the anchor ${id} stands twice`);
      seen.add(id);
    }
  }
  for (const { source, shown } of pairs.filter(({ written }) => written.kind === 'scenario')) {
    found.count('scenario anchor');
    found.expect(shown.anchors.length > 0, source, `${shown.title} has no anchor`);
  }
}

function checkInventory(site: Site, pairs: Paired[], found: Findings) {
  const kinds = ['feature', 'rule', 'background', 'scenario'];
  const entries = new Map<string, number>();
  for (const { kind, uri } of site.inventory) {
    if (!kinds.includes(kind.replace('gherkin:', ''))) continue;
    const key = `${kind} ${destination(uri, '')}`;
    entries.set(key, (entries.get(key) ?? 0) + 1);
  }
  for (const { source, page, written, shown } of pairs) {
    if (!kinds.includes(written.kind)) continue;
    found.count('inventory target');
    const key = `gherkin:${written.kind} ${page}#${shown.anchors[0]}`;
    const amount = entries.get(key) ?? 0;
    entries.delete(key);
    found.expect(amount === 1, source, `${written.title} has ${amount} inventory entries`);
  }
  for (const key of entries.keys()) found.expect(false, 'objects.inv', `nothing is at ${key}`);
}
