import type { Gap, StepCode, StepDefinition } from '../../definitions.js';
import type { CodeFile, Project } from '../reader.js';
import { isInText } from '../tree-nodes.js';
import { withParser } from '../tree-sitter.js';
import { unparsedDefinitions } from '../unparsed.js';
import { type PythonFile, PythonFiles } from './files.js';
import { stepFiles } from './imports.js';
import { BEHAVE, PYTEST_BDD } from './runners.js';
import { pythonDefinitions } from './suite.js';

const LOOKS_DEFINED = /^\s*@(?:given|when|then|step)\(/i;

export function readSteps(given: readonly CodeFile[], project: Project): Promise<StepCode> {
  return withParser('python', (parse) => {
    const { files, gaps } = stepFiles(new PythonFiles(given, project, parse));
    const definitions = pythonDefinitions(files);
    const unparsed = files.flatMap((file) => lostTo(file, definitions));
    return { definitions, runners: [BEHAVE, PYTEST_BDD], gaps: [...gaps, ...unparsed] };
  });
}

/** The definitions that a syntax error hides. */
function lostTo({ code, root }: PythonFile, found: readonly StepDefinition[]): Gap[] {
  if (!root.hasError) return [];
  const lines = new Set(found.filter(({ path }) => path === code.path).map(({ line }) => line));
  const looksDefined = (line: string): boolean => LOOKS_DEFINED.test(line);
  return unparsedDefinitions(code, looksDefined, lines, (offset) => isInText(root, offset));
}
