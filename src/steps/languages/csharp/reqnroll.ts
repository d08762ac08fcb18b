/** The matches that Reqnroll and SpecFlow pass over before they call a step ambiguous. */

import type { Step } from '../../../suite/feature.js';
import { best, groupBy } from '../../../support/collections.js';
import type { Pattern, Runner, StepDefinition } from '../../definitions.js';
import { capturesOf, dotnetRegex } from '../../regex/translate.js';
import { isNumber } from './patterns.js';
import type { Projects } from './projects.js';
import type { Method } from './unit.js';

export const REQNROLL = 'reqnroll';

export interface Bindings {
  readonly methods: ReadonlyMap<StepDefinition, Method>;
  readonly enums: ReadonlyMap<string, readonly string[]>;
  /** The types that a transformation returns, which may take any text. */
  readonly transformed: ReadonlySet<string>;
  readonly projects: Projects;
  /** The code, by its path. */
  readonly texts: ReadonlyMap<string, string>;
}

export function reqnroll(bindings: Bindings): Runner {
  const { methods, projects } = bindings;
  return {
    name: REQNROLL,
    narrow(matching, feature, step, text) {
      if (matching.length < 2) return matching;
      const home = projects.folderOf(feature.path.replaceAll('\\', '/'));
      const able = best(matching, (each) => Number(canRun(each, step, text, bindings)));
      const near = best(able, ({ path }) => Number(projects.folderOf(path) === home));
      // Two patterns of one method do not compete.
      const rivals = [...groupBy(near, (each) => methods.get(each)).values()].flatMap(
        (all) => all[0] ?? [],
      );
      return rivals.length > 1 && rivals.some((each) => isConditional(each, bindings))
        ? []
        : rivals;
    },
  };
}

/** Whether it stands in an `#if`, so that only the build tells if it is there. */
function isConditional({ path, line }: StepDefinition, { texts }: Bindings): boolean {
  const above = texts.get(path)?.split('\n', line) ?? [];
  const countOf = (word: RegExp): number => above.filter((each) => word.test(each)).length;
  return countOf(/^\s*#\s*if\b/) > countOf(/^\s*#\s*endif\b/);
}

/** Whether the method has a parameter for each argument, of a type that it converts to. */
function canRun(definition: StepDefinition, step: Step, text: string, bindings: Bindings): boolean {
  const parameters = bindings.methods.get(definition)?.parameters ?? [];
  const takesTable = /^(?:Data)?Table$/.test(parameters.at(-1)?.type ?? '');
  if (takesTable && !step.arguments.some(({ kind }) => kind === 'table')) return false;
  return definition.readings
    .flatMap((reading) => argumentLists(reading, text))
    .some(
      (values) =>
        values.length + step.arguments.length === parameters.length &&
        values.every((value, n) => converts(value, parameters[n]?.type ?? '', bindings)),
    );
}

/** Releases differ in whether a group that took no part counts. Undefined is any value. */
function argumentLists({ syntax, source }: Pattern, text: string): (string | undefined)[][] {
  if (syntax !== 'regex') return [Array.from(source.matchAll(/(?<!\\)\{/g), () => undefined)];
  const captures = capturesOf(dotnetRegex(source), text);
  return [captures, captures.filter((value) => value !== undefined)];
}

function converts(value: string | undefined, type: string, bindings: Bindings): boolean {
  if (value === undefined || bindings.transformed.has(type)) return true;
  const isNumeric = /^[-+\s.,]*\d[-+\d\s.,eE]*$/.test(value);
  if (isNumber(type)) return isNumeric;
  const words = /^(?:bool|Boolean)$/.test(type) ? ['true', 'false'] : bindings.enums.get(type);
  const plain = (word: string): string => word.replace(/[\s_]/g, '').toLowerCase();
  return !words || isNumeric || value.includes(',') || words.map(plain).includes(plain(value));
}
