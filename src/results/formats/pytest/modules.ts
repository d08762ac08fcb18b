/** What the step code says of pytest's tests, since its XML does not tell which are scenarios. */
import { readFileSync } from 'node:fs';
import { findCode } from '../../../steps/files.js';
import { only } from '../../../support/collections.js';
import { slashed } from '../../../support/paths.js';
import type { RecordedCase, RecordedFeature, RecordedRun } from '../../recorded-run.js';
import { splitTestId } from './ids.js';
import { format, functionName, ORDINARY } from './junit.js';

const TEST_FUNCTION = /^(?:async )?def (test\w*)\(/gmu;
/** `@scenario(file, title)`, where the title is a plain text. */
const BINDING =
  /^@(?:\w+\.)?scenario\(\s*(?:[^,]+,)?\s*(?:scenario_name ?= ?)?(["'])((?:(?!\1)[^\\\n])+)\1\s*(?:\)|,\s*(?:\)|\w+ ?=))/m;
const PLAIN_DECORATOR = /^@(?:pytest\.)?mark\.|^@(?:\w+\.)*patch\b/;

/** Reads only the modules that are among the files of step definitions. */
export async function withTestModules(
  runs: readonly RecordedRun[],
  { stepDefinitions = [], cwd }: { stepDefinitions?: readonly string[]; cwd: string },
): Promise<readonly RecordedRun[]> {
  if (!runs.some(({ features }) => features.some((part) => part.format === format))) return runs;
  const inPython = (found: string[]): string[] => found.filter((file) => file.endsWith('.py'));
  const files = await findCode(stepDefinitions, cwd, inPython, () => {});
  const revised = (part: RecordedFeature): RecordedFeature => {
    const ending = `/${part.uri.replaceAll('.', '/')}.py`;
    const file =
      part.format === format && only(files.filter((each) => slashed(each).endsWith(ending)));
    const decorators = file && decoratorsIn(file);
    return decorators
      ? { ...part, cases: part.cases.map((each) => withCode(each, decorators)) }
      : part;
  };
  return runs.map((run) => ({ ...run, features: run.features.map(revised) }));
}

/** What stands above each test function, from the end of the definition or statement before it. */
function decoratorsIn(file: string): Map<string, string> | undefined {
  try {
    const code = readFileSync(file, 'utf8');
    return new Map(
      [...code.matchAll(TEST_FUNCTION)].map(({ 1: name = '', index }) => [
        name,
        code
          .slice(Math.max(index - 5000, 0), index)
          .split(/^[A-Za-z_].*/m)
          .at(-1) ?? '',
      ]),
    );
  } catch {
    // Reading the step definitions reports it.
    return undefined;
  }
}

function withCode(recorded: RecordedCase, functions: ReadonlyMap<string, string>): RecordedCase {
  const { testFunction } = splitTestId(recorded.name);
  const above = functions.get(testFunction);
  if (above === undefined) return recorded;
  const title = BINDING.exec(above)?.[2];
  if (title) {
    const name = functionName(title) + recorded.name.slice(testFunction.length);
    return { ...recorded, name, isScenario: true, needsSteps: false, unproven: undefined };
  }
  // Any other decorator may be a project's own form of `scenario`.
  const isPlain = (above.match(/^@.*/gm) ?? []).every((each) => PLAIN_DECORATOR.test(each));
  return isPlain && !recorded.isScenario ? { ...recorded, unproven: ORDINARY } : recorded;
}
