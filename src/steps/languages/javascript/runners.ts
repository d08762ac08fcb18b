/** The runners of JavaScript, which are told apart by the package that step code imports. */
import { best } from '../../../support/collections.js';
import type { Runner, StepDefinition } from '../../definitions.js';
import { nearestToFeature } from '../nearness.js';
import type { Project } from '../reader.js';
import type { Module } from './module.js';
import { SETTINGS } from './settings.js';
import { Standing, type Suites } from './suites.js';

const CUCUMBER_JS: Runner = { name: 'cucumber-js' };

/** By default a feature loads the file or the folder of its own name, and the shared steps. */
const CYPRESS: Runner = { name: 'cypress', loadsBoth: () => false, narrow: nearestToFeature };

export interface KeywordDefinition extends StepDefinition {
  /** The function that defines it, in lower case. Only `matchKeywords` makes it count. */
  readonly keyword?: string;
}

/** Tags that one file gives to the steps of others are not followed, so they leave a tie open. */
function playwrightBdd(modules: readonly Module[], project: Project): Runner {
  const settings = project.named(SETTINGS, project.above(...project.features));
  const byKeyword = settings.some((path) => /\bmatchKeywords: *true/.test(project.peek(path)));
  const hasSharedTags = modules.some(({ file }) =>
    /\b(?:createBdd|Fixture)\b[^)]*\btags\b/.test(file.text),
  );
  return {
    name: 'playwright-bdd',
    narrow(matching: readonly KeywordDefinition[], _feature, { type, role }) {
      const typed = matching.filter(
        ({ keyword = type }) => !byKeyword || role === 'step' || keyword === type,
      );
      return typed.length > 1 && hasSharedTags ? [] : typed;
    },
  };
}

/** The runner, for a tree in which each suite has its own steps. */
export function bySuite(runner: Runner, suites: Suites): Runner {
  return {
    loadsBoth: (path, other) => suites.loadsBoth(path, other),
    ...runner,
    sees: (definition, { feature }) => suites.standingOf(definition, feature.path) > Standing.Never,
    narrow(matching, feature, step, text) {
      const own = best(matching, (each) => suites.standingOf(each, feature.path));
      return runner.narrow?.(own, feature, step, text) ?? own;
    },
  };
}

export function runnerOf(modules: readonly Module[], project: Project): Runner {
  const imported = modules.flatMap(({ imports }) => imports.map(({ name }) => name));
  if (imported.some((name) => name.includes('cypress-cucumber-preprocessor'))) return CYPRESS;
  return imported.some((name) => name.startsWith('playwright-bdd'))
    ? playwrightBdd(modules, project)
    : CUCUMBER_JS;
}
