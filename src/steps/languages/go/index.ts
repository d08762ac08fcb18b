/** Reads godog's step definitions. */
import { posix } from 'node:path';
import type { Step, StepType } from '../../../suite/feature.js';
import type { Placed } from '../../../suite/walk.js';
import { best, groupBy } from '../../../support/collections.js';
import { HOLE, type Runner, type StepCode, type StepDefinition } from '../../definitions.js';
import { goRegex } from '../../regex/translate.js';
import { commentText } from '../comment-text.js';
import { nearestToFeature } from '../nearness.js';
import { COMPUTED, type CodeFile, type Project } from '../reader.js';
import { argumentsOf, commentsAbove, excerptOf, fieldOf, positionOf } from '../tree-nodes.js';
import { type TreeNode, withParser } from '../tree-sitter.js';
import { originsOf, tabledPatterns } from './indirect.js';
import { missingPackages } from './packages.js';
import { runsOf } from './runs.js';
import { calleeOf, elementsOf, functionAround, Values } from './values.js';

export { loadedWith } from './packages.js';

const GODOG = 'godog';
const TYPES = new Map<string, StepType | undefined>([
  ['Step', undefined],
  ['Given', 'given'],
  ['When', 'when'],
  ['Then', 'then'],
]);

export function readSteps(files: readonly CodeFile[], project: Project): Promise<StepCode> {
  return withParser('go', (parse) =>
    stepCodeOf(new Values(files.map((file) => parse(file))), project),
  );
}

/**
 * Each package is a suite, so the nearest is taken for it, or code that has the feature's name. The
 * first to be registered wins, which cannot be told across files. `Strict` lets none win.
 */
function godog(files: readonly CodeFile[], project: Project): Runner {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const stemOf = (name: string): string =>
    name.toLowerCase().replace(/\..*|_(?:test|steps?)(?![a-z])|[-_ ]/g, '');
  const isStrict = files.some(({ text }) => /\bStrict(?::| =) *true/.test(text));
  return {
    name: GODOG,
    runsOf: ({ feature }) => runsOf(feature.path, files, project),
    typeOf: pickleType,
    rank: (matching) => [...matching],
    narrow(matching, feature) {
      const name = posix.basename(feature.path);
      const near = best(nearestToFeature(matching, feature), ({ path }) =>
        Number(
          texts.get(path)?.includes(name) || path.split('/').map(stemOf).includes(stemOf(name)),
        ),
      );
      const isOpen = near.some(({ path }, at) => at > 0 && (isStrict || path !== near[0]?.path));
      return isOpen ? [] : near;
    },
  };
}

/** A `*` has no type, and neither has an `And` or a `But` after it. */
function pickleType(step: Step, { feature, rule, block }: Placed): StepType | undefined {
  const steps = [feature.background, rule?.background, block].flatMap((each) => each?.steps ?? []);
  const last = steps
    .slice(0, steps.indexOf(step) + 1)
    .findLast(({ role }) => role !== 'and' && role !== 'but');
  return last && last.role !== 'step' ? last.type : undefined;
}

function stepCodeOf(values: Values, project: Project): StepCode {
  const all = (type: string): TreeNode[] =>
    values.files.flatMap(({ root }) => root.descendantsOfType(type));
  const nestedSteps = all('composite_literal')
    .filter((literal) => fieldOf(literal, 'type')?.text === 'godog.Steps')
    .flatMap(elementsOf)
    .map(({ value }) => values.text(value));
  const registered = all('call_expression').flatMap((call) => registeredBy(call, values));
  const isIndirect = registered.some(({ readings }) => readings[0]?.source === HOLE);
  const byFile = groupBy(registered, ({ path }) => path);
  const definitions = values.files.flatMap((file) => {
    const found = byFile.get(file.path) ?? [];
    const lines = new Set(found.map(({ line }) => line));
    for (const pattern of isIndirect ? tabledPatterns(file.root, values) : []) {
      const call = pattern.parent?.type === 'argument_list' && pattern.parent.parent;
      const definition = definitionAt(call || pattern, pattern, values);
      if (!lines.has(definition.line)) found.push(definition);
    }
    return found.map((definition) => ({ ...definition, nestedSteps }));
  });
  return {
    definitions,
    runners: [godog(values.files, project)],
    gaps: missingPackages(values, project),
  };
}

function registeredBy(call: TreeNode, values: Values): StepDefinition[] {
  const method = calleeOf(call);
  if (!TYPES.has(method) || fieldOf(call, 'function')?.type !== 'selector_expression') return [];
  const [argument, handler, extra] = argumentsOf(call);
  if (!argument || !handler || extra) return [];
  const pattern = values.text(argument);
  // Other libraries have a `When` too. A file may reach godog's `Step` through an interface.
  const files = method === 'Step' ? values.files : [values.fileOf(call)];
  if (!pattern.startsWith('^') && !files.some(({ text }) => text.includes('godog'))) return [];
  const origins = pattern.includes(HOLE) ? originsOf(argument, values) : undefined;
  // The calls of a method that is itself named `Step` are found by themselves.
  const wrapper = functionAround(call);
  const isNamesake =
    wrapper?.type === 'method_declaration' && TYPES.has(fieldOf(wrapper, 'name')?.text ?? '');
  if (origins && isNamesake && argument.type === 'identifier') return [];
  const found =
    origins && !isNamesake
      ? origins.map(({ node, given }) => definitionAt(node, argument, values, given))
      : [definitionAt(call, argument, values)];
  const type = TYPES.get(method);
  return found.map((definition) => ({ ...definition, ...(type && { type }) }));
}

function definitionAt(
  start: TreeNode,
  argument: TreeNode,
  values: Values,
  given?: ReadonlyMap<string, string>,
): StepDefinition {
  const { path, text } = values.fileOf(start);
  const pattern = values.text(argument, given);
  const computed = pattern.includes(HOLE);
  const comment = commentText(commentsAbove(start, text));
  return {
    runner: GODOG,
    pattern: computed ? excerptOf(argument) : pattern,
    readings: [{ syntax: 'regex', source: pattern, dialect: goRegex }],
    path,
    ...positionOf(start),
    ...(comment && { comment }),
    ...(computed && { unknown: COMPUTED }),
  };
}
