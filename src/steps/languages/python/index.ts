import type { StepCode } from '../../definitions.js';
import type { CodeFile, Project } from '../reader.js';
import { PythonFiles } from './files.js';
import { stepFiles } from './imports.js';
import { BEHAVE, PYTEST_BDD } from './runners.js';
import { pythonDefinitions } from './suite.js';

export function readSteps(given: readonly CodeFile[], project: Project): StepCode {
  const { files, gaps } = stepFiles(new PythonFiles(given, project));
  return { definitions: pythonDefinitions(files), runners: [BEHAVE, PYTEST_BDD], gaps };
}
