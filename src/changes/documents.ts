/** Compares the text among the features that pages show: READMEs, introductions and titles. */
import { posix } from 'node:path';
import { FRONT_MATTER } from '../prose/context.js';
import { compareNaturally } from '../suite/reading-order.js';
import { allFolders, type Folder, featuresOf, type TextFile } from '../suite/suite.js';
import { type DocumentChange, latestDocument, mayLack, type Version } from './changes.js';
import { type ContentLine, proseKey, proseLines } from './content.js';
import { Pairing } from './pairing.js';
import { type ProseFormat, quotable, withDepths, withoutComments } from './shown-prose.js';

/** How alike two documents in different places must be to count as one that moved. */
const LIKENESS = 0.5;

export function documentsOf(root: Folder): TextFile[] {
  return allFolders(root).flatMap((folder) => {
    const { title, summary, introductions, documents } = folder;
    const [file = '', source = '', path = ''] = [folder.file, folder.source, folder.path].map(
      (name) => posix.join(name, 'display_name.txt'),
    );
    const titles = title ? [{ file, source, path, text: title }] : [];
    return [...titles, ...introductions, ...(summary ? [summary] : []), ...documents];
  });
}

export function documentLines(document: TextFile): ContentLine[] {
  const format = formatOf(document);
  return proseLines(withDepths(quotable(shownText(document), format), format));
}

export function compareDocuments(before: Version, after: Version): DocumentChange[] {
  const known = (version: Version, other: Version): TextFile[] =>
    documentsOf(version.unfiltered).filter(({ path }) => !mayLack(other, path));
  // Hidden documents are paired too, or one that moved out of sight would be quoted as removed.
  const [olds, news] = [known(before, after), known(after, before)];
  const pairing = new Pairing(olds, news, (each) => [shownText(each)])
    .byKey(placeOf)
    .byLikeness(() => '', LIKENESS);
  const [wasShown, isShown] = [shownTest(before), shownTest(after)];

  const changes = news.filter(isShown).flatMap((current): DocumentChange[] => {
    const old = pairing.partnerOf(current);
    if (!old || !wasShown(old)) return [{ type: 'added', after: current, aspects: [] }];
    const aspects: DocumentChange['aspects'][number][] = [];
    if (placeOf(old) !== placeOf(current)) aspects.push('place');
    if (old.text !== current.text && keyOf(old) !== keyOf(current)) aspects.push('text');
    const type = aspects.includes('place') ? 'moved' : 'changed';
    return aspects.length > 0 ? [{ type, before: old, after: current, aspects }] : [];
  });
  const hidden = hiddenFolders(after);
  for (const old of olds.filter(wasShown)) {
    if (pairing.partnerOf(old) || hidden.some((folder) => old.source.startsWith(folder))) continue;
    changes.push({ type: 'removed', before: old, aspects: [] });
  }
  return changes.sort((a, b) =>
    compareNaturally(latestDocument(a).source, latestDocument(b).source),
  );
}

function keyOf(document: TextFile): string {
  return proseKey(withDepths(shownText(document), formatOf(document)));
}

function placeOf({ source }: TextFile): string {
  return source.normalize('NFC');
}

function shownTest({ root }: Version): (document: TextFile) => boolean {
  const shown = new Set(documentsOf(root).map(({ source }) => source));
  return ({ source }) => shown.has(source);
}

/** The sources, with a closing slash, of the folders whose features the tag filters all hide. */
function hiddenFolders({ root, unfiltered }: Version): string[] {
  const holding = (top: Folder): string[] =>
    allFolders(top).flatMap((each) => (featuresOf(each).length > 0 ? `${each.source}/` : []));
  const shown = new Set(holding(root));
  return holding(unfiltered).filter((source) => !shown.has(source));
}

function formatOf({ source }: TextFile): ProseFormat {
  if (/\.txt$/i.test(source)) return 'text';
  return /\.rst$/i.test(source) ? 'rst' : 'markdown';
}

function shownText(document: TextFile): string {
  const format = formatOf(document);
  const { text } = document;
  return withoutComments(format === 'markdown' ? text.replace(FRONT_MATTER, '') : text, format);
}
