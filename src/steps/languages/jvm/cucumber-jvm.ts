/** How Cucumber-JVM reads a pattern, and which definitions it loads for a feature. */
import { posix } from 'node:path';
import { best } from '../../../support/collections.js';
import type { CustomTypes, Pattern, Runner } from '../../definitions.js';
import { javaRegex } from '../../regex/translate.js';

/**
 * Before 3, every pattern is a regular expression that need
 * only match the start of a step. 3 and 4 guess from its brackets. From 5, only anchors decide.
 * From 7, expressions have a strict grammar.
 */
export type Release = 'before 3' | '3 or 4' | '5 or 6' | '7 or later' | 'unknown';

const INTEGER = String.raw`-?\d+`;
/** The separators follow the feature's language, so those of any language pass. */
const DECIMAL = String.raw`[-+]?(?:\d+(?:[.,\u00a0\u202f]\d+)*|[.,]\d+)(?:E[-+]?\d+)?`;

export const BUILT_IN_TYPES: CustomTypes = new Map([
  ...['byte', 'short', 'int', 'long', 'biginteger'].map((name) => [name, INTEGER] as const),
  ...['float', 'double', 'bigdecimal'].map((name) => [name, DECIMAL] as const),
]);

export const PARAMETER = /(?<!\\)\{(?:\p{L}[^{}\\()/]*)?\}/u;

export function isAnchored(source: string): boolean {
  return source.startsWith('^') || source.endsWith('$');
}

export function readingOf(
  source: string,
  release: Release,
  types: CustomTypes,
): { reading: Pattern; unknown?: string } {
  const regex: Pattern = { syntax: 'regex', source, dialect: javaRegex, anchored: true };
  if (release === 'before 3') return { reading: { syntax: 'regex', source, dialect: atStart } };
  if (isAnchored(source)) return { reading: regex };
  if (/^\/.*\/$/s.test(source)) return { reading: { ...regex, source: source.slice(1, -1) } };
  const [, bracketed = ''] = /\(([^)]+)\)/.exec(source) ?? [];
  if (/^[^a-zA-Z]/.test(bracketed) && !PARAMETER.test(source)) {
    if (release === '3 or 4') return { reading: regex };
    if (release === 'unknown' && /[[*|]|\.\+|\\[dswDSW]/.test(bracketed)) {
      const unknown = 'without ^ or $, its pattern is a regular expression only before Cucumber 5';
      return { reading: regex, unknown };
    }
  }
  // Expressions are compiled with Unicode's classes, and regular expressions without.
  const isLoose = release === '3 or 4' || release === '5 or 6';
  return {
    reading: {
      syntax: 'cucumber-expression',
      source,
      types,
      dialect: javaRegex,
      flags: 'U',
      isLoose,
    },
  };
}

function atStart(source: string): RegExp {
  return javaRegex(`\\A(?:${source})`);
}

/** The folder of the Maven or Gradle module, with its closing slash. */
export function moduleOf(path: string): string | undefined {
  return /^(|.*?\/)src\/[^/]+\/(?:java|kotlin|resources)\//.exec(path)?.[1];
}

export const CUCUMBER_JVM: Runner = {
  name: 'cucumber-jvm',
  narrow(all, feature, _step, text) {
    // In English, nothing but digits follows a decimal point.
    const isNoNumber =
      feature.language === 'en' && /(?:^|\s)\d+\.\d+[.,]\d[\d.,]*(?:$|\s)/.test(text);
    const matching = all.filter(
      ({ pattern }) => !isNoNumber || !/\{(?:float|double|bigdecimal)\}/.test(pattern),
    );
    const path = posix.normalize(feature.path.replaceAll('\\', '/'));
    const near = best(matching, (each) => Number(moduleOf(each.path) === moduleOf(path)));
    // Cucumber refuses to load one pattern twice, so such twins belong to different suites.
    if (near.some(({ pattern }) => pattern !== near[0]?.pattern)) return near;
    const folders = new Set(path.toLowerCase().split(/[/.]/));
    const isShared = (folder: string): boolean => folders.has(folder.toLowerCase());
    return best(near, (each) => posix.dirname(each.path).split('/').filter(isShared).length);
  },
};
