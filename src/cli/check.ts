import { isAbsolute, relative, resolve, sep } from 'node:path';
import { check } from '../api/check.js';
import { type FlatFinding, flattened } from '../check/formats/flat.js';
import { githubAnnotation } from '../check/formats/github.js';
import { sarifLog } from '../check/formats/sarif.js';
import { UsageError } from '../support/diagnostic.js';
import { count } from '../support/text.js';
import type { Invocation } from './invocation.js';
import { describe, printable, tally } from './print.js';
import { version } from './version.js';

export async function runCheck({ args, options }: Invocation): Promise<number> {
  const [gherkinPath = options.gherkinPath, ...patterns] = args;
  if (!gherkinPath) throw new UsageError('name the folder of features');
  const excludePatterns = patterns.length > 0 ? patterns : options.excludePatterns;
  const { findings, fileCount, passed } = await check({ ...options, gherkinPath, excludePatterns });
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

/** A pull request knows a file by its path from the top of the repository. */
function fromRepository(finding: FlatFinding): FlatFinding {
  const within = [process.env.GITHUB_WORKSPACE || '.', '.']
    .map((top) => relative(resolve(top), resolve(finding.path)))
    .find((path) => path.split(sep)[0] !== '..' && !isAbsolute(path));
  return { ...finding, path: (within || finding.path).replaceAll(sep, '/') };
}
