/** Reads the step definitions of JavaScript and TypeScript. */
import { HOLE, type Pattern, type Scope, type StepCode } from '../../definitions.js';
import { tagsInPath } from '../../match/scopes.js';
import { commentText } from '../comment-text.js';
import { registerType } from '../custom-types.js';
import type { CodeFile, Project } from '../reader.js';
import { COMPUTED, PASSED_ON } from '../reader.js';
import {
  ancestorsOf,
  argumentsOf,
  childrenOf,
  commentsAbove,
  excerptOf,
  fieldOf,
  positionOf,
} from '../tree-nodes.js';
import { type Grammar, type ParsedFile, type TreeNode, withParser } from '../tree-sitter.js';
import { importGaps, OTHER_RUNNER } from './imports.js';
import { firstParameterOf, isFunction, roundsOf } from './loops.js';
import { Module } from './module.js';
import { bySuite, type KeywordDefinition, runnerOf } from './runners.js';
import { importedFile } from './sources.js';
import { Suites } from './suites.js';
import { Values } from './values.js';

export { loadedWith } from './imports.js';

type Types = Map<string, string | undefined>;
type Definition = Omit<KeywordDefinition, 'runner'>;

interface Call {
  readonly node: TreeNode;
  readonly name: string;
  readonly parts: readonly TreeNode[];
}

// Cypress's preprocessor adds And and But.
const DEFINER = /^(?:Given|When|Then|And|But|defineStep)$/;
const KEYWORD = /^(?:Given|When|Then)$/;
const DECORATOR = /^(?:[Gg]iven|[Ww]hen|[Tt]hen|Step)$/;

/** Parameter types are global, so all files are read together. */
export function readSteps(files: readonly CodeFile[], project: Project): Promise<StepCode> {
  return withParser(files.map(grammarOf), (parse) => {
    const modules = files.map((file) => new Module(parse(file, grammarOf(file))));
    return stepCodeOf(new Values(modules), project);
  });
}

/** Only in a `.ts` file may `<T>x` be a cast. Any other may hold JSX. */
function grammarOf({ path }: CodeFile): Grammar {
  return /\.[cm]?ts$/.test(path) ? 'typescript' : 'tsx';
}

function stepCodeOf(values: Values, project: Project): StepCode {
  const { modules } = values;
  const namesIn = ({ imports }: Module): string[] => imports.map(({ name }) => name);
  const runner = runnerOf(modules, project);
  // Other runners hand a `Given` to each scenario, and to the helpers that it shares.
  const hasOtherRunner = modules.flatMap(namesIn).some((name) => OTHER_RUNNER.test(name));
  const isForOther = (module: Module): boolean =>
    hasOtherRunner &&
    !namesIn(module).some((name) => /cucumber|bdd/.test(name) && !OTHER_RUNNER.test(name));
  const calls = modules.map(({ file }) =>
    file.root
      .descendantsOfType('call_expression')
      .map((node) => ({ node, name: values.calleeName(node), parts: argumentsOf(node) })),
  );
  const wrappers = wrappersAmong(calls.flat(), runner.name);
  const types: Types = new Map();
  const nestedSteps: string[] = [];

  const definitions = modules.flatMap((module, index) => {
    if (isForOther(module)) return [];
    const { file } = module;
    const found: Definition[] = [];
    for (const call of calls[index] ?? []) {
      const [first, second] = call.parts;
      if (call.name === 'defineParameterType') {
        for (const round of roundsOf(call.node, values) ?? [[]])
          values.given(round, () => noteType(types, values, first));
      } else if (call.name === 'Step' && runner.name === 'cypress')
        nestedSteps.push(values.value(second).source);
      else if (defines(call, runner.name) || (wrappers.has(call.name) && second)) {
        if (wrappers.has(wrapperAround(call) ?? '')) continue;
        for (const argument of values.items(first))
          found.push(...definitionsOf(call, argument, values, types));
      }
    }
    found.push(...passedOn(file));
    return found
      .map((definition) =>
        runner.name === 'playwright-bdd' ? withPathTags(definition) : definition,
      )
      .map((definition) => ({ ...definition, runner: runner.name, nestedSteps }));
  });
  const importers = modules.map((module) => {
    const names = namesIn(module);
    const files = names.flatMap((name) => importedFile(module.file.path, name, project) ?? []);
    return [
      module.file.path,
      { files, packages: names.filter((name) => name[0] !== '.') },
    ] as const;
  });
  const suites = new Suites(new Map(importers), definitions, project);
  return { definitions, runners: [bySuite(runner, suites)], gaps: importGaps(modules, project) };
}

function isDecorator(call: TreeNode): boolean {
  return call.parent?.type === 'decorator';
}

function defines({ node, name, parts }: Call, runner: string): boolean {
  if (DECORATOR.test(name) && isDecorator(node)) return parts.length > 0;
  const isAlias =
    (runner === 'playwright-bdd' && name === 'Step') ||
    (runner === 'cypress' && /^(?:given|when|then)$/.test(name));
  return (
    parts.length > 1 && (DEFINER.test(name) || (isAlias && node.firstChild?.type === 'identifier'))
  );
}

