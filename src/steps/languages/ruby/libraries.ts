/** The code that Cucumber for Ruby loads besides the files that were given. */
import { posix } from 'node:path';
import type { Position } from '../../../support/diagnostic.js';
import type { Gap } from '../../definitions.js';
import { onTheWayToSteps } from '../import-ways.js';
import { featureFolders } from '../nearness.js';
import { type CodeFile, missingLibrary, type Project, possibleLibrary } from '../reader.js';
import { STEP_FREE_RUBY } from '../step-free.js';

const BRINGS_STEPS =
  /step|bdd|.[/_-]cucumber$|^(?:cucumber[-_]|cucumber\/(?:timecop|rest)|spreewald\/)/;
/** Gems whose `cucumber` file adds only hooks and helpers. */
const ONLY_HOOKS =
  /^(?:allure|billy|capybara|ci|database_cleaner|email_spec|knapsack|mocha|page-object|paper_trail|rspec|sauce|simplecov|site_prism|vcr|webmock)\b|^cucumber[-_/](?:formatter|glue|step_|core|rails|statistics|characteristics)/;
/** It also runs without Cucumber, so nothing that it loads can call `Given`. */
const RAILS_APPLICATION = /\bconfig\/environment\b/;
const LOADS = /^[ \t]*(?:require(?:_relative)?\b|load\b|Dir[.[]).*/gm;
const MAY_LEAD_TO_STEPS = /\b(?:Given|When|Then|ParameterType)\b|^\s*(?:require|load|Dir)\b/m;

/** The gap that `require name` leaves in the file `path`, if its code is neither read nor known. */
export function gapsOf(
  { name, path, position }: Required,
  files: readonly CodeFile[],
  project: Project,
): Gap[] {
  const tail = `/${name.replace(/^(?:\.*\/)+|\.rb$/g, '')}`;
  const isRead = files.some(
    (file) => `/${file.path}`.endsWith(`${tail}.rb`) || `/${file.path}`.includes(`${tail}/`),
  );
  if (isRead || ONLY_HOOKS.test(name)) return [];
  if (BRINGS_STEPS.test(name)) return [missingLibrary(name, path, position)];
  if (name === '.') {
    // A computed name mostly comes from a listing of the project's own files.
    if (/\bDir[.[](?!.*gem)/i.test(project.peek(path))) return [];
    const origin = `the files that ${path} loads as it runs`;
    return [{ path, ...position, origin, hint: 'require them by name', isRemote: true }];
  }
  const isKnown =
    STEP_FREE_RUBY.test(name) || RAILS_APPLICATION.test(name) || filesNamed(name, path, project)[0];
  return isKnown ? [] : [possibleLibrary(name, path, position)];
}

interface Required {
  readonly name: string;
  readonly path: string;
  readonly position?: Position;
}

/** The project's own files that a name or a glob in the file `path` may mean. */
function filesNamed(name: string, path: string, project: Project): string[] {
  // `File.expand_path('../x', __FILE__)` starts from the file itself.
  const roots = name.startsWith('..')
    ? [path]
    : project
        .above(...project.features)
        .flatMap((each) => ['.', 'lib', 'spec', 'test', 'support'].map((sub) => `${each}/${sub}`));
  const file = name.replace(/(?:\.rb)?$/, '.rb');
  const [, folder = '', glob] = /^([^*]+\/)(.*\*.*)$/.exec(file) ?? [];
  return [posix.dirname(path), ...roots]
    .flatMap((base) =>
      glob ? project.find(project.pathOf(base, folder), glob) : project.pathOf(base, file),
    )
    .filter((each) => project.peek(each));
}

/** The path in a line such as `require File.join(ROOT, 'lib', 'steps')`, without what is computed. */
export function pathIn(code: string): string {
  const literals = code.replace(/#\{[^}]*\}/g, '').match(/'[^']*'|"[^"]*"/g) ?? [];
  return posix.join(...literals.map((each) => each.slice(1, -1))).replace(/^\//, '');
}

export function profileFiles(project: Project): string[] {
  const folders = project
    .above(...project.features)
    .flatMap((each) => [each, `${each}/config`, `${each}/.config`]);
  return project.named(/^cucumber\.ya?ml$/, folders);
}

/** What the profiles of `cucumber.yml` load with `-r`. */
export function requiredByProfiles(project: Project): Required[] {
  return profileFiles(project).flatMap((path) =>
    Array.from(
      project.peek(path).matchAll(/(?:-r|--require)[ =]+([\w./-]+)/g),
      ([, name = '']) => ({ path, name }),
    ),
  );
}

/** What `Bundler.require` loads. An application calls it too, but only for gems that need no runner. */
export function requiredByGemfile(files: readonly CodeFile[], project: Project): Required[] {
  const loadsAll = files.some(({ text }) => /^[^#\n]*\bBundler\.require\b/m.test(text));
  return project.named(/^Gemfile$/, project.above(...project.features)).flatMap((path) =>
    [...project.peek(path).matchAll(/^[ \t]*gem\b[ (]*['"]([\w.-]+)(.*)/gm)].flatMap(
      ([, gem = '', options = '']) => {
        const [told, file] = /\brequire(?::| *=>) *\[?(?:['"]([\w./-]+)|false)/.exec(options) ?? [];
        const name = told ? file : loadsAll && gem;
        return name && (loadsAll || BRINGS_STEPS.test(name)) ? { path, name } : [];
      },
    ),
  );
}

/** The folders `cucumber` of vendored gems and plugins, which are loaded by default. */
function vendoredSupport(top: string, project: Project): string[] {
  return ['gems', 'plugins']
    .map((kind) => `${top}/vendor/${kind}`)
    .flatMap((folder) => project.namesIn(folder).map((name) => `${folder}/${name}/cucumber`));
}

/** Cucumber loads every file in `features`, such as `support/env.rb`, and what those require. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const around = project.above(...project.features);
  const suites = [
    ...featureFolders(project),
    ...project.features.flatMap(
      (path) => project.nearestWith(/^step_definitions$/, path)?.concat('/support') ?? [],
    ),
    ...around.flatMap((folder) => vendoredSupport(folder, project)),
    ...requiredByProfiles(project).flatMap(({ name }) =>
      around.map((folder) => project.pathOf(folder, name)),
    ),
  ];
  const requiredBy = (path: string): string[] =>
    project.once(`requires ${path}`, () =>
      (project.peek(path).match(LOADS) ?? [])
        .flatMap((line) => filesNamed(pathIn(line), path, project))
        .filter((each) => !RAILS_APPLICATION.test(each)),
    );
  const required = files.flatMap(({ path }) => requiredBy(path));
  return [
    ...[...new Set(suites)].flatMap((folder) => project.find(folder, '**/*.rb')),
    ...onTheWayToSteps(
      [...suites, ...required].filter((path) => path.endsWith('.rb')),
      requiredBy,
      (path) => MAY_LEAD_TO_STEPS.test(project.peek(path)),
    ),
  ];
}
