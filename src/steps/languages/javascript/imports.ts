/** What JavaScript files import, and the steps that this may bring in unseen. */
import { posix } from 'node:path';
import type { Gap } from '../../definitions.js';
import { missingLibrary, type Project, unknownRunner } from '../reader.js';
import { positionOf } from '../tree-nodes.js';
import type { Module } from './module.js';

/** These tie steps to one scenario each, or have a pattern syntax of their own. */
const OTHER_RUNNER = /^(?:jest-cucumber|@amiceli\/vitest-cucumber|yadda)(?:$|\/)/;
const NAMES_STEPS = /(?<![a-z])steps?(?![a-z])|Steps?\b|stepdef/;
const NAMES_RUNNER = /cucumber|gherkin|bdd/;
const RUNNER_ITSELF =
  /^@cucumber\/|^(?:cucumber|playwright-bdd|allure-[\w-]+)(?:$|\/)|preprocessor|tsflow|report|format|framework|screenshot|serenity|plugin-steps/;
const SETTINGS = ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml'].map((ending) => `cucumber.${ending}`);

export function importGaps(modules: readonly Module[], project: Project): Gap[] {
  const paths = modules.map(({ file }) => file.path);
  const isGiven = (name: string): boolean => {
    // A package's scope, or an alias such as `@/` or `~/`, need not be a folder.
    const tail = `/${name.replace(/^(?:\.\.?\/|[@~#][^/]*\/)+|\.[cm]?[jt]sx?$/g, '')}`;
    return paths.some((path) => `/${path}`.includes(`${tail}/`) || `/${path}`.includes(`${tail}.`));
  };
  const imported = modules.flatMap(({ file, imports }) =>
    imports.flatMap(({ name, node, isBare }) => {
      const position = positionOf(node);
      if (OTHER_RUNNER.test(name)) return unknownRunner(file.path, position);
      const isLocal = name.startsWith('.');
      const bringsSteps = isBare
        ? NAMES_STEPS.test(name) || NAMES_RUNNER.test(name)
        : !isLocal && NAMES_STEPS.test(name) && NAMES_RUNNER.test(name);
      const target = isLocal ? posix.join(posix.dirname(file.path), name) : name;
      if (!bringsSteps || RUNNER_ITSELF.test(name) || isGiven(target)) return [];
      return missingLibrary(name, file.path, position);
    }),
  );
  const configured = SETTINGS.flatMap((name) => project.load(name) ?? []).flatMap(
    ({ path, text }) =>
      [...text.matchAll(/node_modules\/((?:@[\w.-]+\/)?[\w.-]+)[^\s'"]*/g)].flatMap(
        ([whole, name = '']) =>
          NAMES_STEPS.test(whole) && !isGiven(name) ? missingLibrary(name, path) : [],
      ),
  );
  return [...imported, ...configured];
}
