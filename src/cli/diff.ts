import { diff } from '../api/diff.js';
import type { DiffOptions } from '../config/options.js';
import { hasErrors, UsageError } from '../support/diagnostic.js';
import type { Invocation } from './invocation.js';
import { printable, printDiagnostics } from './print.js';

export async function runDiff({ args, options }: Invocation): Promise<number> {
  const [gherkinPath = options.gherkinPath, ...patterns] = args;
  if (!gherkinPath) throw new UsageError('name the folder of features');
  const excludePatterns = patterns.length > 0 ? patterns : options.excludePatterns;
  const result = await diff({ ...options, gherkinPath, excludePatterns } as DiffOptions);
  printDiagnostics(result.diagnostics);
  const { format, exitCode, quiet } = options;
  if (format === 'json') console.log(JSON.stringify(result.changes, undefined, 2));
  else if (!quiet) console.log(printable(result.report(format === 'markdown' ? format : 'text')));
  return hasErrors(result.diagnostics) || (exitCode && result.changed) ? 1 : 0;
}
