import { sheet } from '../api/sheet.js';
import { count } from '../support/text.js';
import { oneInput } from './inputs.js';
import type { Invocation } from './invocation.js';
import { printDiagnostics } from './print.js';

export async function runSheet({ args, options, own }: Invocation): Promise<number> {
  const [gherkinPath = options.gherkinPath, ...words] = args;
  // In a config file, `from` is the revision for `diff`.
  const { from } = own;
  const result = await sheet({ ...oneInput(gherkinPath, words, options), from });
  printDiagnostics(result.diagnostics);
  if (result.csv === undefined) return 1;
  process.stdout.write(result.csv);
  const carried = from ? `, ${result.carried} with a result from ${from}` : '';
  if (!options.quiet) console.error(`The sheet has ${count(result.rows, 'case')}${carried}.`);
  return 0;
}
