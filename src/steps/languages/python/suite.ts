/** Settles what behave's step files leave to each other: matchers, types and nested steps. */
import { posix } from 'node:path';
import { HOLE, type PatternSyntax, type StepDefinition } from '../../definitions.js';
import { registerType } from '../custom-types.js';
import type { PythonFile } from './files.js';
import { environmentBefore, filesOf } from './imports.js';
import { type MatcherChange, type PythonModule, readModule } from './module.js';
import { Wrappers } from './wrappers.js';

const SYNTAXES = new Map<string, PatternSyntax>([
  ['parse', 'parse'],
  ['cfparse', 'cfparse'],
  ['re', 'behave-regex'],
  ['re0', 'python-regex-prefix'],
  ['cucumber_expressions', 'cucumber-expression'],
]);

export function pythonDefinitions(files: readonly PythonFile[]): StepDefinition[] {
  const wrappers = new Wrappers();
  const modules = new Map(files.map((file) => [file, readModule(file, wrappers)]));
  const types = new Map<string, string | undefined>();
  const lastMatchers = new Map<string, string>();
  for (const module of modules.values()) {
    for (const [name, pattern] of module.types) registerType(types, name, pattern);
    const last = module.matcherChanges.at(-1)?.matcher;
    if (last) lastMatchers.set(posix.basename(module.file.code.path, '.py'), last);
  }
  const setUps = new Set(files.filter(({ given }) => given).map(environmentBefore));
  const nestedSteps = [...modules.values()]
    .flatMap((module) => module.nestedScripts)
    .flatMap(stepsIn);

  return [...modules.values()].flatMap((module) => {
    const { file } = module;
    // A module that is only imported starts with the matcher of whatever imports it.
    const environments = file.given ? [environmentBefore(file)] : [...setUps];
    const inherited = file.given
      ? []
      : [...modules.values()].flatMap((each) => changesBeforeImport(each, file));
    const defaults = environments.flatMap((environment) => {
      const setUp = environment && modules.get(environment);
      return matchersAfter(setUp ? changesIn(setUp, lastMatchers) : [], ['parse']);
    });
    const changes = [...inherited, ...changesIn(module, lastMatchers)];
    const own = module.definitions.filter(({ isCovered }) => !isCovered?.());
    return own.map(({ definition, offset }): StepDefinition => {
      if (definition.runner !== 'behave') {
        return { ...definition, boundFeatures: module.boundFeatures };
      }
      const before = changes.filter((change) => change.offset < offset);
      const syntaxes = matchersAfter(before, defaults).map((name) => SYNTAXES.get(name));
      const known = syntaxes.filter((syntax) => syntax !== undefined);
      const source = definition.readings[0]?.source ?? HOLE;
      if (known.length < syntaxes.length) {
        const unknown =
          definition.unknown ?? 'its step matcher is custom, or chosen as the code runs';
        return {
          ...definition,
          readings: [{ syntax: 'text', source: HOLE }],
          unknown,
          nestedSteps,
        };
      }
      // `register_type` does not serve Cucumber Expressions.
      const readings = known.map((syntax) =>
        syntax.endsWith('parse') ? { syntax, source, types } : { syntax, source },
      );
      return { ...definition, readings, nestedSteps };
    });
  });
}

/** A module's matcher outlasts its import, but only the first import runs it. */
function changesIn(
  module: PythonModule,
  lastMatchers: ReadonlyMap<string, string>,
): MatcherChange[] {
  const imported = module.file.names.imports.flatMap(({ module: name, member = '', statement }) => {
    const matcher = lastMatchers.get(member) ?? lastMatchers.get(name.split('.').at(-1) ?? '');
    return matcher ? { offset: statement.startIndex, matcher, certain: false } : [];
  });
  return [...imported, ...module.matcherChanges].sort((a, b) => a.offset - b.offset);
}

function changesBeforeImport(
  { file, matcherChanges }: PythonModule,
  imported: PythonFile,
): MatcherChange[] {
  if (matcherChanges.length === 0) return [];
  const taken = file.names.imports.find((each) => filesOf(each, file).includes(imported));
  return matcherChanges
    .filter(({ offset }) => taken && offset < taken.statement.startIndex)
    .map(({ matcher }) => ({ matcher, offset: -1, certain: false }));
}

/** Every matcher that may be in force after `changes`. */
function matchersAfter(changes: readonly MatcherChange[], defaults: readonly string[]): string[] {
  let possible = defaults;
  for (const { matcher, certain } of changes) {
    possible = [...(certain ? [] : possible), ...(matcher ? [matcher] : defaults)];
  }
  return [...new Set(possible)];
}

/** The steps of a script, without their keywords. */
function stepsIn(script: string): string[] {
  return script.split('\n').flatMap((untrimmed) => {
    const line = untrimmed.trim();
    if (line.startsWith(HOLE)) return HOLE;
    const english = /^(?:given|when|then|and|but|\*) +(.*)/i.exec(line)?.[1];
    if (english) return english;
    if (/^(?:$|[|#]|"""|''')/.test(line)) return [];
    // In other languages a keyword has up to three words.
    const words = line.split(' ');
    return [1, 2, 3].map((count) => words.slice(count).join(' ')).filter(Boolean);
  });
}
