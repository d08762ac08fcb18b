/** Definitions that apply only under some tags, or in one feature or scenario. */
import { parse } from '@cucumber/tag-expressions';
import type { Scenario } from '../../suite/feature.js';
import { type Placed, scenariosOf } from '../../suite/walk.js';
import type { Scope, StepDefinition } from '../definitions.js';

/** What a scope is held against while one scenario, or one block of its Examples, runs. */
interface Setting {
  readonly tags: string[];
  readonly feature: string;
  readonly scenario: string;
}

export function inScope(definition: Pick<StepDefinition, 'scopes'>, holder: Placed): boolean {
  return (
    !definition.scopes?.length ||
    settingsOf(holder).some((setting) => conditionsMet(definition, setting) >= 0)
  );
}

/** The matches that compete, for each setting in which the holder's steps run. None is empty. */
export function narrowestInScope(matching: StepDefinition[], holder: Placed): StepDefinition[][] {
  if (!matching.some(({ scopes }) => scopes?.length)) return matching.length > 0 ? [matching] : [];
  return settingsOf(holder)
    .map((setting) => {
      const met = matching.map((definition) => conditionsMet(definition, setting));
      const most = Math.max(0, ...met);
      return matching.filter((_, index) => met[index] === most);
    })
    .filter((group) => group.length > 0);
}

/** playwright-bdd takes tags from the names of folders and files too. */
export function tagsInPath(path: string): string[] {
  return path.includes('node_modules') ? [] : (path.match(/@[^\s./\\@()]+/g) ?? []);
}

/** One scenario may be held against hundreds of suites. */
const settings = new WeakMap<Placed, Setting[]>();

function settingsOf(holder: Placed): Setting[] {
  const found = settings.get(holder) ?? findSettings(holder);
  settings.set(holder, found);
  return found;
}

function findSettings(holder: Placed): Setting[] {
  const { feature, rule, block } = holder;
  const served: Placed<Scenario>[] =
    block.kind === 'scenario'
      ? [{ ...holder, block }]
      : [...scenariosOf(feature)].filter((scenario) => !rule || scenario.rule === rule);
  const pathTags = tagsInPath(feature.path);
  return (served.length > 0 ? served : [holder]).flatMap(({ rule, block }) => {
    const tags = [...feature.tags, ...(rule?.tags ?? []), ...block.tags];
    const examples = block.kind === 'scenario' ? block.examples : [];
    return (examples.length > 0 ? examples.map((each) => each.tags) : [[]]).map((own) => ({
      tags: [...[...tags, ...own].map(({ name }) => name), ...pathTags],
      feature: feature.name,
      scenario: block.name,
    }));
  });
}

/** The number of conditions in the narrowest scope that holds, or -1 if none does. */
function conditionsMet({ scopes }: Pick<StepDefinition, 'scopes'>, setting: Setting): number {
  if (!scopes?.length) return 0;
  const sizes = scopes
    .filter((scope) => holds(scope, setting))
    .map(({ tags, feature, scenario }) => [tags, feature, scenario].filter(Boolean).length);
  return Math.max(-1, ...sizes);
}

function holds({ tags, feature, scenario, isUntagged }: Scope, setting: Setting): boolean {
  const isNamed = (wanted: string | undefined, name: string): boolean =>
    !wanted || wanted.toLowerCase() === name.toLowerCase();
  return (
    !(isUntagged && setting.tags.length > 0) &&
    isNamed(feature, setting.feature) &&
    isNamed(scenario, setting.scenario) &&
    (!tags || hasTags(tags, setting.tags))
  );
}

const parsed = new Map<string, ReturnType<typeof parse>>();

function hasTags(expression: string, tags: string[]): boolean {
  try {
    const tree = parsed.get(expression) ?? parse(expression);
    parsed.set(expression, tree);
    return tree.evaluate(tags);
  } catch {
    // A scope that cannot be read must not make a step undefined.
    return true;
  }
}
