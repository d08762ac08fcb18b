/** What JavaScript files import, and the steps that this may bring in unseen. */
import { posix } from 'node:path';
import type { Gap } from '../../definitions.js';
import { featureFolders } from '../nearness.js';
import { type CodeFile, missingLibrary, type Project, unknownRunner } from '../reader.js';
import { positionOf } from '../tree-nodes.js';
import type { Module } from './module.js';
import { partsOf, profilesAround } from './settings.js';

/** These tie steps to one scenario each, or have a pattern syntax of their own. */
const OTHER_RUNNER = /^(?:jest-cucumber|@amiceli\/vitest-cucumber|yadda)(?:$|\/)/;
const NAMES_STEPS = /(?<![a-z])steps?(?![a-z])|Steps?\b|stepdef/;
const NAMES_RUNNER = /cucumber|gherkin|bdd/;
const RUNNER_ITSELF =
  /^@cucumber\/|^(?:cucumber|playwright-bdd|allure-[\w-]+)(?:$|\/)|preprocessor|tsflow|report|format|framework|screenshot|serenity|plugin-steps/;
const CODE = '*.{js,cjs,mjs,jsx,ts,cts,mts,tsx}';
const RELATIVE_IMPORT = /\b(?:from|import|require)[ (]*['"](\.[^'"]*)['"]/g;
const ENDINGS = ['', '.js', '.ts', '.cjs', '.mjs', '.jsx', '.tsx', '/index.js', '/index.ts'];
const MAY_LEAD_TO_STEPS =
  /\b(?:Given|When|Then|defineStep|defineParameterType)[(<]|@(?:given|when|then)\(|^(?:import |require\(|export \* from )['"]/m;

/** The code beside the features, what the settings name, and what these files import. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const { features } = project;
  const folders = [
    ...featureFolders(project),
    ...project.above(...features).map((folder) => `${folder}/cypress/support/step_definitions`),
  ];
  const configured = profilesAround(features, project)
    .flatMap(({ code }) => code.filter((each) => /step|support|\*/i.test(each)))
    .map(partsOf)
    .filter(({ folder }) => !folder.includes('node_modules') && !project.holds(folder, '.'))
    .flatMap(({ folder, rest }) => [folder, ...project.find(folder, rest || `**/${CODE}`)]);
  const imported = files.flatMap(({ path, text }) =>
    [...text.matchAll(RELATIVE_IMPORT)].flatMap(([, name = '']) => {
      const target = project.pathOf(posix.dirname(path), name);
      return [...ENDINGS.map((ending) => target + ending), target.replace(/js$/, 'ts')];
    }),
  );
  return [
    ...folders.flatMap((folder) => project.find(folder, `**/${CODE}`)),
    ...configured,
    ...imported,
  ].filter(
    (path) => /(?<!\.d)\.[cm]?[jt]sx?$/.test(path) && MAY_LEAD_TO_STEPS.test(project.peek(path)),
  );
}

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
  const profiles = profilesAround([...project.features, ...paths], project);
  const configured = profiles.flatMap(({ path, code }) =>
    code.flatMap((each) => {
      const word = posix.relative(posix.dirname(path), each);
      const [, installed, name = ''] =
        /^(.*node_modules\/)?((?:@[\w.-]+\/)?[\w.-]+)/.exec(word) ?? [];
      const bringsSteps = NAMES_STEPS.test(word) || (NAMES_RUNNER.test(name) && word.includes('*'));
      if (!bringsSteps || RUNNER_ITSELF.test(name) || isGiven(name)) return [];
      const manifests = project.named(/^package\.json$/, project.above(path));
      const isPackage =
        installed || manifests.some((file) => project.peek(file).includes(`"${name}": "`));
      return isPackage ? missingLibrary(name, path) : [];
    }),
  );
  return [...imported, ...configured];
}