/** Where `Given` is passed as a value, it may come to define any step. */
function passedOn({ path, root }: ParsedFile): Definition[] {
  return root
    .descendantsOfType(['arguments', 'array'])
    .flatMap((list) => childrenOf(list, 'identifier'))
    .filter(({ text }) => DEFINER.test(text))
    .map((node) => ({
      path,
      ...positionOf(node),
      pattern: node.text,
      readings: [{ syntax: 'text', source: HOLE }],
      unknown: PASSED_ON,
    }));
}

/** The names of the functions that are called, and that hand their first argument on as a pattern. */
function wrappersAmong(calls: readonly Call[], runner: string): Set<string> {
  const called = new Set(calls.map(({ name }) => name));
  const names = calls
    .filter((call) => defines(call, runner))
    .flatMap((call) => wrapperAround(call) ?? []);
  return new Set(names.filter((name) => called.has(name)));
}

function wrapperAround({ node, parts: [pattern] }: Call): string | undefined {
  if (pattern?.type !== 'identifier') return undefined;
  const outer = ancestorsOf(node).findLast(isFunction);
  if (firstParameterOf(outer)?.text !== pattern.text) return undefined;
  const owner = outer?.type === 'function_declaration' ? outer : outer?.parent;
  const isNamed = /^(?:function_declaration|variable_declarator)$/.test(owner?.type ?? '');
  return isNamed ? fieldOf(owner, 'name')?.text : undefined;
}

function noteType(types: Types, values: Values, options: TreeNode | undefined): void {
  const choices = values.items(values.property(options, 'regexp'));
  const pattern = choices.map((choice) => `(?:${values.value(choice).source})`).join('|');
  registerType(types, values.value(values.property(options, 'name')).source, pattern);
}

/** One for each round, where loops make the pattern. */
function definitionsOf(
  call: Call,
  argument: TreeNode | undefined,
  values: Values,
  types: Types,
): Definition[] {
  const read = (): Definition => definitionOf(call, argument, values, types);
  const plain = read();
  const rounds = plain.unknown ? roundsOf(call.node, values) : undefined;
  const made = rounds?.map((round) => values.given(round, read));
  return made?.every(({ unknown }) => !unknown) ? made : [plain];
}

function definitionOf(
  call: Call,
  argument: TreeNode | undefined,
  values: Values,
  types: Types,
): Definition {
  const { node } = call;
  const { path, text } = values.moduleOf(node).file;
  const { source, flags } = values.value(argument);
  const reading: Pattern =
    flags === undefined
      ? { syntax: 'cucumber-expression', source, types }
      : { syntax: 'javascript-regex', source, flags };
  const computed = `${source}${flags}`.includes(HOLE);
  const written = flags === undefined ? source : `/${source}/${flags}`;
  const start = (isDecorator(node) && node.parent) || node;
  const comment = commentText(commentsAbove(start, text));
  const scope = scopeOf(call, values);
  return {
    pattern: computed ? excerptOf(argument ?? node) : written,
    readings: [reading],
    path,
    ...positionOf(start),
    ...(KEYWORD.test(call.name) && { keyword: call.name.toLowerCase() }),
    ...(scope && { scopes: [scope] }),
    ...(comment && { comment }),
    ...(computed && { unknown: COMPUTED }),
  };
}

/** In playwright-bdd, the one `createBdd` or `@Fixture` of a file may have tags for all its steps. */
function defaultTags({ file }: Module, values: Values): TreeNode | undefined {
  if (!/\b(?:createBdd|Fixture)\b.*\btags\b/s.test(file.text)) return undefined;
  const [only, other] = file.root
    .descendantsOfType('call_expression')
    .filter((node) => /^(?:createBdd|Fixture)$/.test(values.calleeName(node)));
  return only && !other ? values.property(argumentsOf(only).at(-1), 'tags') : undefined;
}

/** cucumber-tsflow takes a `tag`, with or without its `@`, and playwright-bdd takes `tags`. */
function scopeOf({ node, parts: [, options] }: Call, values: Values): Scope | undefined {
  const isTag = options?.type === 'string' && isDecorator(node);
  const given = isTag
    ? options
    : (values.property(options, 'tag') ?? values.property(options, 'tags'));
  const tags = [given, defaultTags(values.moduleOf(node), values)]
    .map((each) => values.value(each).source)
    .filter((each) => !each.includes(HOLE) && each !== '' && each !== '*')
    .map((each) => (each.includes('@') ? `(${each})` : `@${each}`));
  return tags.length > 0 ? { tags: tags.join(' and ') } : undefined;
}

/** playwright-bdd adds the tags in a definition's path, and heeds none for a scenario that has no tags. */
function withPathTags(definition: Definition): Definition {
  const { path, scopes = [] } = definition;
  const tags = [...tagsInPath(path), ...scopes.map((each) => each.tags)].join(' and ');
  return tags ? { ...definition, scopes: [{ tags }, { isUntagged: true }] } : definition;
}
