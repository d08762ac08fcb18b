import { UsageError } from '../support/diagnostic.js';
import { isFields } from '../support/fields.js';
import { nearest } from '../support/text.js';
import { flagOf, OPTIONS, type OptionKey, type OptionSpec } from './option-table.js';
import type { Configuration } from './options.js';
import { validatedSuites } from './suites.js';

/** Sphinx's `-D` can give a switch only as text. */
const SWITCH_VALUES = new Map<unknown, boolean>([
  ...[true, 'true', '1'].map((value) => [value, true] as const),
  ...[false, 'false', '0'].map((value) => [value, false] as const),
]);

/**
 * Checks settings from a config file, conf.py or a caller of the API, and returns them in their
 * standard form. Keys may also be spelt `toc_name` or `toc-name`. `origin` opens each message.
 */
export function validated(settings: unknown, origin = ''): Configuration {
  const refuse = (message: string): never => {
    throw new UsageError(origin ? `${origin}: ${message}` : message);
  };
  if (!isFields(settings)) {
    return refuse('the options must be an object of names and values');
  }
  const result: Record<string, unknown> = {};
  for (const [given, value] of Object.entries(settings)) {
    if (value === undefined || value === null || given === '$schema') continue;
    const key = standardKey(given);
    if (key === 'suites') {
      result.suites = validatedSuites(value, standardKey, refuse);
      continue;
    }
    const spec = key === 'cwd' ? OPTIONS.get('gherkinPath') : OPTIONS.get(key as OptionKey);
    if (!spec) {
      const guess = nearest(key, [...OPTIONS.keys(), 'suites'], Math.max(3, key.length / 2));
      return refuse(`unknown option "${given}"${guess ? `; did you mean "${guess}"?` : ''}`);
    }
    const name = origin ? `"${given}"` : spec.flags ? flagOf(key) : key;
    result[key] = standardValue(value, spec) ?? refuse(`${name} must be ${expectation(spec)}`);
  }
  return result;
}

function standardKey(given: string): string {
  const key = given.replace(/[-_]([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return key === 'stepGlossary' ? 'stepGlossaryName' : key;
}

function standardValue(value: unknown, { kind, choices }: OptionSpec): unknown {
  switch (kind) {
    case 'switch':
      return SWITCH_VALUES.get(textOf(value)?.toLowerCase() ?? value);
    case 'expression':
      return isFields(value) ? undefined : conjunction(listOf(value));
    case 'number': {
      const number = typeof value === 'string' && value.trim() ? Number(value) : value;
      return Number.isFinite(number) ? number : undefined;
    }
    case 'hook':
      return typeof value === 'function' || typeof value === 'string' ? value : undefined;
    case 'text': {
      const text = textOf(value);
      return text === undefined || choices?.includes(text) === false ? undefined : text;
    }
    case 'sets': {
      const sets = Array.isArray(value) && value.every(Array.isArray) ? value : [value];
      const lists = sets.map(listOf);
      return lists.includes(undefined) ? undefined : lists;
    }
    default: {
      const list = listOf(value);
      return list?.some((text) => choices?.includes(text) === false) ? undefined : list;
    }
  }
}

function conjunction(expressions: readonly string[] | undefined): string | undefined {
  const given = expressions?.filter((expression) => expression.trim());
  return given?.map((each) => (given.length > 1 ? `(${each})` : each)).join(' and ');
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** One text stands for a list of one, and an object for its `name=value` pairs. */
function listOf(value: unknown): string[] | undefined {
  const items = isFields(value)
    ? Object.entries(value).map((pair) => pair.join('='))
    : [value].flat();
  const texts = items.map(textOf);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

function expectation({ kind, choices }: OptionSpec): string {
  if (choices) return `one of ${choices.join(', ')}`;
  const words = {
    switch: 'true or false',
    number: 'a number',
    text: 'text',
    expression: 'a tag expression',
  };
  if (kind === 'hook') return 'a function, or text that names one';
  return kind in words ? words[kind as keyof typeof words] : 'a list of texts';
}
