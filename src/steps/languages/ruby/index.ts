/** Reads the step definitions of Cucumber for Ruby. */
import { dialects } from '@cucumber/gherkin';
import { best } from '../../../support/collections.js';
import {
  type CustomTypes,
  type Gap,
  HOLE,
  type Pattern,
  type Runner,
  type StepCode,
  type StepDefinition,
} from '../../definitions.js';
import { rubyRegex as dialect } from '../../regex/translate.js';
import { commentText } from '../comment-text.js';
import { registerType } from '../custom-types.js';
import { quotedForRegex } from '../escapes.js';
import { suiteOf } from '../nearness.js';
import { COMPUTED, type CodeFile, type Project, unknownRunner } from '../reader.js';
import { argumentsOf, excerptOf, positionOf } from '../tree-nodes.js';
import { type TreeNode, withParser } from '../tree-sitter.js';
import {
  gapsOf,
  pathIn,
  profileFiles,
  requiredByGemfile,
  requiredByProfiles,
} from './libraries.js';
import { roundsOf } from './loops.js';
import { embedded, methodOf, Values } from './values.js';

export { loadedWith } from './libraries.js';

const RUNNER = 'cucumber-ruby';
/** Cucumber makes a method of every step keyword of every spoken language. */
const DEFINERS = new Set(
  Object.values(dialects)
    .flatMap(({ given, when, then, and, but }) => [...given, ...when, ...then, ...and, ...but])
    .map((keyword) => keyword.replace(/[\s',!]/g, '')),
);

export function readSteps(files: readonly CodeFile[], project: Project): Promise<StepCode> {
  return withParser('ruby', (parse) => {
    const parsed = files.map((file) => parse(file));
    const values = new Values(parsed.map(({ root }) => root));
    const types = new Map<string, string | undefined>();
    const nestedSteps: string[] = [];
    const gaps: Gap[] = [
      ...requiredByProfiles(project).filter(({ name }) => !isOwnFolder(name, project)),
      ...requiredByGemfile(files, project),
    ].flatMap((each) => gapsOf(each, files, project));
    const definitions = parsed.flatMap(({ path, text, root }) => {
      // Spinach has a `Given` too, whose steps serve one feature.
      if (/^[^#\n]*\bSpinach::/m.test(text)) {
        gaps.push(unknownRunner(path));
        return [];
      }
      const lines = text.split('\n');
      const found: StepDefinition[] = [];
      for (const call of root.descendantsOfType('call')) {
        const [first, second] = argumentsOf(call);
        if (!first || (call.childForFieldName('receiver')?.text ?? 'self') !== 'self') continue;
        const method = methodOf(call);
        const hasBlock = call.childForFieldName('block') !== null;
        if (method === 'ParameterType') noteType(types, values, call);
        else if (/^require(?:_relative)?$/.test(method)) {
          const { source } = values.value(first);
          const name = source.includes(HOLE) ? pathIn(first.text) : source;
          gaps.push(...gapsOf({ name, path, position: positionOf(call) }, files, project));
        } else if (method === 'step' && (hasBlock || first.type === 'simple_symbol')) {
          // Turnip.
          gaps.push(unknownRunner(path, positionOf(call)));
        } else if (method === 'step') nestedSteps.push(values.value(first).source);
        else if (method === 'steps') nestedSteps.push(...stepsIn(values.value(first).source));
        else if (DEFINERS.has(method) && (hasBlock || second) && first.type !== 'simple_symbol') {
          const comment = commentAbove(lines, call.startPosition.row);
          for (const pattern of patternsOf(values, call, first, types))
            found.push({
              runner: RUNNER,
              path,
              ...positionOf(call),
              ...pattern,
              ...(comment && { comment }),
              nestedSteps,
            });
        }
      }
      return found;
    });
    return { definitions, runners: [runnerIn(project)], gaps };
  });
}

function isOwnFolder(name: string, project: Project): boolean {
  return project
    .above(...project.features)
    .some((each) => project.find(`${each}/${name}`, '**/*.rb')[0]);
}

/** The steps of another suite in the same tree are no rivals. With `--guess`, one of several is run. */
function runnerIn(project: Project): Runner {
  const guesses = profileFiles(project).some((path) =>
    /\s(?:--guess|-g)\b/.test(project.peek(path)),
  );
  return {
    name: RUNNER,
    narrow(matching, feature) {
      if (matching.length < 2) return matching;
      const own = best(matching, ({ path }) =>
        Number(project.holds(suiteOf(path, project), feature.path)),
      );
      return guesses && own.length > 1 ? [] : own;
    },
  };
}

type Reading = Pick<StepDefinition, 'pattern' | 'readings' | 'unknown'>;

/** One for each round, where loops make the pattern. */
function patternsOf(
  values: Values,
  call: TreeNode,
  argument: TreeNode,
  types: CustomTypes,
): Reading[] {
  const read = (): Reading => patternOf(values, argument, types);
  const plain = read();
  const rounds = plain.unknown ? roundsOf(call, values) : undefined;
  const made = rounds?.map((round) => values.given(round, read));
  return made?.every(({ unknown }) => !unknown) ? made : [plain];
}

function patternOf(values: Values, argument: TreeNode, types: CustomTypes): Reading {
  const { source, flags } = values.value(argument);
  const readings: Pattern[] =
    flags === undefined
      ? [{ syntax: 'cucumber-expression', source, types, dialect }]
      : [{ syntax: 'regex', source, flags, dialect }];
  if (`${source}${flags}`.includes(HOLE)) {
    return { pattern: excerptOf(argument), readings, unknown: COMPUTED };
  }
  if (flags === undefined && /\$[a-z_]/i.test(source)) {
    // Before version 3, `$name` in a string stood for any text.
    const old = source.split(/\$\w+/).map(quotedForRegex).join('.*');
    readings.push({ syntax: 'regex', source: old, anchored: true, dialect });
  }
  return { pattern: flags === undefined ? source : `/${source}/${flags}`, readings };
}

function noteType(types: Map<string, string | undefined>, values: Values, call: TreeNode): void {
  const pairs = call.descendantsOfType('pair');
  const option = (name: string): TreeNode | null | undefined =>
    pairs
      .find((pair) => pair.childForFieldName('key')?.text.replace(/\W/g, '') === name)
      ?.childForFieldName('value');
  const pattern = values
    .items(option('regexp'))
    .map((item) => embedded(values.value(item)))
    .join('|');
  registerType(types, values.value(option('name')).source, pattern);
}

/** The steps of a script, without their keywords. */
function stepsIn(script: string): string[] {
  return script.split('\n').flatMap((untrimmed) => {
    const line = untrimmed.trim();
    if (line.startsWith(HOLE)) return HOLE;
    const words = line.split(' ');
    const length = [3, 2, 1].find((count) => DEFINERS.has(words.slice(0, count).join('')));
    return length ? words.slice(length).join(' ') : [];
  });
}

function commentAbove(lines: readonly string[], row: number): string {
  let first = row;
  while (lines[first - 1]?.trimStart().startsWith('#')) first--;
  return commentText(lines.slice(first, row).map((line) => line.trim()));
}
