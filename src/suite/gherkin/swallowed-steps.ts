import type { Diagnostic } from '../../support/diagnostic.js';
import type { Feature } from '../feature.js';
import { allBlocks } from '../walk.js';
import type { Keywords } from './keywords.js';
import { nextContent } from './lookahead.js';

/**
 * Gherkin takes anything for a description, so a slip in a title (`Scenario Pay`) turns its steps
 * into prose, or hands them to the block before. These warnings point at such places.
 */
export function swallowedSteps(
  feature: Feature,
  lines: readonly string[],
  keywords: Keywords,
): Diagnostic[] {
  const at = (index: number): string => lines[index]?.trim() ?? '';
  const warnings: Diagnostic[] = [];

  for (const { description } of allBlocks(feature)) {
    if (!description) continue;
    const end = description.line - 1 + description.text.split('\n').length;
    let fenced = false;
    for (let index = description.line - 1; index < end; index++) {
      if (/^(?:```|~~~|"""|''')/.test(at(index))) fenced = !fenced;
      const mended = keywords.mendedTitle(at(index));
      const given = keywords.step(at(index))?.role === 'given';
      if (fenced || !(mended || given)) continue;
      const next = keywords.step(at(nextContent(lines, index + 1)));
      if (!next || next.role === 'step') continue;
      warnings.push({
        path: feature.path,
        line: index + 1,
        column: (lines[index]?.search(/\S/) ?? 0) + 1,
        severity: 'warning',
        rule: 'step-in-description',
        excerpt: lines[index],
        message: `this looks like ${mended ? 'a title' : 'a step'}, but is read as description`,
        hint: mended ? `write "${mended}"` : `put "${keywords.first('scenario')}:" above the steps`,
      });
      break;
    }
  }
  return warnings;
}
