/** The filters by which a suite of Behat's picks its scenarios. */
import type { Placed } from '../../../suite/walk.js';
import { matchedTexts } from '../../match/matched-texts.js';
import { inScope } from '../../match/scopes.js';
import { quotedForRegex } from '../escapes.js';
import { behatPattern } from './patterns.js';

const WILDCARDS = new Map([
  ['*', '.*'],
  ['?', '.'],
]);

export type Filters = Partial<Record<'tags' | 'name' | 'role' | 'narrative', unknown>>;

/** The test of whether a suite takes a scenario. */
export function filterOf({ tags, role, narrative }: Filters): (holder: Placed) => boolean {
  const scopes = tags ? [{ tags: tagExpression(`${tags}`) }] : [];
  const person = `${role}`.replace(
    /[*?]|[^*?]+/g,
    (part) => WILDCARDS.get(part) ?? quotedForRegex(part),
  );
  const regexes = [role ? `/as an? ${person}\\n/i` : [], narrative ? `${narrative}` : []].flat();
  return (holder) =>
    inScope({ scopes }, holder) &&
    regexes.every((regex) => mayMatch(regex, holder.feature.description?.text.trim() ?? ''));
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
