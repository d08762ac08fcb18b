import {
  CucumberExpression,
  ParameterType,
  ParameterTypeRegistry,
} from '@cucumber/cucumber-expressions';
import { reasonOf } from '../../support/diagnostic.js';
import { HOLE, type Pattern } from '../definitions.js';
import { quotedForRegex } from '../languages/escapes.js';
import { pythonRegex } from '../regex/translate.js';
import { parseFormat, type TypeLookup } from './parse-format.js';

export interface Compiled {
  /** Absent when nothing can be made of the pattern. */
  readonly regex?: RegExp;
  /** Why a match is no proof: `regex` then accepts more than the runner does. */
  readonly doubt?: string;
}

export function compile(pattern: Pattern): Compiled {
  if (`${pattern.source}${pattern.flags}`.includes(HOLE)) return {};
  const unread = new Set<string>();
  const types: TypeLookup = {
    has: (name) => pattern.types?.has(name) ?? false,
    patternOf: (name) => {
      const known = pattern.types?.get(name);
      if (known === undefined) unread.add(name);
      return known ?? '.*';
    },
  };
  try {
    const regex = regexOf(pattern, types);
    if (unread.size === 0) return { regex };
    return { regex, doubt: `the custom type "${[...unread][0]}" has no pattern that can be read` };
  } catch (error) {
    // The last part of the engine's message; the rest quotes the translation.
    const detail = reasonOf(error).trim().split(/\n|: /).at(-1);
    return { doubt: `its pattern is invalid, or uses syntax that is not supported (${detail})` };
  }
}

function regexOf(pattern: Pattern, types: TypeLookup): RegExp {
  const { syntax, source, flags = '', dialect = RegExp } = pattern;
  switch (syntax) {
    case 'text':
      return new RegExp(`^${quotedForRegex(source)}$`);
    case 'parse':
    case 'cfparse':
      return ending(
        pythonRegex(parseFormat(source, types, syntax === 'cfparse'), `s${flags}`),
        ')$',
      );
    case 'python-regex':
      return ending(pythonRegex(source, flags), ')$');
    case 'behave-regex':
      // behave adds no group, so in `a|b` only the last choice must reach the end.
      return ending(pythonRegex(source, flags), '$)');
    case 'python-regex-prefix':
      return ending(pythonRegex(source, flags), ')');
    case 'cucumber-expression':
      return dialect(cucumberExpression(source, types, pattern.isLoose), flags);
    case 'regex': {
      const regex = dialect(source, flags);
      return pattern.anchored ? ending(regex, ')$') : regex;
    }
    case 'javascript-regex':
      return new RegExp(
        flags.includes('y') ? `^(?:${source})` : source,
        flags.replace(/[gy]/g, ''),
      );
  }
}

/** Ties a regular expression to the start of a step, in a group that `end` closes. */
function ending({ source, flags }: RegExp, end: string): RegExp {
  return new RegExp(`^(?:${source}${end}`, flags);
}

/** Custom types go in last, since the library would read them as JavaScript's regular expressions. */
function cucumberExpression(source: string, types: TypeLookup, isLoose?: boolean): string {
  const registry = new ParameterTypeRegistry();
  const custom: string[] = [];
  const renamed = source.replace(/\\.|\{([^{}\\()/]*)\}/g, (whole, name?: string) => {
    if (name === undefined || (registry.lookupByTypeName(name) && !types.has(name))) return whole;
    const standIn = `${HOLE}${custom.push(types.patternOf(name)) - 1}`;
    registry.defineParameterType(new ParameterType(standIn, standIn, null, String, false));
    return `{${standIn}}`;
  });
  const regexFor = (expression: string): string =>
    new CucumberExpression(expression, registry).regexp.source;
  const hasLooseChoice = isLoose && /(?<!\\)\([^)]*(?<!\\)\/.*\)|\)\/|(?<!\\)\/\(/.test(renamed);
  return (hasLooseChoice ? looseExpression(renamed, regexFor) : regexFor(renamed)).replace(
    new RegExp(`${HOLE}(\\d+)`, 'g'),
    (_, index) => custom[Number(index)] ?? '',
  );
}

/** Old releases first rewrote each optional part, and then each word with a slash, whatever its brackets. */
function looseExpression(source: string, regexFor: (expression: string) => string): string {
  const regex = source
    .replace(
      /\\[({/]|[\\^[\]$.|?*+]/g,
      (mark) => `\\u00${mark.charCodeAt(mark.length - 1).toString(16)}`,
    )
    .replace(/\(([^)]+)\)|\)/g, (_, optional) => (optional ? `(?:${optional})?` : '\\u0029'))
    .replace(/[^\s/]+(?:\/[^\s/]+)+/g, (word) => `(?:${word.replaceAll('/', '|')})`)
    .replace(/\{[^}]*\}/g, (parameter) => regexFor(parameter).slice(1, -1));
  return `^${regex}$`;
}
