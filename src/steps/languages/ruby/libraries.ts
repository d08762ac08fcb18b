import type { CodeFile } from '../reader.js';

const BRINGS_STEPS =
  /step|.\/cucumber$|^(?:cucumber[-_](?:api|factory)|cucumber\/timecop|selenium-cucumber|spreewald\/.*)$/;
/** Gems whose `cucumber` file adds only hooks and helpers. */
const ONLY_HOOKS =
  /^(?:allure|billy|capybara|ci|database_cleaner|email_spec|knapsack|mocha|page-object|paper_trail|rspec|sauce|simplecov|site_prism|vcr|webmock)\b|^cucumber\/(?:formatter|glue|step_|core)/;

/** Whether `require name` loads steps from a file that is not among `files`. */
export function isMissingLibrary(name: string, files: readonly CodeFile[]): boolean {
  if (!BRINGS_STEPS.test(name) || ONLY_HOOKS.test(name)) return false;
  const tail = `/${name.replace(/^(?:\.*\/)+|\.rb$/g, '')}`;
  return !files.some(
    ({ path }) => `/${path}`.endsWith(`${tail}.rb`) || `/${path}`.includes(`${tail}/`),
  );
}
