/** How Reqnroll and SpecFlow read a pattern, or make one from a method's name. */
import { dialects } from '@cucumber/gherkin';
import type { StepType } from '../../../suite/feature.js';
import type { CustomTypes, Pattern } from '../../definitions.js';
import { dotnetRegex } from '../../regex/translate.js';
import type { Method } from './unit.js';

/** Undefined when nothing tells. SpecFlow with expressions counts as Reqnroll, whose rules it has. */
export type Library = 'Reqnroll' | 'SpecFlow' | undefined;

export interface Transformation {
  readonly name?: string;
  readonly returns: string;
  readonly regex?: string;
}

const ANYTHING = '.*';
const INTEGER = String.raw`-?\d+`;
/** The separators follow the binding culture, so those of any culture pass. */
const DECIMAL = String.raw`[-+]?(?:\d+(?:[\p{Pc}\p{Po}\p{Pd} ]\d+)*|\p{Po}\d+)(?:E-?\d+)?`;

/** Each type's name in .NET, its keyword in C#, and what it matches. */
const BUILT_IN = [
  ['Byte', 'byte', INTEGER],
  ['Int16', 'short', INTEGER],
  ['Int32', 'int', INTEGER],
  ['Int64', 'long', INTEGER],
  ['Single', 'float', DECIMAL],
  ['Double', 'double', DECIMAL],
  ['Decimal', 'decimal', DECIMAL],
  ['Boolean', 'bool', ANYTHING],
  ['Char', 'char', ANYTHING],
  ['DateTime', 'DateTime', ANYTHING],
  ['Guid', 'Guid', ANYTHING],
] as const;

export function isNumber(type: string): boolean {
  return BUILT_IN.some((row) => row[2] !== ANYTHING && (row[0] === type || row[1] === type));
}

/** A transformation widens the type that it returns, or makes one of its own name. */
export function parameterTypes(
  transformations: readonly Transformation[],
  enums: Iterable<string>,
): Map<string, string> {
  const types = new Map<string, string>();
  const add = (name: string, regex: string): void => {
    types.set(name, types.has(name) ? `${types.get(name)}|${regex}` : regex);
  };
  for (const name of enums) types.set(name, ANYTHING);
  for (const [name, keyword, regex] of BUILT_IN) types.set(name, regex).set(keyword, regex);
  for (const { name, returns, regex = ANYTHING } of transformations) {
    const inner = regex.replace(/^\^+|\$+$/g, '');
    // Reqnroll gives up on a pattern whose groups it cannot simply rewrite.
    const source = /\(\?|\\\(/.test(inner) ? ANYTHING : inner.replaceAll('(', '(?:');
    const row = BUILT_IN.find((each) => each[0] === returns || each[1] === returns);
    for (const each of new Set([name ?? row?.[0] ?? returns, row?.[1]]))
      if (each) add(each, source);
  }
  return types;
}

export function regexReading(source: string): Pattern {
  // No group is added, so in `a|b` each choice is tied to one end only.
  const whole = `${source.startsWith('^') ? '' : '^'}${source}${source.endsWith('$') ? '' : '$'}`;
  return { syntax: 'regex', source: whole, dialect: dotnetRegex };
}

export function expressionReading(source: string, types: CustomTypes): Pattern {
  return { syntax: 'cucumber-expression', source, types, dialect: dotnetRegex };
}

function isAnchored(source: string): boolean {
  return source.startsWith('^') || source.endsWith('$');
}

function looksLikeRegex(source: string): boolean {
  return /\([^)]+[*+]\)|\.\*|\\\.|\\d\+/.test(source);
}

/** Whether a pattern shows that its suite has Cucumber Expressions, which SpecFlow 3 lacks. */
export function isSurelyExpression(source: string): boolean {
  return /(?<!\\)\{(?:int|string|word|float|double|decimal)\}/.test(source) && !isAnchored(source);
}

export function readingsOf(source: string, library: Library, types: CustomTypes): Pattern[] {
  const [regex, expression] = [regexReading(source), expressionReading(source, types)];
  if (isAnchored(source)) return [regex];
  if (library === 'Reqnroll') {
    return [/\{[\p{L}\d_]*\}/u.test(source) || !looksLikeRegex(source) ? expression : regex];
  }
  if (looksLikeRegex(source)) return [regex];
  const names = Array.from(source.matchAll(/\{(\w*)\}/g), ([, name = '']) => name);
  if (names.some((name) => name === '' || types.has(name))) return [expression];
  const mayBeExpression = !library && !/[\\[{|*+?]/.test(source) && /\w ?\(\w|\w\/\w/.test(source);
  return mayBeExpression ? [regex, expression] : [regex];
}

/** Between the words of a name stands anything but letters, currency signs and a number's minus. */
const BETWEEN = String.raw`[^\w\p{Sc}]*(?!(?<=-)\d)`;
const ARGUMENT = `(?:"([^"]*)"|'([^']*)'|(.*?))`;
const WORD_BREAK = /_+|(?<=[\d\p{L}])(?=\p{Lu})|(?<=\p{L})(?=\d)/gu;

/** As in `When_I_add_COUNT_items` or `WhenIAddP0Items`, for an attribute without a pattern. */
export function nameReadings({ name, parameters }: Method, type: StepType | undefined): Pattern[] {
  return withoutKeyword(name, type).map((words) => {
    const places = parameters
      .flatMap((each, n) => [new RegExp(`_?(?:${each.name.toUpperCase()}|P${n})_?`).exec(words)])
      .filter((place) => place !== null)
      .sort((a, b) => a.index - b.index);
    const pieces: string[] = [];
    let done = 0;
    const addWords = (end?: number): void => {
      const text = words.slice(done, end).replace(/^_+|_+$/g, '');
      if (text) pieces.push(text.replace(WORD_BREAK, BETWEEN));
    };
    for (const { 0: text, index } of places) {
      if (index < done) continue;
      addWords(index);
      pieces.push(ARGUMENT);
      done = index + text.length;
    }
    addWords();
    return regexReading(`^(?i)${pieces.map((piece) => piece + BETWEEN).join('')}$`);
  });
}

/** The language of the keyword is configured, so a name is also read with each that fits. */
function withoutKeyword(name: string, type: StepType | undefined): string[] {
  const types = type ? [type] : (['given', 'when', 'then'] as const);
  const opens = (keyword: string): boolean => name.toLowerCase().startsWith(keyword.toLowerCase());
  if (type && opens(type)) return [name.slice(type.length)];
  const rests = Object.values(dialects)
    .flatMap((dialect) => types.flatMap((each) => dialect[each]))
    .flatMap((keyword) => ['', '_'].map((joint) => keyword.trim().replaceAll(' ', joint)))
    .filter(opens)
    .map((keyword) => name.slice(keyword.length))
    .filter((rest) => /^\P{Ll}/u.test(rest));
  return [...new Set([name, ...rests])];
}
