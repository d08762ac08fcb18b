/** From two versions of a suite to the list of what changed. */

import type { Scenario } from '../suite/feature.js';
import { nameKey } from '../suite/names.js';
import { compareNaturally, featuresInOrder } from '../suite/reading-order.js';
import { type FeatureFile, featureFiles, featuresOf } from '../suite/suite.js';
import { backgroundSteps, type Placed, scenariosOf } from '../suite/walk.js';
import {
  type Aspect,
  type Change,
  type ComparedBlock,
  type Comparison,
  homeOf,
  type Located,
  latest,
  mayLack,
  type UncomparedFile,
  type Version,
} from './changes.js';
import { differingAspects, rowText, stepsKey } from './content.js';
import { compareDocuments } from './documents.js';
import { inheritsOtherTags } from './inherited-tags.js';
import { blocksOf, matchBlocks } from './match.js';
import { unreadTitleTest } from './unread-titles.js';

export function compareVersions(
  before: Version,
  after: Version,
): Omit<Comparison, 'since' | 'commit'> {
  const uncompared = uncomparedFiles(before, after);
  const leftOut = new Set(uncompared.map(({ source }) => source));
  const compared = ({ unfiltered }: Version): Located[] =>
    featuresOf(unfiltered)
      .filter(({ source }) => !leftOut.has(source))
      .flatMap(blocksOf);
  // Hidden blocks are paired too, or one that gained a hiding tag would be named as removed.
  const [olds, news] = [compared(before), compared(after)];
  const partners = matchBlocks(olds, news);
  const [shownBefore, shownAfter] = [shownForm(before), shownForm(after)];
  const mayHaveMovedIn = unreadTitleTest(after, before, uncompared);
  const mayHaveMovedOut = unreadTitleTest(before, after, uncompared);

  const changes: Change[] = [];
  let newlyHidden = 0;
  // The shown blocks of both versions that come after other background steps than before.
  const affected = new Set<ComparedBlock>();
  for (const located of news) {
    const partner = partners.get(located.block);
    if (!partner && mayHaveMovedOut(located)) continue;
    const [old, current] = [partner && shownBefore(partner), shownAfter(located)];
    if (!current) {
      if (old?.block.kind === 'scenario') newlyHidden++;
    } else if (!partner || !old) {
      changes.push({ type: 'added', after: current, aspects: [], affects: [] });
    } else {
      const nameable = withoutHiddenExamples(old, located, current);
      if (nameable !== old) newlyHidden++;
      if (backgroundKey(old) !== backgroundKey(current)) affected.add(current.block);
      const moved = hasMoved(partner, located, partners);
      const change = changeOf(nameable, current, moved, after.descriptions);
      if (change) changes.push(change);
    }
  }
  const changeOfBackground = (change: Change, holder: Located | undefined): Change => ({
    ...change,
    affects: scenariosUnder(holder).filter(({ block }) => affected.has(block)),
  });
  const listed = changes.map((change) =>
    altersBackgroundSteps(change) ? changeOfBackground(change, change.after) : change,
  );
  for (const located of olds) {
    const old = partners.has(located.block) ? undefined : shownBefore(located);
    if (!old || mayHaveMovedIn(located)) continue;
    const removal: Change = { type: 'removed', before: old, aspects: [], affects: [] };
    const holder = partners.get(located.rule ?? located.feature);
    const change = altersBackgroundSteps(removal)
      ? changeOfBackground(removal, holder && shownAfter(holder))
      : removal;
    const feature = partners.get(located.feature);
    const home = feature && shownAfter(feature)?.feature;
    listed.push({ ...change, home });
  }
  listed.sort(readingOrder(before, after));
  const documents = compareDocuments(before, after);
  return { changes: listed, documents, uncompared, newlyHidden, descriptions: after.descriptions };
}

/** A feature that is gone follows the one that it used to follow. */
function readingOrder(before: Version, after: Version): (a: Change, b: Change) => number {
  const places = new Map(featuresInOrder(after.root).map(({ source }, place) => [source, place]));
  let previous = -1;
  for (const { source } of featuresInOrder(before.root)) {
    previous = places.get(source) ?? previous;
    if (!places.has(source)) places.set(source, previous + 0.5);
  }
  const placeOf = (change: Change): number => places.get(homeOf(change).source) ?? places.size;
  return (a, b) =>
    placeOf(a) - placeOf(b) ||
    compareNaturally(homeOf(a).source, homeOf(b).source) ||
    Number(!a.after) - Number(!b.after) ||
    latest(a).block.line - latest(b).block.line;
}

