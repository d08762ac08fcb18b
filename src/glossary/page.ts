/** The step glossary: one page, or an overview above several when it is large. */

import type { DefinitionSummary, GlossaryEntry } from '../markup/glossary-entry.js';
import type { CodeView, EntryLink, EntryView, Link, Markup, Use } from '../markup/markup.js';
import { directive, heading, joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { literalArgument } from '../markup/rst/literal.js';
import { sectionId } from '../markup/rst/section-id.js';
import type { Background, Feature, Scenario } from '../suite/feature.js';
import { Keywords } from '../suite/gherkin/keywords.js';
import { statedLanguage } from '../suite/languages.js';
import { labelOf, placedTarget } from '../suite/names.js';
import type { PageNames } from '../suite/page-names.js';
import type { StepUse } from '../suite/walk.js';
import { type Placed, scenariosOf } from '../suite/walk.js';
import { _, translatable } from '../support/words.js';
import type { Glossary } from './glossary.js';
import { placeholdersAmongText } from './groups.js';
import { alphabetical, splitEntries } from './split.js';

export interface GlossaryStyle {
  readonly name: string;
  readonly project: string;
  /** A folder's name, such as `features`, makes a poor title. */
  readonly titleNamesProject: boolean;
  /** Whether the pages are for the extension, whose filter box takes a step with its keyword. */
  readonly directives: boolean;
  readonly names: PageNames;
  readonly integrateBackground: boolean;
  readonly code: (definition: DefinitionSummary) => CodeView;
}

/** Pages by name, each waiting for its markup. */
export type PageMakers = Map<string, (markup: Markup) => Lines>;

const TYPE_TITLES = [translatable('Given'), translatable('When'), translatable('Then')];
const MOST_USED_SHOWN = 25;

export function glossaryPages(glossary: Glossary, style: GlossaryStyle): PageMakers {
  const { entries } = glossary;
  const view = entryViewer(entries, style);
  const parts = splitEntries(entries).map((part) => ({
    ...part,
    name: style.names.claim(`${style.name}-${part.slug}`),
  }));
  const pages: PageMakers = new Map();
  const keywords = style.directives && keywordsOf(entries);

  pages.set(style.name, (markup) => {
    const sections = (own: readonly GlossaryEntry[], level: number): Lines =>
      joinBlocks([
        heading(_('Steps in alphabetical order'), level),
        markup.entryLinks(alphabetical(own).map(withCount)),
        ...(parts.length === 0
          ? [heading(_('Steps by use'), level), markup.entries(own.map(view))]
          : []),
      ]);
    const uses = entries.reduce((sum, entry) => sum + entry.useCount, 0);
    const pageNames = parts.map(({ name }) => name);
    return joinBlocks([
      pageTitle(style, markup),
      keywords,
      [
        _('{count} entries for {steps}.', {
          count: entries.length,
          steps: _('{count} steps', { count: uses }),
        }),
      ],
      ...(parts.length > 0
        ? [
            directive('toctree', '', { maxdepth: 1, hidden: true }, pageNames),
            heading(_('Most used'), 2),
            markup.entryLinks(entries.slice(0, MOST_USED_SHOWN).map(withCount)),
          ]
        : []),
      ...byType(entries, markup, sections),
      upkeep(glossary, markup, style),
    ]);
  });
  for (const part of parts) {
    pages.set(part.name, (markup) =>
      joinBlocks([
        heading(markup.text(part.title), 1),
        keywords,
        ...byType(part.entries, markup, (own) => markup.entries(own.map(view))),
      ]),
    );
  }
  return pages;
}

function pageTitle(style: GlossaryStyle, markup: Markup): Lines {
  const { project } = style;
  const long = _('{project} Glossary', { project });
  if (style.titleNamesProject) return heading(markup.text(long), 1);
  // Links to the page's top use the anchors of the longer title. A label could not be repeated.
  const anchors = new Set([`${project} Glossary`, long].map(sectionId));
  anchors.delete(sectionId(_('Glossary')));
  return joinBlocks([
    ...[...anchors]
      .filter(Boolean)
      .map((anchor) =>
        style.directives
          ? directive('gherkin:anchor', anchor)
          : directive('raw', 'html', {}, [`<span id="${anchor}"></span>`]),
      ),
    heading(_('Glossary'), 1),
  ]);
}

/** Those of every language that the steps are written in. */
function keywordsOf(entries: readonly GlossaryEntry[]): Lines {
  const languages = new Set<string>();
  for (const { uses } of entries.flatMap(({ wordings }) => wordings)) {
    for (const { holder } of uses) languages.add(holder.feature.language);
  }
  const keywords = [...languages].sort().flatMap((each) => Keywords.of(each).ofSteps);
  const listed = [...new Set(keywords)].map((keyword) => `${keyword}|`).join('');
  return listed ? directive('gherkin:keywords', literalArgument(listed)) : [];
}

function withCount(entry: GlossaryEntry): EntryLink {
  return { entry, note: `(${entry.useCount})` };
}

/** A section for each step type when the glossary is grouped, else the entries as they are. */
function byType(
  entries: readonly GlossaryEntry[],
  markup: Markup,
  write: (entries: readonly GlossaryEntry[], level: number) => Lines,
): Lines[] {
  if (!entries[0]?.type) return entries.length > 0 ? [write(entries, 2)] : [];
  return TYPE_TITLES.flatMap((title) => {
    const own = entries.filter((entry) => entry.type === title.toLowerCase());
    return own.length > 0 ? [heading(markup.text(_(title)), 2), write(own, 3)] : [];
  });
}

/** What a maintainer should look into, when step definitions were read. */
function upkeep(glossary: Glossary, markup: Markup, { code }: GlossaryStyle): Lines {
  const section = (title: string, body: Lines): Lines =>
    body.length > 0 ? joinBlocks([heading(title, 2), body]) : [];
  const unmatched = (kind: GlossaryEntry['unmatched']): Lines =>
    markup.entryLinks(
      alphabetical(glossary.entries.filter((entry) => entry.unmatched === kind)).map(withCount),
    );
  const definitions = (list: readonly DefinitionSummary[]): Lines =>
    joinBlocks(list.map((definition) => markup.definition(code(definition))));
  const unknown = glossary.unknownDefinitions.map((definition) => ({
    ...definition,
    comment: definition.reason,
  }));
  return joinBlocks([
    section(_('Undefined steps'), unmatched('undefined')),
    section(_('Unused definitions'), definitions(glossary.unusedDefinitions)),
    section(_('Steps whose definition is unknown'), unmatched('unknown')),
    section(_('Definitions that are unknown until they run'), definitions(unknown)),
  ]);
}

function entryViewer(
  entries: readonly GlossaryEntry[],
  style: GlossaryStyle,
): (entry: GlossaryEntry) => EntryView {
  const entriesWith = new Map<string, number>();
  for (const { text } of entries.flatMap((entry) => entry.wordings)) {
    entriesWith.set(text, (entriesWith.get(text) ?? 0) + 1);
  }
  const links = new Map<Background | Scenario, Link>();
  const useOf = ({ step, holder }: StepUse): Use => {
    let link = links.get(holder.block);
    if (!link) {
      const shown = style.integrateBackground ? shownIn(holder) : holder;
      link = { kind: shown.block.kind, target: placedTarget(shown), title: titleOf(shown) };
      links.set(holder.block, link);
    }
    return { link, place: `${holder.feature.source}:${step.line}` };
  };
  return (entry) => ({
    entry,
    definition: entry.definition && style.code(entry.definition),
    language: sharedLanguage(entry),
    wordings: entry.wordings.map(({ text, uses }) => ({
      text,
      types: entriesWith.get(text) === 1 ? undefined : [...new Set(uses.map((u) => u.step.type))],
      columns: placeholdersAmongText({ text, uses }),
      uses: uses.map(useOf),
    })),
  });
}

function sharedLanguage({ wordings }: GlossaryEntry): string | undefined {
  const features = new Set<Feature>();
  for (const { uses } of wordings) for (const { holder } of uses) features.add(holder.feature);
  const [first, ...others] = new Set([...features].map(statedLanguage));
  return others.length === 0 ? first : undefined;
}

/** Most backgrounds have no name, so what they belong to tells them apart. */
function titleOf({ feature, rule, block }: Placed): string {
  const label = labelOf(block);
  return block.kind === 'background' && !block.name
    ? `${labelOf(rule ?? feature)} (${label})`
    : label;
}

/** An integrated background has no place of its own, so its first scenario stands for it. */
function shownIn(holder: Placed): Placed {
  if (holder.block.kind === 'scenario') return holder;
  const scenarios = [...scenariosOf(holder.feature)];
  return scenarios.find(({ rule }) => !holder.rule || rule === holder.rule) ?? holder;
}
