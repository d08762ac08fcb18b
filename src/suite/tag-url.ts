import { boundedSearch } from '../support/bounded-search.js';
import { reasonOf, UsageError } from '../support/diagnostic.js';
import { isSafeUrl } from '../support/urls.js';

/**
 * `PATTERN=URL`. Both may hold `=`, so the URL starts at the first one before a scheme.
 * The `expected` tags are tried at once, which is quicker than one by one.
 */
export function tagUrlRule(
  rule: string,
  expected: readonly string[] = [],
): (tag: string) => string | undefined {
  const [, pattern, template] =
    /^(.+?)=([a-z][\w+.-]*:\/\/.*)$/i.exec(rule) ?? /^(.+?)=(.+)$/.exec(rule) ?? [];
  if (!pattern || !template || !isSafeUrl(template)) {
    throw new UsageError(`--tag-url takes PATTERN=URL, not "${rule}"`);
  }
  let whole: RegExp;
  try {
    whole = new RegExp(`^(?:${pattern.replace(/^@/, '')})$`);
  } catch (error) {
    throw new UsageError(`--tag-url: ${reasonOf(error)}`);
  }
  const tried = new Set<string>();
  const refuseIfSlow = (tags: readonly string[]): void => {
    const [slow] = boundedSearch(whole, tags).untried;
    if (slow !== undefined) {
      throw new UsageError(
        `--tag-url: the pattern "${pattern}" takes too long on "${slow}"; avoid a repeat inside a repeat, as in (a+)+`,
      );
    }
    for (const tag of tags) tried.add(tag);
  };
  refuseIfSlow([...new Set(expected)]);
  return (tag) => {
    if (!tried.has(tag)) refuseIfSlow([tag]);
    const match = whole.exec(tag);
    if (!match) return undefined;
    return template.replace(/\{(tag|\d)\}/g, (_, group: string) =>
      encodeURIComponent(match[group === 'tag' ? 0 : Number(group)] ?? ''),
    );
  };
}
