/** What generated pages lead to, which stands in for a list that is lost. */
import { join } from 'node:path';
import { isSealedPage } from '../markup/seal.js';
import { namesIn, plainContentOf } from './disk.js';
import { isMarked } from './marks.js';

const TOCTREE = /^\.\. toctree::\r?\n(?:(?: .*)?\r?\n)+/gm;
const ENTRY = /^ +(?:.*<(.+)>|(.+))$/gm;

/** File names. An entry does not say whether it is a page or a Markdown copy, so both are given. */
export function reachedFrom(tops: readonly string[], folder: string): Set<string> {
  const reached = new Set(tops);
  for (const name of reached) {
    const content = /[/\\]/.test(name) ? undefined : plainContentOf(join(folder, name));
    if (!content || !isMarked(name, content)) continue;
    for (const entry of entriesOf(content)) reached.add(`${entry}.rst`).add(`${entry}.md`);
  }
  return reached;
}

/** A Markdown copy has no mark, but an unedited page names it, and no rST page has that name. */
export function namedMarkdown(folder: string): Set<string> {
  const pages = new Set(namesIn(folder).filter((name) => name.endsWith('.rst')));
  const entries = [...pages].flatMap((name) => {
    const content = plainContentOf(join(folder, name));
    return content && isSealedPage(name, content) ? entriesOf(content) : [];
  });
  return new Set(entries.filter((each) => !pages.has(`${each}.rst`)).map((each) => `${each}.md`));
}

function entriesOf(page: Buffer): string[] {
  return (page.toString().match(TOCTREE) ?? []).flatMap((toctree) =>
    [...toctree.matchAll(ENTRY)].map(([, titled, bare]) => titled ?? bare ?? ''),
  );
}
