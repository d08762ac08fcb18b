/** How behave registers definitions, and which of them it takes for a step. */
import { dirname, resolve } from 'node:path';
import type { Feature, Step, StepType } from '../../../suite/feature.js';
import type { Placed } from '../../../suite/walk.js';
import { groupBy } from '../../../support/collections.js';
import type { Diagnostic } from '../../../support/diagnostic.js';
import { isInside } from '../../../support/paths.js';
import { compareText } from '../../../support/text.js';
import type { OldRelease, Runner, StepDefinition } from '../../definitions.js';
import { matchedTexts } from '../../match/matched-texts.js';
import { type BehaveSuite, compareTurns, mayLoad } from './behave-suites.js';
import type { PythonDefinition } from './definition.js';
import type { PythonFile } from './files.js';
import type { BehaveSettings } from './settings.js';

/** Code that reaches into behave's registry may allow what it refuses. */
const CHANGES_REGISTRY = /\b(?:step_registry|AmbiguousStep)\b/;
const CUSTOM_TYPE = /\{[^{}:]*:(\w{3,}|[A-Z]\w)/;

const OLD_RELEASE: OldRelease = {
  textOf: withoutColon,
  doubt: {
    release: 'behave 1.2.6 or older',
    hint: 'from 1.3 on, letter case and a colon at the end count; name your release of behave in your requirements',
  },
};

/** What one suite's run has, with nothing of the syntax trees. */
interface Registry {
  readonly folder: string;
  readonly seen: ReadonlySet<StepDefinition>;
  /** In the order of loading. */
  readonly places: ReadonlyMap<StepDefinition, number>;
  /** Those that are sure to be registered, in the same order. */
  readonly certain: readonly PythonDefinition[];
  readonly ordered: boolean;
}

export function behaveRunner(
  suites: readonly BehaveSuite[],
  definitions: ReadonlyMap<PythonFile, readonly PythonDefinition[]>,
  { release }: BehaveSettings,
  cwd: string,
): Runner {
  const registries = suites
    .map((suite) => registryOf(suite, suites, definitions))
    .sort((a, b) => b.folder.length - a.folder.length);
  const known = new Map<Feature, Registry[]>();
  // behave looks upwards from the path that it is given, so any of these may be the one.
  const above = (feature: Feature): Registry[] => {
    const path = resolve(cwd, feature.path);
    const found =
      known.get(feature) ??
      registries.filter(({ folder }) => isInside(dirname(folder), path) && !isInside(folder, path));
    known.set(feature, found);
    return found;
  };
  return {
    name: 'behave',
    fillsBackgrounds: true,
    typeOf,
    ...(release === 'old' && {
      oldName: { of: (step) => withoutColon(step, step.text), isSure: () => true },
    }),
    ...(!release && { oldRelease: OLD_RELEASE }),
    sees(definition, { feature }) {
      const own = above(feature);
      return own.length === 0 || own.some(({ seen }) => seen.has(definition));
    },
    rank: (matching, feature) => matching.toSorted(orderIn(above(feature))),
    refusals: (features) =>
      [...new Set(features.flatMap((feature) => above(feature).slice(0, 1)))].flatMap((registry) =>
        clashesIn(registry, release),
      ),
  };
}

function registryOf(
  suite: BehaveSuite,
  all: readonly BehaveSuite[],
  definitions: ReadonlyMap<PythonFile, readonly PythonDefinition[]>,
): Registry {
  const seen = [...definitions].flatMap(([file, own]) => (mayLoad(suite, file, all) ? own : []));
  const loaded = [...suite.loads]
    .flatMap(([file, { turn, certain }]) =>
      (definitions.get(file) ?? []).map((definition) => ({
        definition,
        turn: [...turn, definition.turn ?? 0],
        certain:
          certain && definition.runner === 'behave' && definition.plain && !definition.unknown,
      })),
    )
    .sort((a, b) => compareTurns(a.turn, b.turn));
  const isChanged = [...suite.loads.keys()].some(({ code }) => CHANGES_REGISTRY.test(code.text));
  return {
    folder: suite.folder,
    seen: new Set(seen),
    places: new Map(loaded.map(({ definition }, index) => [definition, index])),
    certain: loaded.flatMap(({ definition, certain }) => (certain && !isChanged ? definition : [])),
    ordered: suite.ordered,
  };
}

/** Before 1.3, a colon that leads to a table or a doc string is no part of the step. */
function withoutColon(step: Step, text: string): string {
  return step.arguments.length > 0 ? text.replace(/:$/, '') : text;
}

/** To behave, a `*` that opens a scenario is a Given, whatever the background ends with. */
function typeOf(step: Step, { block }: Placed): StepType {
  if (block.steps[0]?.role !== 'step') return step.type;
  const sofar = block.steps.slice(0, block.steps.indexOf(step) + 1);
  return sofar.some(({ role, type }) => role === type) ? step.type : 'given';
}

/** The nearest suite; a typed definition before `@step`; then the order of loading. */
function orderIn(
  registries: readonly Registry[],
): (a: PythonDefinition, b: PythonDefinition) => number {
  const turnOf = (definition: StepDefinition): number[] => {
    const index = registries.findIndex(({ places }) => places.has(definition));
    const place = registries[index]?.places.get(definition) ?? 0;
    return [index < 0 ? registries.length : index, Number(!definition.type), place];
  };
  return (a, b) =>
    compareTurns(turnOf(a), turnOf(b)) ||
    compareText(a.path, b.path) ||
    (a.turn ?? 0) - (b.turn ?? 0);
}

/**
 * behave refuses a pattern whose text an earlier definition for the same keyword matches. From
 * 1.3 on, it also refuses the same text, even where that does not match itself.
 */
function clashesIn(
  { certain, ordered }: Registry,
  release: BehaveSettings['release'],
): Diagnostic[] {
  const textOf = ({ readings }: StepDefinition): string => readings[0]?.source ?? '';
  return [...groupBy(certain, ({ type }) => type).values()].flatMap((group) => {
    const texts = [...new Set(group.map(textOf))];
    const matched = new Map(group.map((each) => [each, sureTexts(each, texts)]));
    const matches = (a: PythonDefinition, b: PythonDefinition): boolean =>
      !!matched.get(a)?.has(textOf(b));
    const repeats = (a: PythonDefinition, b: PythonDefinition): boolean =>
      textOf(a) === textOf(b) && a.readings.every(({ syntax }) => syntax !== 'behave-regex');
    const refuses = (a: PythonDefinition, b: PythonDefinition): boolean =>
      release === 'old'
        ? matches(a, b)
        : // From 1.3 on, it is no match if a converter fails, which only running it would tell.
          repeats(a, b) || (matches(a, b) && !CUSTOM_TYPE.test(textOf(a)));
    return group.flatMap((later, index): Diagnostic[] => {
      const earlier = group
        .slice(0, index)
        .find(
          (each) =>
            refuses(each, later) &&
            (ordered || each.path === later.path || refuses(later, each)) &&
            (each.plain !== later.plain || textOf(each) !== textOf(later)),
        );
      if (!earlier) return [];
      const { path, line, column, pattern } = later;
      const isSure = release !== undefined || matches(earlier, later);
      const how =
        earlier.pattern === pattern ? 'is already defined' : `is matched by "${earlier.pattern}"`;
      const message = `behave ${isSure ? '' : '1.3 '}cannot start: "${pattern}" ${how} at ${earlier.path}:${earlier.line}`;
      return [{ path, line, column, severity: isSure ? 'error' : 'warning', message }];
    });
  });
}

/** The texts that a definition matches whichever of its readings is the true one. */
function sureTexts(definition: StepDefinition, texts: readonly string[]): ReadonlySet<string> {
  let left = texts;
  for (const reading of definition.readings) {
    left = [...matchedTexts({ ...definition, readings: [reading] }, left).sure];
  }
  return new Set(left);
}
