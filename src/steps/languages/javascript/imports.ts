/** What JavaScript files import, and the steps that this may bring in unseen. */
import { posix } from 'node:path';
import type { Gap } from '../../definitions.js';
import { missingLibrary, type Project, unknownRunner } from '../reader.js';
import { partsOf, type Source } from '../source.js';

export interface Import {
  readonly name: string;
  readonly source: Source;
  readonly offset: number;
  /** Whether it is imported only for what it does, and gives no name. */
  readonly isBare: boolean;
}

/** These tie steps to one scenario each, or have a pattern syntax of their own. */
const OTHER_RUNNER = /^(?:jest-cucumber|@amiceli\/vitest-cucumber|yadda)(?:$|\/)/;
const NAMES_STEPS = /(?<![a-z])steps?(?![a-z])|Steps?\b|stepdef/;
const NAMES_RUNNER = /cucumber|gherkin|bdd/;
const RUNNER_ITSELF =
  /^@cucumber\/|^(?:cucumber|playwright-bdd|allure-[\w-]+)(?:$|\/)|preprocessor|tsflow|report|format|framework|screenshot|serenity|plugin-steps/;
const SETTINGS = ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml'].map((ending) => `cucumber.${ending}`);

export function importsOf(source: Source): Import[] {
  return [...source.find('ImportDeclaration', 'CallExpression')].flatMap((node) => {
    const isCall = node.name === 'CallExpression';
    if (isCall && source.textOf(node.firstChild) !== 'require') return [];
    const literal = (isCall ? node.getChild('ArgList') : node)?.getChild('String');
    if (!literal) return [];
    const isBare = isCall
      ? node.parent?.name === 'ExpressionStatement'
      : partsOf(node)[1]?.name === 'String';
    return { name: source.textOf(literal).slice(1, -1), source, offset: node.from, isBare };
  });
}

export function importGaps(
  imports: readonly Import[],
  paths: readonly string[],
  project: Project,
): Gap[] {
  const isGiven = (name: string): boolean => {
    // A package's scope, or an alias such as `@/` or `~/`, need not be a folder.
    const tail = `/${name.replace(/^(?:\.\.?\/|[@~#][^/]*\/)+|\.[cm]?[jt]sx?$/g, '')}`;
    return paths.some((path) => `/${path}`.includes(`${tail}/`) || `/${path}`.includes(`${tail}.`));
  };
  const imported = imports.flatMap(({ name, source, offset, isBare }) => {
    const position = source.positionOf(offset);
    if (OTHER_RUNNER.test(name)) return unknownRunner(source.path, position);
    const isLocal = name.startsWith('.');
    const bringsSteps = isBare
      ? NAMES_STEPS.test(name) || NAMES_RUNNER.test(name)
      : !isLocal && NAMES_STEPS.test(name) && NAMES_RUNNER.test(name);
    const target = isLocal ? posix.join(posix.dirname(source.path), name) : name;
    if (!bringsSteps || RUNNER_ITSELF.test(name) || isGiven(target)) return [];
    return missingLibrary(name, source.path, position);
  });
  const configured = SETTINGS.flatMap((name) => project.load(name) ?? []).flatMap(
    ({ path, text }) =>
      [...text.matchAll(/node_modules\/((?:@[\w.-]+\/)?[\w.-]+)[^\s'"]*/g)].flatMap(
        ([whole, name = '']) =>
          NAMES_STEPS.test(whole) && !isGiven(name) ? missingLibrary(name, path) : [],
      ),
  );
  return [...imported, ...configured];
}
