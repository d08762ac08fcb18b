import type { Coverage } from '../../requirements/requirements.js';
import { type Finding, finding } from '../finding.js';

export function uncoveredRequirements({ list, requirements }: Coverage): Finding[] {
  return requirements
    .filter(({ state }) => state === 'no-scenario')
    .map(({ requirement: { id, title, line = 1 } }) => {
      const message = `the requirement ${id}${title ? ` ("${title}")` : ''} has no scenario`;
      return finding('uncovered-requirement', list.path, { line, column: 1 }, message);
    });
}

export function unknownRequirements({ list, unlisted }: Coverage): Finding[] {
  return unlisted.map(({ feature, tag, meant }) => {
    const guess = meant ? `; did you mean @${meant}?` : '';
    const message = `the tag ${tag.name} names no requirement of ${list.path}${guess}`;
    return finding('unknown-requirement', feature.path, tag, message);
  });
}
