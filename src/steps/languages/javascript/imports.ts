/** What JavaScript files import, and the steps that this may bring in unseen. */
import { posix } from 'node:path';
import type { Gap } from '../../definitions.js';
import { onTheWayToSteps } from '../import-ways.js';
import { featureFolders } from '../nearness.js';
import { type CodeFile, missingLibrary, type Project, unknownRunner } from '../reader.js';
import { positionOf } from '../tree-nodes.js';
import { computedImports, installedPackages } from './libraries.js';
import type { Module } from './module.js';
import { possibleGaps } from './packages.js';
import { partsOf, profilesAround } from './settings.js';
import { IS_CODE, importedFile, importedNames, importsOf } from './sources.js';

/** These tie steps to one scenario each, or have a pattern syntax of their own. */
export const OTHER_RUNNER = /^(?:jest-cucumber|@amiceli\/vitest-cucumber|yadda)(?:$|\/)/;
const NAMES_STEPS = /(?<![a-z])steps?(?![a-z])|Steps?\b|stepdef/;
const NAMES_RUNNER = /cucumber|gherkin|bdd/;
const RUNNER_ITSELF =
  /^@cucumber\/|^(?:cucumber|playwright-bdd|allure-[\w-]+)(?:$|\/)|preprocessor|tsflow|report|format|framework|screenshot|serenity|plugin-steps/;
const CODE = '*.{js,cjs,mjs,jsx,ts,cts,mts,tsx}';
const DEFINES_STEPS =
  /\b(?:Given|When|Then|defineStep|defineParameterType)[(<]|@(?:given|when|then)\(/;
/** A file that defines no step may still bring in those of a package, or of modules that it computes. */
const MAY_BRING_STEPS =
  /^(?:import |(?:module\.exports = )?require\(|export \* from )['"]|\b(?:require|import)\((?!['"])|(?:install|Steps)\(|cucumber['"]/m;

/** The code beside the features, and what the settings name. */
function startingFiles(project: Project): string[] {
  const { features } = project;
  const folders = [
    ...featureFolders(project),
    ...project.above(...features).map((folder) => `${folder}/cypress/support/step_definitions`),
  ];
  const configured = profilesAround(features, project)
    .flatMap(({ code, loaded }) => [
      ...loaded,
      ...code.filter((each) => /step|support|\*/i.test(each)),
    ])
    .map(partsOf)
    .filter(({ folder }) => !folder.includes('node_modules') && !project.holds(folder, '.'))
    .flatMap(({ folder, rest }) => [folder, ...project.find(folder, rest || `**/${CODE}`)]);
  return [...folders.flatMap((folder) => project.find(folder, `**/${CODE}`)), ...configured].filter(
    (path) => IS_CODE.test(path),
  );
}

export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const loaded = startingFiles(project);
  const imported = files.flatMap(({ path }) => importsOf(path, project));
  return [
    ...onTheWayToSteps(
      [...loaded, ...imported],
      (path) => importsOf(path, project),
      (path) => DEFINES_STEPS.test(project.peek(path)),
    ),
    ...[...loaded, ...imported].filter((path) => MAY_BRING_STEPS.test(project.peek(path))),
  ];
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
      const found = importedFile(file.path, name, project);
      if (found && paths.includes(found)) return [];
      const bringsSteps = isBare
        ? NAMES_STEPS.test(name) || NAMES_RUNNER.test(name)
        : !isLocal && NAMES_STEPS.test(name) && NAMES_RUNNER.test(name);
      const target = isLocal ? posix.join(posix.dirname(file.path), name) : name;
      if (RUNNER_ITSELF.test(name) || isGiven(target)) return [];
      return bringsSteps ? missingLibrary(name, file.path, position) : [];
    }),
  );
  const profiles = profilesAround([...project.features, ...paths], project);
  const configured = profiles.flatMap(({ path, code, loaded }) =>
    code.flatMap((each) => {
      const word = posix.relative(posix.dirname(path), each);
      const [, installed, name = ''] =
        /^(.*node_modules\/)?((?:@[\w.-]+\/)?[\w.-]+)/.exec(word) ?? [];
      const bringsSteps =
        !RUNNER_ITSELF.test(name) &&
        (NAMES_STEPS.test(word) || (NAMES_RUNNER.test(name) && word.includes('*')));
      const isLoaded = loaded.includes(each) || (installed && word.includes('*'));
      if (!(bringsSteps || isLoaded) || isGiven(name)) return [];
      const manifests = project.named(/^package\.json$/, project.above(path));
      const isPackage =
        installed || manifests.some((file) => project.peek(file).includes(`"${name}": "`));
      if (!isPackage) return [];
      return bringsSteps ? missingLibrary(name, path) : possibleGaps(name, path, paths, project);
    }),
  );
  const isForRunner = (path: string): boolean =>
    [DEFINES_STEPS, MAY_BRING_STEPS].some((sign) => sign.test(project.peek(path))) ||
    importedNames(path, project).some((name) => NAMES_RUNNER.test(name)) ||
    /(?:^|\/)support\//.test(path);
  // Whatever an import binds, it runs the module.
  const reached = new Set([...paths.filter(isForRunner), ...startingFiles(project)]);
  for (const path of reached) for (const each of importsOf(path, project)) reached.add(each);
  const possible = [...reached].flatMap((path) =>
    importedNames(path, project)
      .filter((name) => !isGiven(name))
      .flatMap((name) => possibleGaps(name, path, paths, project)),
  );
  const installed = modules.flatMap((module) =>
    installedPackages(module)
      .filter(({ name }) => !RUNNER_ITSELF.test(name) && !isGiven(name))
      .map(({ name, node }) => missingLibrary(name, module.file.path, positionOf(node))),
  );
  return [
    ...imported,
    ...installed,
    ...configured,
    ...possible,
    ...modules.flatMap(computedImports),
  ];
}
