/** What the reader of each programming language is given, and hands on. */

import type { Position } from '../../support/diagnostic.js';
import type { Gap, StepCode } from '../definitions.js';
import type { CodeFile, Project } from '../project.js';

export type { CodeFile, Project };

export interface Reader {
  /** Takes all the files of its language at once, since they share types. It runs none of them. */
  readSteps(files: readonly CodeFile[], project: Project): StepCode | Promise<StepCode>;
  /** The paths of the files that the runner loads with these. It is asked again about the new ones. */
  loadedWith?(files: readonly CodeFile[], project: Project): string[];
}

/** The gap that an import leaves when the library's code is not among the files. */
export function missingLibrary(name: string, path: string, position?: Position): Gap {
  return {
    path,
    ...position,
    origin: `"${name}", whose code was not given`,
    hint: `add the folder that holds "${name}" with another --step-definitions`,
  };
}

/** The same for a library that the runner can load, though at most its name says that it has steps. */
export function possibleLibrary(name: string, path: string, position?: Position): Gap {
  const gap = missingLibrary(name, path, position);
  const hint = 'if a library has steps, add its folder with another --step-definitions';
  return /step|bdd|behav|behat|gherkin|cucumber|karate|context$/i.test(name)
    ? gap
    : { ...gap, hint, isRemote: true };
}

/** The gap that code leaves when it defines steps in a way that no reader knows. */
export function unknownRunner(path: string, position?: Position): Gap {
  return {
    path,
    ...position,
    origin: 'code that is written for a runner that is not known',
    hint: USE_A_REPORT,
  };
}

export const USE_A_REPORT =
  'the glossary can take definitions from the report of a run, given with --results';

/** Reasons why a definition is unknown. */
export const COMPUTED = 'its pattern is computed when the code runs';
export const PASSED_ON = 'it is passed as a value, so other code may define steps with it';
