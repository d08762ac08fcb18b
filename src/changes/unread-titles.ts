/** Tells a block that moved into or out of an unreadable file from one that was removed or added. */
import { nameKey } from '../suite/names.js';
import { featureFiles } from '../suite/suite.js';
import type { Located, UncomparedFile, Version } from './changes.js';

/** Whether a block's title stands in an uncompared file of `version`, and not in that of `other`. */
export function unreadTitleTest(
  version: Version,
  other: Version,
  uncompared: readonly UncomparedFile[],
): (located: Located) => boolean {
  const sources = new Set(uncompared.map(({ source }) => source));
  const [titles, otherTitles] = [titlesIn(version, sources), titlesIn(other, sources)];
  return ({ feature, rule, block }) => {
    // A background goes where its rule or feature goes.
    const { keyword, name } = block.kind === 'background' ? (rule ?? feature) : block;
    const title = nameKey(`${keyword}: ${name}`);
    return name !== '' && titles.has(title) && !otherTitles.has(title);
  };
}

function titlesIn({ unfiltered }: Version, sources: ReadonlySet<string>): Set<string> {
  const files = featureFiles(unfiltered).filter(({ source }) => sources.has(source));
  const lines = files.flatMap(({ text }) => text?.split('\n') ?? []);
  return new Set(lines.map((line) => nameKey(line.trim())));
}
