/** Which of the definitions that match a step behave and pytest-bdd take. */
import { posix } from 'node:path';
import type { Feature, Step, StepType } from '../../../suite/feature.js';
import { oldPytestName } from '../../../suite/old-pytest-names.js';
import type { Placed } from '../../../suite/walk.js';
import { compareText } from '../../../support/text.js';
import type { Runner, StepDefinition } from '../../definitions.js';
import type { PythonDefinition } from './definition.js';

type Order = (a: StepDefinition, b: StepDefinition) => number;

export const BEHAVE: Runner = {
  name: 'behave',
  fillsBackgrounds: true,
  typeOf: behaveType,
  rank: (matching, feature) => matching.toSorted(behaveOrder(pathOf(feature))),
};

export const PYTEST_BDD: Runner = {
  name: 'pytest-bdd',
  fillsBackgrounds: true,
  oldRelease: {
    nameOf: oldPytestName,
    // Only indented text proves that pytest-bdd is older than 8.
    runs: (step) => step.arguments.some((each) => each.kind === 'docstring' && each.indented),
  },
  rank: (matching, feature) => matching.toSorted(pytestOrder(pathOf(feature), matching)),
};

/** To behave, a `*` that opens a scenario is a Given, whatever the background ends with. */
function behaveType(step: Step, { block }: Placed): StepType {
  if (block.steps[0]?.role !== 'step') return step.type;
  const sofar = block.steps.slice(0, block.steps.indexOf(step) + 1);
  return sofar.some(({ role, type }) => role === type) ? step.type : 'given';
}

function pathOf(feature: Feature): string {
  return posix.normalize(feature.path.replaceAll('\\', '/'));
}

function isInside(folder: string, path: string): boolean {
  return folder === '.' || folder === '' || path.startsWith(`${folder}/`);
}

/** The feature's own suite; a typed definition before `@step`; then the order of loading. */
function behaveOrder(featurePath: string): Order {
  const foreign = ({ path }: StepDefinition): number => {
    const suite = /^(.*)\/steps\//.exec(path)?.[1];
    return suite === undefined || isInside(suite, featurePath) ? 0 : 1;
  };
  return (a, b) =>
    foreign(a) - foreign(b) ||
    Number(!a.type) - Number(!b.type) ||
    compareText(a.path, b.path) ||
    turnOf(a) - turnOf(b);
}

function turnOf({ turn = 0 }: PythonDefinition): number {
  return turn;
}

function binds({ boundFeatures = [] }: StepDefinition, featurePath: string): boolean {
  // The folder that bindings start from may be set in pytest's configuration, so compare ends.
  return boundFeatures.some((bound) => {
    const tail = posix.normalize(bound).replace(/^(?:\.\.?(?:\/|$))+|\/$/g, '');
    return tail === '' || `/${featurePath}/`.includes(`/${tail}/`);
  });
}

/**
 * Steps are fixtures: the module that binds the feature, then the nearest `conftest.py`, then
 * shared modules. In one file, pytest collects fixtures by name, and the last one wins.
 */
function pytestOrder(featurePath: string, candidates: readonly StepDefinition[]): Order {
  const places = [
    featurePath,
    ...candidates.filter((each) => binds(each, featurePath)).map(({ path }) => path),
  ];
  const closeness = (definition: StepDefinition): number => {
    const { path, boundFeatures = [] } = definition;
    if (boundFeatures.length > 0)
      return binds(definition, featurePath) ? Number.MAX_SAFE_INTEGER : -1;
    if (posix.basename(path) !== 'conftest.py') return 0;
    return places.some((place) => isInside(posix.dirname(path), place)) ? 1 + path.length : 1;
  };
  const fixtureName = ({ type, pattern }: StepDefinition): string => `${type ?? '*'}_${pattern}`;
  return (a, b) =>
    closeness(b) - closeness(a) ||
    compareText(a.path, b.path) ||
    compareText(fixtureName(b), fixtureName(a)) ||
    b.line - a.line;
}
