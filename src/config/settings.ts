/** Options with their defaults filled in and their sense checked. */

import { resolve } from 'node:path';
import { resolveLanguage } from '../suite/gherkin/keywords.js';
import { UsageError } from '../support/diagnostic.js';
import { encodingLabel } from '../support/encodings.js';
import { realPath, resolveTyped } from '../support/paths.js';
import { isSafeUrl } from '../support/urls.js';
import type { Options } from './options.js';
import { type Inputs, inputsOf } from './suites.js';
import { validated } from './validate.js';

const DEFAULTS = {
  excludePatterns: [] as readonly string[],
  private: false,
  directives: true,
  tocName: 'gherkin',
  maxtocdepth: 4,
  titles: 'feature' as 'feature' | 'filename',
  comments: false,
  integrateBackground: false,
  backgroundStepFormat: '{}',
  featureTags: true,
  scenarioTags: true,
  sourceLinks: true,
  hookTimeout: 10,
};

export type Settings<Given extends Options = Options> = Given &
  typeof DEFAULTS &
  Inputs & {
    /** Real paths. */
    readonly cwd: string;
    readonly output?: string;
  };

/** `inputMayBeAbsent`: only other versions of the features will be read. */
export function settle<Given extends Options>(
  options: Given,
  inputMayBeAbsent = false,
): Settings<Given> {
  const given = { ...DEFAULTS, ...(validated(options) as Given) };
  const cwd = realPath(resolve(given.cwd ?? '.'));
  const inputs = inputsOf(given, cwd, inputMayBeAbsent);
  const output = given.outputPath ? realPath(resolveTyped(cwd, given.outputPath)) : undefined;

  const tocName = pageName(given.tocName, '--toc-name');
  const stepGlossaryName = given.stepGlossaryName
    ? pageName(given.stepGlossaryName, '--step-glossary-name')
    : undefined;
  if (tocName.toLowerCase() === stepGlossaryName?.toLowerCase()) {
    throw new UsageError('the glossary and the top page need different names');
  }
  const language = given.language && resolveLanguage(given.language);
  if (given.language && !language)
    throw new UsageError(`Gherkin has no language "${given.language}"`);
  if (given.encoding && !encodingLabel(given.encoding)) {
    throw new UsageError(`the encoding "${given.encoding}" is not known`);
  }
  if (!Number.isInteger(given.maxtocdepth))
    throw new UsageError('--maxtocdepth takes a whole number');
  if (given.topic?.length && !given.directives)
    throw new UsageError('--topic needs directive output');
  for (const key of ['rerun', 'history'] as const) {
    if (given[key]?.length && !given.results?.length)
      throw new UsageError(`--${key} needs --results`);
  }
  if (given.hookTimeout <= 0) throw new UsageError('--hook-timeout must be more than 0');
  if (given.sourceUrl && !(given.sourceUrl.includes('{path}') && isSafeUrl(given.sourceUrl))) {
    throw new UsageError('--source-url takes a web address that holds {path}');
  }
  // What lies outside the working folder is known by its absolute path.
  const exclude = given.exclude?.flatMap((pattern) =>
    /^\.\.[\\/]/.test(pattern) ? [pattern, resolveTyped(cwd, pattern)] : pattern,
  );
  return {
    ...given,
    ...inputs,
    exclude,
    excludePatterns: [...given.excludePatterns, ...(exclude ?? [])],
    cwd,
    output,
    tocName,
    stepGlossaryName,
    language: language || undefined,
    descriptions: given.descriptions ?? (given.rawDescriptions ? 'rst' : undefined),
    backgroundStepFormat: stepFormat(given.backgroundStepFormat),
  };
}

function pageName(name: string, flag: string): string {
  if (!/^[^./\\\s][^/\\\p{Cc}]*$/u.test(name) || Buffer.byteLength(name) > 200) {
    throw new UsageError(`${flag} takes a plain file name, not "${name}"`);
  }
  return name.normalize('NFC');
}

/** From Python's `str.format`, which sphinx-gherkindoc uses, to text with one `{}`. */
function stepFormat(format: string): string {
  const parts = format.split(/(\{\{|\}\}|\{0?\})/).map((part) => (part === '{0}' ? '{}' : part));
  if (parts.filter((part) => part === '{}').length !== 1 || /[\n\r]/.test(format)) {
    throw new UsageError('--background-step-format takes one line with one {} in it');
  }
  return parts
    .map((part) => (part === '{{' || part === '}}' ? `\\${part[0]}` : part))
    .join('')
    .trim();
}
