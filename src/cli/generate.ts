import { type GenerateResult, generate } from '../api/generate.js';
import type { Options } from '../config/options.js';
import { keptNotice } from '../output/kept.js';
import { PRIVATE_FOLDER } from '../suite/page-names.js';
import { hasErrors, UsageError } from '../support/diagnostic.js';
import { count } from '../support/text.js';
import { inputAndOutput, oneInput } from './inputs.js';
import type { Invocation } from './invocation.js';
import { optimiseLater } from './optimiser.js';
import { printable, printDiagnostics, tally, withheldNotice } from './print.js';

export function generateOptions({ args, options }: Invocation): Options & { outputPath: string } {
  const [gherkinPath = options.gherkinPath, outputPath = options.outputPath, ...words] =
    inputAndOutput(args, options);
  if (options.suites && !outputPath) throw new UsageError('name the folder for the pages');
  if (!(gherkinPath || options.suites) || !outputPath) {
    throw new UsageError('name the folder of features and the folder for the pages');
  }
  return { ...oneInput(gherkinPath, words, options), outputPath };
}

export async function runGenerate(invocation: Invocation): Promise<number> {
  const options = generateOptions(invocation);
  const { quiet, verbose, dryRun } = invocation.options;
  await optimiseLater();
  const result = await generate(options);
  const removed = result.removed.filter((name) => !name.startsWith(`${PRIVATE_FOLDER}/`));
  printDiagnostics(result.diagnostics);
  if (verbose && !quiet) {
    const say = (verb: string, name: string): void =>
      console.log(printable(`${verb} ${options.outputPath}/${name}`));
    for (const { name, written } of result.pages) {
      say(written ? (dryRun ? 'would write' : 'wrote') : 'left', name);
    }
    for (const name of removed) say(dryRun ? 'would remove' : 'removed', name);
  }
  const notice = keptNotice(result.kept, dryRun);
  if (notice) console.log(printable(notice));
  if (result.counts.withheldLogs && !quiet) console.log(withheldNotice());
  if (!quiet) console.log(printable(summary({ ...result, removed }, options)));
  return hasErrors(result.diagnostics) ? 1 : 0;
}

function summary(result: GenerateResult, { outputPath, dryRun }: Options): string {
  const { features, scenarios, steps } = result.counts;
  const written = result.pages.filter((page) => page.written).length;
  const left = result.pages.length - written;
  const read = [count(features, 'feature'), count(scenarios, 'scenario'), count(steps, 'step')];
  const changes = [
    `${dryRun ? 'would write' : 'wrote'} ${count(written, 'page')} to ${outputPath}`,
    left > 0 && `${left} ${hasErrors(result.diagnostics) ? 'not written' : 'unchanged'}`,
    result.removed.length > 0 && `${result.removed.length} ${dryRun ? 'to remove' : 'removed'}`,
  ];
  const problems = tally(result.diagnostics);
  return `${read.join(', ')}: ${changes.filter(Boolean).join(', ')}${problems && `; ${problems}`}.`;
}
