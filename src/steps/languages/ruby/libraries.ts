/** The code that Cucumber for Ruby loads besides the files that were given. */
import { posix } from 'node:path';
import { onTheWayToSteps } from '../import-ways.js';
import { featureFolders } from '../nearness.js';
import type { CodeFile, Project } from '../reader.js';

const BRINGS_STEPS =
  /step|bdd|.[/_-]cucumber$|^(?:cucumber[-_]|cucumber\/(?:timecop|rest)|spreewald\/)/;
/** Gems whose `cucumber` file adds only hooks and helpers. */
const ONLY_HOOKS =
  /^(?:allure|billy|capybara|ci|database_cleaner|email_spec|knapsack|mocha|page-object|paper_trail|rspec|sauce|simplecov|site_prism|vcr|webmock)\b|^cucumber[-_/](?:formatter|glue|step_|core|rails|statistics|characteristics)/;
const LOADS = /^[ \t]*(?:require(?:_relative)?\b|load\b|Dir[.[]).*/gm;
const MAY_LEAD_TO_STEPS =
  /\b(?:Given|When|Then|ParameterType)\b|^\s*(?:require|load|Dir).*(?:step|cucumber)/m;

/** Whether `require name` loads steps from a file that is not among `files`. */
export function isMissingLibrary(name: string, files: readonly CodeFile[]): boolean {
  if (!BRINGS_STEPS.test(name) || ONLY_HOOKS.test(name)) return false;
  const tail = `/${name.replace(/^(?:\.*\/)+|\.rb$/g, '')}`;
  return !files.some(
    ({ path }) => `/${path}`.endsWith(`${tail}.rb`) || `/${path}`.includes(`${tail}/`),
  );
}

/** The path in a line such as `require File.join(ROOT, 'lib', 'steps')`, without what is computed. */
export function pathIn(code: string): string {
  const literals = code.replace(/#\{[^}]*\}/g, '').match(/'[^']*'|"[^"]*"/g) ?? [];
  return posix.join(...literals.map((each) => each.slice(1, -1))).replace(/^\//, '');
}

/** What the profiles of `cucumber.yml` load with `-r`. */
export function requiredByProfiles(project: Project): { path: string; name: string }[] {
  const folders = project
    .above(...project.features)
    .flatMap((each) => [each, `${each}/config`, `${each}/.config`]);
  return project
    .named(/^cucumber\.ya?ml$/, folders)
    .flatMap((path) =>
      Array.from(
        project.peek(path).matchAll(/(?:-r|--require)[ =]+([\w./-]+)/g),
        ([, name = '']) => ({ path, name }),
      ),
    );
}

/** What `Bundler.require` loads under another name than the gem's. */
export function requiredByGemfile(project: Project): { path: string; name: string }[] {
  return project
    .named(/^Gemfile$/, project.above(...project.features))
    .flatMap((path) =>
      Array.from(
        project.peek(path).matchAll(/^[ \t]*gem\b.*\brequire(?::| *=>) *['"]([\w./-]+)/gm),
        ([, name = '']) => ({ path, name }),
      ),
    );
}

/** Cucumber loads every file in `features`, such as `support/env.rb`, and what those require. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const around = project.above(...project.features);
  const suites = [
    ...featureFolders(project),
    ...project.features.flatMap(
      (path) => project.nearestWith(/^step_definitions$/, path)?.concat('/support') ?? [],
    ),
    ...requiredByProfiles(project).flatMap(({ name }) =>
      around.map((folder) => project.pathOf(folder, name)),
    ),
  ];
  const requiredBy = (path: string): string[] =>
    project.once(`requires ${path}`, () =>
      (project.peek(path).match(LOADS) ?? [])
        .map(pathIn)
        .flatMap((name) => {
          // `File.expand_path('../x', __FILE__)` starts from the file itself.
          const roots = name.startsWith('..')
            ? [path]
            : around.flatMap((each) => [each, `${each}/lib`]);
          const bases = [posix.dirname(path), ...roots];
          const file = name.replace(/(?:\.rb)?$/, '.rb');
          const [, folder = '', glob] = /^([^*]+\/)(.*\*.*)$/.exec(file) ?? [];
          return bases.flatMap((base) =>
            glob ? project.find(project.pathOf(base, folder), glob) : project.pathOf(base, file),
          );
        })
        .filter((each) => project.peek(each)),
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
