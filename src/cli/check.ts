import { check } from '../api/check.js';
import { flattened, fromRepository } from '../check/formats/flat.js';
import { githubAnnotation } from '../check/formats/github.js';
import { sarifLog } from '../check/formats/sarif.js';
import { count } from '../support/text.js';
import { inputsOf } from './inputs.js';
import type { Invocation } from './invocation.js';
import { describe, printable, tally } from './print.js';
import { version } from './version.js';

export async function runCheck({ args, options }: Invocation): Promise<number> {
  const [gherkinPath = options.gherkinPath, ...words] = args;
  const inputs = inputsOf(gherkinPath, words, options);
  const { findings, fileCount, passed } = await check(inputs.options, inputs.otherSuites);
  const flat = findings.map(flattened);
  const { format } = options;
  if (format === 'json' || format === 'sarif') {
    const data = format === 'json' ? flat : sarifLog(flat.map(fromRepository), version());
    console.log(JSON.stringify(data, undefined, 2));
  } else {
    // One line for each finding, so that a log can be read by a machine.
    for (const finding of flat) {
      if (format === 'github') console.log(printable(githubAnnotation(fromRepository(finding))));
      else console.log(`${describe(finding)} [${finding.rule}]`);
    }
    const outcome = tally(findings) || 'no faults';
    if (!options.quiet) console.error(`Checked ${count(fileCount, 'file')}: ${outcome}.`);
  }
  return passed ? 0 : 1;
}
