import { reasonOf, UsageError } from '../support/diagnostic.js';
import { isSafeUrl } from '../support/urls.js';

/** `PATTERN=URL`. Both may hold `=`, so the URL starts at the first one before a scheme. */
export function tagUrlRule(rule: string): (tag: string) => string | undefined {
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
  return (tag) => {
    const match = whole.exec(tag);
    if (!match) return undefined;
    return template.replace(/\{(tag|\d)\}/g, (_, group: string) =>
      encodeURIComponent(match[group === 'tag' ? 0 : Number(group)] ?? ''),
    );
  };
}
