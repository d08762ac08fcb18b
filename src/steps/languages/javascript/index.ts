/** Reads the step definitions of JavaScript and TypeScript. */
import { parser } from '@lezer/javascript';
import {
  HOLE,
  type Pattern,
  type Scope,
  type StepCode,
  type StepDefinition,
} from '../../definitions.js';
import { commentText } from '../comment-text.js';
import { registerType } from '../custom-types.js';
import type { CodeFile, Project } from '../reader.js';
import { COMPUTED, PASSED_ON } from '../reader.js';
import { partsOf, Source, type SyntaxNode } from '../source.js';
import { importGaps, importsOf } from './imports.js';
import { roundsOf } from './loops.js';
import { runnerOf } from './runners.js';
import { Values } from './values.js';

type Types = Map<string, string | undefined>;

interface Call {
  readonly values: Values;
  readonly node: SyntaxNode;
  readonly name: string;
  readonly parts: readonly SyntaxNode[];
}

// Cypress's preprocessor adds And and But.
const DEFINER = /^(?:Given|When|Then|And|But|defineStep)$/;
const DECORATOR = /^(?:[Gg]iven|[Ww]hen|[Tt]hen|Step)$/;
const LOOKS_DEFINED = /^[ \t]*(?:@(?:[Gg]iven|[Ww]hen|[Tt]hen)|Given|When|Then|defineStep)\(.*/gm;

/** Parameter types are global, so all files are read together. */
export function readSteps(files: readonly CodeFile[], project: Project): StepCode {
  const all: Values[] = [];
  for (const { path, text } of files) {
    const dialect = /\.[cm]?ts$/.test(path) ? 'ts' : path.endsWith('.tsx') ? 'ts jsx' : 'jsx';
    all.push(new Values(new Source(path, text, parser.configure({ dialect })), all));
  }
  const imports = all.flatMap(({ source }) => importsOf(source));
  const runner = runnerOf(imports.map(({ name }) => name));
  const calls = all.map(callsIn);
  const wrappers = wrappersAmong(calls.flat(), runner.name);
  const types: Types = new Map();
  const nestedSteps: string[] = [];

  const definitions = all.flatMap((values, index) => {
    const { source } = values;
    const found: StepDefinition[] = [];
    for (const call of calls[index] ?? []) {
      const [first, second] = call.parts;
      if (call.name === 'defineParameterType') {
        for (const round of roundsOf(call.node, values) ?? [[]])
          values.given(round, () => noteType(types, values, first));
      } else if (call.name === 'Step' && runner.name === 'cypress')
        nestedSteps.push(values.value(second).source);
      else if (defines(call, runner.name) || (wrappers.has(call.name) && second)) {
        if (wrappers.has(wrapperAround(call) ?? '')) continue;
        for (const argument of values.items(first)) {
          for (const definition of definitionsOf(call, argument, types))
            found.push({ ...definition, runner: runner.name, nestedSteps });
        }
      }
    }
    for (const node of source.find('VariableName')) {
      const name = source.textOf(node);
      if (DEFINER.test(name) && /^(?:ArgList|ArrayExpression)$/.test(node.parent?.name ?? '')) {
        found.push(source.opaqueDefinition(node.from, runner.name, name, PASSED_ON));
      }
    }
    return [...found, ...source.lostDefinitions(LOOKS_DEFINED, runner.name, found)];
  });
  const paths = files.map(({ path }) => path);
  return { definitions, runners: [runner], gaps: importGaps(imports, paths, project) };
}

function callsIn(values: Values): Call[] {
  return Array.from(values.source.find('CallExpression'), (node) => ({
    values,
    node,
    name: values.calleeName(node),
    parts: partsOf(node.getChild('ArgList')),
  }));
}

function defines({ node, name, parts }: Call, runner: string): boolean {
  if (node.parent?.name === 'Decorator') return DECORATOR.test(name) && parts.length > 0;
  const isPlain = node.firstChild?.name === 'VariableName';
  const isAlias =
    (runner === 'playwright-bdd' && name === 'Step') ||
    (runner === 'cypress' && /^(?:given|when|then)$/.test(name));
  return parts.length > 1 && (DEFINER.test(name) || (isPlain && isAlias));
}

/** The names of the functions that are called, and that hand their first argument on as a pattern. */
function wrappersAmong(calls: readonly Call[], runner: string): Set<string> {
  const called = new Set(calls.map(({ name }) => name));
  const names = calls
    .filter((call) => defines(call, runner))
    .flatMap((call) => wrapperAround(call) ?? []);
  return new Set(names.filter((name) => name && called.has(name)));
}

function wrapperAround({ values: { source }, node, parts: [pattern] }: Call): string | undefined {
  let outer = node.parent;
  while (outer && !outer.getChild('ParamList')) outer = outer.parent;
  const parameter = outer?.getChild('ParamList')?.getChild('VariableDefinition');
  if (!parameter || source.textOf(parameter) !== source.textOf(pattern)) return undefined;
  const owner = outer?.name === 'FunctionDeclaration' ? outer : outer?.parent;
  return /^(?:Function|Variable)Declaration$/.test(owner?.name ?? '')
    ? source.textOf(owner?.getChild('VariableDefinition'))
    : undefined;
}

function noteType(types: Types, caller: Values, argument: SyntaxNode | undefined): void {
  const [values, options] = argument ? caller.locate(argument) : [caller];
  const choices = values.texts(values.property(options, 'regexp'));
  const pattern = choices.map((choice) => `(?:${choice})`).join('|');
  registerType(types, values.value(values.property(options, 'name')).source, pattern);
}

/** One for each round, where loops make the pattern. */
function definitionsOf(
  call: Call,
  argument: SyntaxNode | undefined,
  types: Types,
): Omit<StepDefinition, 'runner'>[] {
  const read = () => definitionOf(call, argument, types);
  const plain = read();
  const rounds = plain.unknown ? roundsOf(call.node, call.values) : undefined;
  const made = rounds?.map((round) => call.values.given(round, read));
  return made?.every(({ unknown }) => !unknown) ? made : [plain];
}

function definitionOf(
  call: Call,
  argument: SyntaxNode | undefined,
  types: Types,
): Omit<StepDefinition, 'runner'> {
  const { values, node } = call;
  const { source, flags } = values.value(argument);
  const reading: Pattern =
    flags === undefined
      ? { syntax: 'cucumber-expression', source, types }
      : { syntax: 'javascript-regex', source, flags };
  const computed = `${source}${flags}`.includes(HOLE);
  const written = flags === undefined ? source : `/${source}/${flags}`;
  const start = node.parent?.name === 'Decorator' ? node.parent.from : node.from;
  const comment = commentText(values.source.commentsAbove(start));
  const scope = scopeOf(call);
  return {
    pattern: computed ? values.source.excerptOf(argument ?? node) : written,
    readings: [reading],
    path: values.source.path,
    ...values.source.positionOf(start),
    ...(scope && { scopes: [scope] }),
    ...(comment && { comment }),
    ...(computed && { unknown: COMPUTED }),
  };
}

/** cucumber-tsflow takes a `tag`, with or without its `@`, and playwright-bdd takes `tags`. */
function scopeOf({ values, node, parts: [, options] }: Call): Scope | undefined {
  const isTag = node.parent?.name === 'Decorator' && options?.name === 'String';
  const given = isTag
    ? options
    : (values.property(options, 'tag') ?? values.property(options, 'tags'));
  const tags = values.value(given).source;
  if (tags.includes(HOLE) || tags === '' || tags === '*') return undefined;
  return { tags: tags.includes('@') ? tags : `@${tags}` };
}
