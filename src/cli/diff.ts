import { diff } from '../api/diff.js';
import type { DiffOptions } from '../config/options.js';
import { hasErrors } from '../support/diagnostic.js';
import { oneInput } from './inputs.js';
import type { Invocation } from './invocation.js';
import { printable, printDiagnostics } from './print.js';

export async function runDiff({ args, options }: Invocation): Promise<number> {
  const [gherkinPath = options.gherkinPath, ...words] = args;
  const result = await diff(oneInput(gherkinPath, words, options) as DiffOptions);
  printDiagnostics(result.diagnostics);
  const { format, exitCode, quiet } = options;
  if (format === 'json') console.log(JSON.stringify(result.changes, undefined, 2));
  else if (!quiet) console.log(printable(result.report(format === 'markdown' ? format : 'text')));
  return hasErrors(result.diagnostics) || (exitCode && result.changed) ? 1 : 0;
}
