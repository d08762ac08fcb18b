/** The filters by which a suite of Behat's picks its scenarios. */
import type { Placed } from '../../../suite/walk.js';
import { matchedTexts } from '../../match/matched-texts.js';
import { inScope } from '../../match/scopes.js';
import { quotedForRegex } from '../escapes.js';
import { behatPattern } from './patterns.js';

export type Filters = Partial<Record<'tags' | 'name' | 'role' | 'narrative', unknown>>;

export function passes({ tags, role, narrative }: Filters, holder: Placed): boolean {
  const description = holder.feature.description?.text.trim() ?? '';
  const person = (text: string): string =>
    text
      .split('*')
      .map((part) => part.split('?').map(quotedForRegex).join('.'))
      .join('.*');
  return (
    (!tags || inScope({ scopes: [{ tags: tagExpression(`${tags}`) }] }, holder)) &&
    (!role || mayMatch(`/as an? ${person(`${role}`)}\\n/i`, description)) &&
    (!narrative || mayMatch(`${narrative}`, description))
  );
}

function mayMatch(regex: string, text: string): boolean {
  const { sure, unknown } = matchedTexts({ readings: [behatPattern(regex)] }, [text]);
  return sure.size > 0 || !!unknown;
}

/** `,` binds closer than `&&`, and the `@` is optional. */
function tagExpression(filter: string): string {
  const term = (tag: string): string =>
    tag.replace(/[@\s]/g, '').replace(/^(~?)/, (not) => (not ? 'not @' : '@'));
  return filter
    .split('&&')
    .map((choices) => `(${choices.split(',').map(term).join(' or ')})`)
    .join(' and ');
}
