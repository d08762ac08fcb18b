import { existsSync } from 'node:fs';
import { list } from '../api/list.js';
import type { Options } from '../config/options.js';
import { hasErrors } from '../support/diagnostic.js';
import { resolveTyped } from '../support/paths.js';
import { oneInput } from './inputs.js';
import type { Invocation } from './invocation.js';
import { printable, printDiagnostics } from './print.js';

export async function runList({ args, options }: Invocation): Promise<number> {
  // Where the config file names the features, the words may come first.
  const isConfigured = options.gherkinPath || options.suites;
  const exists = (path: string): boolean => existsSync(resolveTyped(options.cwd ?? '.', path));
  const isPath = !isConfigured || args.slice(0, 1).some(exists);
  const [gherkinPath, ...words] = isPath ? args : [options.gherkinPath ?? '', ...args];
  const input = oneInput(gherkinPath, [], options) as Options;
  const { scenarios, diagnostics } = await list(input, words);
  printDiagnostics(diagnostics);
  if (options.format === 'json') {
    const records = scenarios.map(({ record }) => record);
    console.log(JSON.stringify(records, undefined, 2));
  } else if (scenarios.length > 0) {
    const entries = scenarios.map(
      ({ path, record: { line, name, keyword, role } }) =>
        `${path}:${line}: ${name || keyword}\n    ${role}`,
    );
    console.log(printable(entries.join('\n')));
  } else if (!options.quiet) console.error('No scenario matches.');
  return hasErrors(diagnostics) ? 1 : 0;
}
