/** Settles what behave's step files leave to each other: matchers, types and nested steps. */
import { dirname, posix } from 'node:path';
import { HOLE, type PatternSyntax } from '../../definitions.js';
import { registerType } from '../custom-types.js';
import type { BehaveSuite } from './behave-suites.js';
import type { PythonDefinition } from './definition.js';
import type { PythonFile } from './files.js';
import { environmentBefore, filesOf } from './imports.js';
import type { MatcherChange, PythonModule } from './module.js';
import type { BehaveSettings } from './settings.js';

const SYNTAXES = new Map<string, PatternSyntax>([
  ['parse', 'parse'],
  ['cfparse', 'cfparse'],
  ['re', 'behave-regex'],
  ['re0', 'python-regex-prefix'],
  ['cucumber_expressions', 'cucumber-expression'],
]);

/** The definitions of each file, with the readings of those that are behave's. */
export function settledDefinitions(
  modules: ReadonlyMap<PythonFile, PythonModule>,
  suites: readonly BehaveSuite[],
  { release }: BehaveSettings,
): Map<PythonFile, PythonDefinition[]> {
  const lastMatchers = new Map<string, string>();
  for (const module of modules.values()) {
    const last = module.matcherChanges.at(-1)?.matcher;
    if (last) lastMatchers.set(posix.basename(module.file.code.path, '.py'), last);
  }
  const given = [...modules.keys()].filter((file) => file.given);
  const typed = [...modules.values()].filter(({ types }) => types.length > 0);
  const nestedSteps = [...modules.values()]
    .flatMap((module) => module.nestedScripts)
    .flatMap(stepsIn);

  const settled = (module: PythonModule): PythonDefinition[] => {
    const { file } = module;
    const loading = suites.filter(({ loads }) => loads.has(file));
    const types = new Map<string, string | undefined>();
    // Suites may each give a type's name their own meaning.
    const isForeign = (other: PythonFile): boolean =>
      loading.length > 0 &&
      !loading.some(({ loads, loaders }) => loads.has(other) || loaders.length > 0) &&
      suites.some(({ loads }) => loads.has(other));
    for (const other of typed.filter((each) => !isForeign(each.file))) {
      for (const [name, pattern] of other.types) registerType(types, name, pattern);
    }
    const environments = new Set(
      loading.length > 0
        ? loading.map(({ environment }) => environment)
        : (file.given ? [file] : given).map(environmentBefore),
    );
    // A module that is only imported starts with the matcher of whatever imports it.
    const isRun =
      loading.length > 0
        ? loading.some(({ folder }) => folder === dirname(file.absolute))
        : file.given;
    const inherited = isRun
      ? []
      : [...modules.values()].flatMap((each) => changesBeforeImport(each, file));
    const defaults = [...environments].flatMap((environment) => {
      const setUp = environment && modules.get(environment);
      return matchersAfter(setUp ? changesIn(setUp, lastMatchers) : [], ['parse']);
    });
    const changes = [...inherited, ...changesIn(module, lastMatchers)];
    const own = module.definitions.filter(({ isCovered }) => !isCovered?.());
    return own.map(({ definition, offset }): PythonDefinition => {
      if (definition.runner !== 'behave') return definition;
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
      // Before 1.3, `parse` and `cfparse` are blind to letter case.
      const blind = readings.map((each) => (each.types ? { ...each, flags: 'i' } : each));
      if (release)
        return { ...definition, readings: release === 'old' ? blind : readings, nestedSteps };
      return { ...definition, readings, oldReadings: blind, nestedSteps };
    });
  };
  return new Map(Array.from(modules, ([file, module]) => [file, settled(module)]));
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
