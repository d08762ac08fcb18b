/** Our own words on pages, from the catalogs that the Sphinx extension reads too. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { readdirSync, readFileSync } from 'node:fs';
import { memoized } from './memoized.js';
import { pythonFile } from './paths.js';

type Forms = Readonly<Partial<Record<Intl.LDMLPluralRule, string>> & { other: string }>;
type Values = Readonly<Record<string, string | number>>;

/** Each run has its own language, even while another run waits for a file. */
const current = new AsyncLocalStorage<string>();

/** The languages that our words are translated into, and English. */
export const catalogLanguages = memoized((): string[] =>
  readdirSync(pythonFile('gherkindoc', 'locale'))
    .flatMap((name) => /^(.+)\.json$/.exec(name)?.[1] ?? [])
    .sort(),
);

const catalogOf = memoized((language: string) => {
  const text = readFileSync(pythonFile('gherkindoc', 'locale', `${language}.json`), 'utf8');
  const messages = new Map(Object.entries<string | Forms>(JSON.parse(text)));
  return { messages, plurals: new Intl.PluralRules(language) };
});

/** `pt` for `pt-BR` and `pt_BR`; `en` for a language with no catalog. */
export function catalogLanguage(language: string | undefined): string {
  const base = language?.toLowerCase().split(/[-_]/)[0] ?? '';
  return catalogLanguages().includes(base) ? base : 'en';
}

/** Calls `write`, in which `_` speaks `language`. Everywhere else it speaks English. */
export function inLanguage<Result>(language: string | undefined, write: () => Result): Result {
  return current.run(catalogLanguage(language), write);
}

export function currentLanguage(): string {
  return current.getStore() ?? 'en';
}

/**
 * `_('Results')`, or `_('{count} uses', { count: 3 })`, whose singular is in `en.json`.
 * The message must be a literal, so that a test finds it. Nothing is escaped, so a value may be
 * markup; a test keeps markup out of the translations.
 */
export function _(message: string, values: Values = {}): string {
  const own = catalogOf(currentLanguage());
  const { messages, plurals } = own.messages.has(message) ? own : catalogOf('en');
  const entry = messages.get(message) ?? message;
  const text =
    typeof entry === 'string'
      ? entry
      : (entry[plurals.select(Number(values.count))] ?? entry.other);
  return text.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}

/**
 * The English headings that `_` translates as `title`: a language may have one word for several.
 * Only the glossary's title holds a value.
 */
export function englishHeadings(title: string): string[] {
  return [...catalogOf(currentLanguage()).messages].flatMap(([message, own]) => {
    if (typeof own !== 'string' || own === message) return [];
    const [before = '', after] = own.split('{project}');
    if (after === undefined) return own === title ? [message] : [];
    if (!title.startsWith(before) || !title.endsWith(after)) return [];
    const project = title.slice(before.length, title.length - after.length);
    return [message.replace('{project}', () => project)];
  });
}

/** Marks a message in a constant, for `_` to translate where it is used. */
export function translatable(message: string): string {
  return message;
}

/** Plain text that stands where an image could not be copied. */
export function missingImageNotice(name: string): string {
  return `[${_('The image “{name}” is not available.', { name })}]`;
}
