import type { GlossaryEntry } from '../markup/glossary-entry.js';
import type { DefinitionMatches } from '../steps/definitions.js';
import type { Feature, StepType } from '../suite/feature.js';
import type { StepUse } from '../suite/walk.js';
import { usesOf } from '../suite/walk.js';
import { compareText } from '../support/text.js';
import { candidateOf, TYPES } from './candidates.js';
import type { Glossary } from './glossary.js';
import {
  type Group,
  groupByDefinition,
  groupByWording,
  type Sources,
  summaryOf,
} from './groups.js';
import { likelyDuplicates } from './similar.js';
import { formerTitles, uniqueTitles } from './titles.js';

export interface GlossaryOptions extends Sources {
  /** One entry a wording. */
  readonly exact: boolean;
  /** Separate entries for Given, When and Then. */
  readonly byType: boolean;
}

export function buildGlossary(features: readonly Feature[], options: GlossaryOptions): Glossary {
  const uses = usesOf(features);
  const ofType = (type: StepType): StepUse[] => uses.filter(({ step }) => step.type === type);
  const entries = options.byType
    ? TYPES.flatMap((type) => entriesOf(ofType(type), options, type))
    : entriesOf(uses, options);
  const { unused = [], unknown = [] } = options.matches ?? {};
  return {
    entries: entries.sort((a, b) => b.useCount - a.useCount || compareText(a.title, b.title)),
    unusedDefinitions: unused.map(summaryOf),
    unknownDefinitions: unknown.map(({ definition, reason }) => ({
      ...summaryOf(definition),
      reason,
    })),
  };
}

function entriesOf(
  uses: readonly StepUse[],
  options: GlossaryOptions,
  type?: StepType,
): GlossaryEntry[] {
  const { exact, matches } = options;
  const groups = exact ? groupByWording(uses, options) : groupByDefinition(uses, options);
  for (const { wordings } of groups) {
    wordings.sort((a, b) => b.uses.length - a.uses.length || compareText(a.text, b.text));
  }
  const titles = exact
    ? groups.map(({ wordings }) => wordings[0]?.text ?? '')
    : uniqueTitles(groups);
  const formers = exact ? [] : formerTitles(groups, titles);
  const states = groups.map((group) =>
    matches && !group.definition ? unmatchedState(group, matches) : undefined,
  );
  const similar = likelyDuplicates(
    groups.map((group, index) => ({
      title: titles[index] ?? '',
      isUndefined: states[index] === 'undefined',
      ...candidateOf(group, exact),
    })),
  );
  return groups.map((group, index) => {
    const { wordings, definition } = group;
    const unmatched = states[index];
    return {
      title: titles[index] ?? '',
      wordings,
      useCount: wordings.reduce((sum, wording) => sum + wording.uses.length, 0),
      similar: similar[index] ?? [],
      ...(formers[index] && { formerTitle: formers[index] }),
      ...(type && { type }),
      ...(definition && { definition }),
      ...(unmatched && { unmatched }),
    };
  });
}

function unmatchedState(
  { wordings }: Group,
  { steps }: DefinitionMatches,
): GlossaryEntry['unmatched'] {
  const found = wordings.flatMap(({ uses }) => uses.map(({ step }) => steps.get(step)));
  if (found.some((match) => match?.undefinedTexts.length)) return 'undefined';
  return found.every((match) => match?.definitions.length) ? undefined : 'unknown';
}
