import type { DefinitionMatches, StepDefinition } from '../../steps/definitions.js';
import { oncePerPlace } from '../../steps/match/places.js';
import { runTexts } from '../../steps/match/run-texts.js';
import type { Feature, Tag } from '../../suite/feature.js';
import { allTags, type StepUse, scenariosOf, usesOf } from '../../suite/walk.js';
import { groupBy } from '../../support/collections.js';
import { count } from '../../support/text.js';
import { type Finding, finding } from '../finding.js';

const UNFINISHED = /^@(?:wip|skip|ignore|todo)$/i;

export function undefinedSteps(feature: Feature, { steps }: DefinitionMatches): Finding[] {
  return usesOf([feature]).flatMap((use) => {
    const { undefinedTexts = [], unloaded } = steps.get(use.step) ?? {};
    const [text, ...others] = undefinedTexts;
    if (text === undefined) return [];
    const more =
      others.length > 0 ? `, nor ${count(others.length, 'other text')} from the Examples` : '';
    const cause = unloaded
      ? `; ${unloaded.runner} does not load ${unloaded.path}:${unloaded.line} for this feature`
      : '';
    const message = `no definition matches the step ${quoted(text)}${more}${cause}`;
    const found = finding('undefined-step', feature.path, use.step, message);
    return isUnfinished(use, undefinedTexts) ? { ...found, severity: 'warning' } : found;
  });
}

/** Whether only scenarios and Examples that are tagged as unfinished come to these texts. */
function isUnfinished({ step, holder }: StepUse, texts: readonly string[]): boolean {
  const isMarked = (tags: readonly Tag[]): boolean =>
    tags.some(({ name }) => UNFINISHED.test(name));
  if (isMarked(allTags(holder))) return true;
  const { feature, rule, block } = holder;
  const served =
    block.kind === 'scenario'
      ? [{ ...holder, block }]
      : [...scenariosOf(feature)].filter((scenario) => !rule || scenario.rule === rule);
  return (
    served.length > 0 &&
    served.every((scenario) => {
      if (isMarked(allTags(scenario))) return true;
      const examples = scenario.block.examples.filter(({ tags }) => !isMarked(tags));
      if (examples.length === scenario.block.examples.length) return false;
      const rest = { ...scenario, block: { ...scenario.block, examples } };
      const live = examples.length > 0 ? runTexts({ step, holder: rest }, false) : [];
      return !live.some((text) => texts.includes(text));
    })
  );
}

export function unusedDefinitions({ definitions, unused }: DefinitionMatches): Finding[] {
  const idle = new Set(unused);
  const others = groupBy(
    definitions.filter((each) => !idle.has(each)),
    ({ pattern }) => pattern,
  );
  return oncePerPlace(unused.map((each) => [each, each.pattern])).map(([definition, pattern]) => {
    const { path, type } = definition;
    const twin = type && others.get(pattern)?.find((each) => each.type && each.type !== type);
    const message = twin
      ? `no ${keywordOf(definition)} step uses the definition ${quoted(pattern)}, though a ${keywordOf(twin)} step uses that pattern`
      : `no step uses the definition ${quoted(pattern)}`;
    return finding('unused-definition', path, definition, message);
  });
}

function keywordOf({ type = 'given' }: StepDefinition): string {
  return type.charAt(0).toUpperCase() + type.slice(1);
}

function quoted(text: string): string {
  return `"${text.replaceAll('\n', '\\n')}"`;
}