function uncomparedFiles(before: Version, after: Version): UncomparedFile[] {
  const bySource = ({ unfiltered }: Version): Map<string, FeatureFile> =>
    new Map(featureFiles(unfiltered).map((file) => [file.source, file]));
  const [olds, news] = [bySource(before), bySource(after)];
  return [...new Map([...olds, ...news]).values()].flatMap(({ source, path }) => {
    const isUnknown = (file: FeatureFile | undefined, version: Version): boolean =>
      file ? !file.feature : mayLack(version, path);
    const [old, current] = [olds.get(source), news.get(source)];
    const [inOld, inNew] = [isUnknown(old, before), isUnknown(current, after)];
    const isSame = inOld && inNew && old?.text !== undefined && old.text === current?.text;
    if (isSame || !(inOld || inNew)) return [];
    return { source, path, unreadable: inOld && inNew ? 'both' : inOld ? 'old' : 'new' } as const;
  });
}

/** Gives a block as the tag filters leave it, and undefined for one that they hide. */
function shownForm({ root, unfiltered }: Version): (located: Located) => Located | undefined {
  if (root === unfiltered) return (located) => located;
  const placeOf = ({ feature, block }: Located): string =>
    `${block.kind}:${block.line}:${block.column}:${feature.source}`;
  const shown = featuresOf(root).flatMap(blocksOf);
  const byPlace = new Map(shown.map((located) => [placeOf(located), located]));
  return (located) => byPlace.get(placeOf(located));
}

/** The old version of an outline must not show rows that the new version hides. */
function withoutHiddenExamples(old: Located, whole: Located, shown: Located): Located {
  const { block } = old;
  if (block.kind !== 'scenario' || whole === shown) return old;
  const rowsOf = ({ examples }: Pick<Scenario, 'examples'>): string[] =>
    examples.flatMap(({ rows }) => rows.slice(1).map(rowText));
  const hidden = new Set(rowsOf(whole.block as Scenario));
  for (const row of rowsOf(shown.block as Scenario)) hidden.delete(row);
  if (!rowsOf(block).some((row) => hidden.has(row))) return old;
  const examples = block.examples.flatMap((table) => {
    const rows = table.rows.filter((row, index) => index === 0 || !hidden.has(rowText(row)));
    return rows.length === 1 && table.rows.length > 1 ? [] : [{ ...table, rows }];
  });
  return { ...old, block: { ...block, examples } };
}

/** A block that travels with its feature or rule has not moved itself. */
function hasMoved(
  before: Located,
  after: Located,
  partners: ReadonlyMap<ComparedBlock, Located>,
): boolean {
  if (after.block.kind === 'feature') {
    return before.feature.source.normalize('NFC') !== after.feature.source.normalize('NFC');
  }
  return partners.get(before.rule ?? before.feature)?.block !== (after.rule ?? after.feature);
}

function changeOf(
  before: Located,
  after: Located,
  moved: boolean,
  format: Version['descriptions'],
): Change | undefined {
  // A feature with no title line is named after its file.
  const isUntitled = ({ block }: Located): boolean => 'untitled' in block;
  const renamed =
    nameKey(before.block.name) !== nameKey(after.block.name) &&
    !(isUntitled(before) && isUntitled(after));
  const aspects: Aspect[] = differingAspects(before, after, format);
  if (moved && backgroundKey(before) !== backgroundKey(after)) aspects.push('background');
  if (moved && inheritsOtherTags(before, after)) aspects.push('inherited-tags');
  if (moved) aspects.unshift('place');
  if (renamed) aspects.unshift('name');
  if (aspects.length === 0) return undefined;
  const type = renamed ? 'renamed' : moved ? 'moved' : 'changed';
  return { type, before, after, aspects, affects: [] };
}

/** The background steps that come to a scenario or rule from above. */
function backgroundKey({ feature, rule, block }: Located): string {
  if (block.kind === 'scenario') return stepsKey(backgroundSteps({ feature, rule, block }));
  return block.kind === 'rule' ? stepsKey(feature.background?.steps ?? []) : '';
}

function altersBackgroundSteps(change: Change): boolean {
  const { block } = latest(change);
  if (block.kind === 'rule') return change.aspects.includes('background');
  if (block.kind !== 'background') return false;
  return change.before && change.after ? change.aspects.includes('steps') : block.steps.length > 0;
}

/** `located` is a background, or a feature or rule. */
function scenariosUnder(located: Located | undefined): Placed<Scenario>[] {
  if (!located) return [];
  const rule = located.block.kind === 'rule' ? located.block : located.rule;
  return [...scenariosOf(located.feature)].filter((placed) => !rule || placed.rule === rule);
}
