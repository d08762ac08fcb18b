/** The words that the page and the reports share. They are plain text, with users' text in them. */

import type { Feature } from '../suite/feature.js';
import { labelOf } from '../suite/names.js';
import { groupBy } from '../support/collections.js';
import { _ } from '../support/words.js';
import {
  altersContent,
  CHANGE_TYPES,
  type Change,
  type ChangeType,
  type ComparedBlock,
  type Comparison,
  type DocumentChange,
  homeOf,
  type Located,
  latest,
} from './changes.js';
import { inheritedOnlyIn } from './inherited-tags.js';

/** Pages name a file by its source, and the terminal by its path. */
type FileName = 'source' | 'path';

const UNREADABLE = {
  old: (file: string) =>
    _('{file} was not compared, because its old version cannot be read.', { file }),
  new: (file: string) =>
    _('{file} was not compared, because its new version cannot be read.', { file }),
  both: (file: string) =>
    _('{file} was not compared, because neither version can be read.', { file }),
};

const COUNTED: Readonly<Record<ChangeType, (count: number) => string>> = {
  added: (count) => _('{count} added', { count }),
  removed: (count) => _('{count} removed', { count }),
  renamed: (count) => _('{count} renamed', { count }),
  moved: (count) => _('{count} moved', { count }),
  changed: (count) => _('{count} changed', { count }),
};

function kindOf(change: Change | DocumentChange): ComparedBlock['kind'] | 'document' {
  return 'affects' in change ? latest(change).block.kind : 'document';
}

/** Such as `Renamed and changed scenario`. */
export function headline(change: Change | DocumentChange): string {
  const kinds = {
    feature: _('feature'),
    rule: _('rule'),
    background: _('background'),
    scenario: _('scenario'),
    document: _('document'),
  };
  const values = { kind: kinds[kindOf(change)] };
  const isAltered = altersContent(change);
  switch (change.type) {
    case 'added':
      return _('Added {kind}', values);
    case 'removed':
      return _('Removed {kind}', values);
    case 'changed':
      return _('Changed {kind}', values);
    case 'moved':
      return isAltered ? _('Moved and changed {kind}', values) : _('Moved {kind}', values);
    case 'renamed':
      if (change.aspects.includes('place')) {
        return isAltered
          ? _('Renamed, moved and changed {kind}', values)
          : _('Renamed and moved {kind}', values);
      }
      return isAltered ? _('Renamed and changed {kind}', values) : _('Renamed {kind}', values);
  }
}

/** What a change means, beyond the lines that differ. */
export function remarks(change: Change, fileName: FileName): string[] {
  const { before, aspects, affects } = change;
  const { rule } = latest(change);
  return [
    rule && _('It belongs to the rule “{rule}”.', { rule: labelOf(rule) }),
    before && aspects.includes('name') && formerName(before),
    before && aspects.includes('place') && formerPlace(before, fileName),
    aspects.includes('background') && _('In its new place, the background steps are different.'),
    ...inheritedTags(change),
    affects.length > 0 && _('This affects {count} scenarios under it.', { count: affects.length }),
  ].filter((remark) => typeof remark === 'string');
}

export function documentRemarks({ type, before }: DocumentChange, fileName: FileName): string[] {
  return before && type === 'moved' ? [_('It was in {file}.', { file: before[fileName] })] : [];
}

/** For prose that differs only in what is never quoted. `isQuoted`: lines of the change are shown. */
export function unquoted({ aspects }: Change | DocumentChange, isQuoted: boolean): string[] {
  const altersProse = aspects.some((aspect) => aspect === 'description' || aspect === 'text');
  return altersProse && !isQuoted
    ? [_('The change is in a part that is not quoted, such as the path of a link or an image.')]
    : [];
}

function inheritedTags({ before, after, aspects }: Change): (string | false)[] {
  if (!before || !after || !aspects.includes('inherited-tags')) return [];
  const [gained, lost] = [inheritedOnlyIn(after, before), inheritedOnlyIn(before, after)];
  return [
    gained.length > 0 && _('In its new place, it inherits {tags}.', { tags: gained.join(' ') }),
    lost.length > 0 && _('It no longer inherits {tags}.', { tags: lost.join(' ') }),
  ];
}

function formerName({ block }: Located): string {
  return block.name ? _('It was called “{name}”.', { name: block.name }) : _('It had no name.');
}

function formerPlace({ feature, rule }: Located, fileName: FileName): string {
  return rule
    ? _('It was under the rule “{rule}” in {file}.', {
        rule: labelOf(rule),
        file: feature[fileName],
      })
    : _('It was in {file}.', { file: feature[fileName] });
}

/** The counts, with one sentence for each kind of block. */
export function summary(comparison: Comparison): string[] {
  const { uncompared, newlyHidden } = comparison;
  const changes = [...comparison.changes, ...comparison.documents];
  if (changes.length === 0) {
    const isWhole = uncompared.length + newlyHidden === 0;
    return [isWhole ? _('Nothing changed.') : _('No other change was found.')];
  }
  const titles = {
    scenario: _('Scenarios'),
    background: _('Backgrounds'),
    rule: _('Rules'),
    feature: _('Features'),
    document: _('Documents'),
  };
  return Object.entries(titles).flatMap(([kind, title]) => {
    const ofKind = changes.filter((change) => kindOf(change) === kind);
    const byType = groupBy(ofKind, ({ type }) => type);
    const counts = CHANGE_TYPES.flatMap((type) =>
      byType.has(type) ? COUNTED[type](byType.get(type)?.length ?? 0) : [],
    );
    return counts.length > 0 ? `${title}: ${counts.join(', ')}.` : [];
  });
}

/** Why the list may not be the whole truth. */
export function caveats({ uncompared, newlyHidden }: Comparison, fileName: FileName): string[] {
  return [
    ...uncompared.map((file) => UNREADABLE[file.unreadable](file[fileName])),
    uncompared.length > 0 &&
      _('What moved into or out of such a file may be listed as removed or added.'),
    newlyHidden > 0 &&
      _(
        'The tag filters newly hide all or part of {count} scenarios. What they hide is not named.',
        { count: newlyHidden },
      ),
  ].filter((sentence) => sentence !== false);
}

export function byFeature({ changes }: Comparison): Map<Feature, Change[]> {
  return groupBy(changes, homeOf);
}

/** An added feature stands on its own page in full, so its parts are only named. */
export function showsLines(change: Change, siblings: readonly Change[]): boolean {
  const [first] = siblings;
  return !(
    change.type === 'added' &&
    first?.type === 'added' &&
    first.after?.block.kind === 'feature'
  );
}
