/** The folder of features, and the bare words that follow a command's paths. */

import type { Configuration } from '../config/options.js';
import { withInput } from '../config/suites.js';
import { sortWords } from '../suite/other-suites.js';
import { UsageError } from '../support/diagnostic.js';
import { printDiagnostics } from './print.js';

interface Inputs {
  readonly options: Configuration;
  readonly otherSuites: readonly string[];
}

export function inputsOf(
  gherkinPath: string | undefined,
  words: readonly string[],
  options: Configuration,
): Inputs {
  if (!gherkinPath && options.suites) return { options, otherSuites: [] };
  if (!gherkinPath) throw new UsageError('name the folder of features');
  const { suites, patterns, idle } = sortWords(options.cwd ?? process.cwd(), gherkinPath, words);
  const message = 'no such features were found, to read or to leave out';
  printDiagnostics(idle.map((path) => ({ path, severity: 'warning', message })));
  const excludePatterns = patterns.length > 0 ? patterns : options.excludePatterns;
  return { options: { ...withInput(options, gherkinPath), excludePatterns }, otherSuites: suites };
}

/** For a command that takes an input and an output. With `suites`, a path alone is the output. */
export function inputAndOutput(
  args: readonly string[],
  { suites }: Configuration,
): readonly [input?: string, output?: string, ...words: string[]] {
  return suites && args.length === 1 ? [undefined, args[0]] : [args[0], args[1], ...args.slice(2)];
}

/** For a command that reads one suite. */
export function oneInput(...given: Parameters<typeof inputsOf>): Inputs['options'] {
  const { options, otherSuites } = inputsOf(...given);
  if (otherSuites.length === 0) return options;
  throw new UsageError(
    `this command reads one folder of features, and ${otherSuites[0]} is another; ` +
      'name a folder that holds them all, or list them as "suites" in the config file',
  );
}
