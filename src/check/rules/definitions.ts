import type { DefinitionMatches } from '../../steps/definitions.js';
import { oncePerPlace } from '../../steps/match/places.js';
import type { Feature } from '../../suite/feature.js';
import { stepHolders } from '../../suite/walk.js';
import { count } from '../../support/text.js';
import { type Finding, finding } from '../finding.js';

export function undefinedSteps(feature: Feature, { steps }: DefinitionMatches): Finding[] {
  return [...stepHolders(feature)]
    .flatMap(({ block }) => block.steps)
    .flatMap((step) => {
      const [text, ...others] = steps.get(step)?.undefinedTexts ?? [];
      if (text === undefined) return [];
      const more =
        others.length > 0 ? `, nor ${count(others.length, 'other text')} from the Examples` : '';
      const message = `no definition matches the step "${text.replaceAll('\n', '\\n')}"${more}`;
      return finding('undefined-step', feature.path, step, message);
    });
}

export function unusedDefinitions({ unused }: DefinitionMatches): Finding[] {
  return oncePerPlace(unused.map((each) => [each, each.pattern])).map(([definition, pattern]) => {
    const message = `no step uses the definition "${pattern.replaceAll('\n', '\\n')}"`;
    return finding('unused-definition', definition.path, definition, message);
  });
}
