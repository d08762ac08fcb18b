/** Leaves out what tags rule out. Kept steps are the same objects as before. */
import { UsageError } from '../support/diagnostic.js';
import type { Feature, Rule, Scenario, Tag } from './feature.js';
import { type FeatureFile, type Folder, listsPages } from './suite.js';

/** Judges all the tags that apply, inherited ones too, each with its `@`. */
export type TagTest = (tags: readonly string[]) => boolean;

export interface TagFilters {
  readonly includeTags?: readonly string[];
  readonly excludeTags?: readonly string[];
  /** A Cucumber tag expression. */
  readonly tags?: string;
}

export function withAt(tag: string): string {
  return (tag.startsWith('@') ? tag : `@${tag}`).normalize('NFC');
}

/** Undefined when nothing is filtered. */
export async function tagTest(filters: TagFilters): Promise<TagTest | undefined> {
  const included = new Set(filters.includeTags?.map(withAt));
  const excluded = new Set(filters.excludeTags?.map(withAt));
  const expression = filters.tags?.trim() ? await expressionTest(filters.tags) : undefined;
  if (!expression && included.size + excluded.size === 0) return undefined;
  return (tags) =>
    !tags.some((tag) => excluded.has(tag)) &&
    (included.size === 0 || tags.some((tag) => included.has(tag))) &&
    (expression?.(tags) ?? true);
}

async function expressionTest(text: string): Promise<TagTest> {
  const { parse } = await import('@cucumber/tag-expressions');
  try {
    const expression = parse(text.normalize('NFC'));
    // The `@` may be left out in the expression, as in the other tag options.
    return (tags) => expression.evaluate([...tags, ...tags.map((tag) => tag.slice(1))]);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Undefined when no scenario is left. */
function filterFeature(feature: Feature, test: TagTest): Feature | undefined {
  const passes = (tags: readonly Tag[]): boolean => test(tags.map(({ name }) => withAt(name)));
  const keep = (scenarios: readonly Scenario[], above: readonly Tag[]): Scenario[] =>
    scenarios.flatMap((scenario) => {
      const tags = [...above, ...scenario.tags];
      if (scenario.examples.length === 0) return passes(tags) ? [scenario] : [];
      const examples = scenario.examples.filter((table) => passes([...tags, ...table.tags]));
      return examples.length > 0 ? [{ ...scenario, examples }] : [];
    });
  return withScenarios(feature, (holder) =>
    keep(holder.scenarios, holder === feature ? feature.tags : [...feature.tags, ...holder.tags]),
  );
}

/** The feature with only the scenarios that `choose` gives for it and for each of its rules. */
export function withScenarios(
  feature: Feature,
  choose: (holder: Feature | Rule) => Scenario[],
): Feature | undefined {
  const scenarios = choose(feature);
  const rules = feature.rules
    .map((rule) => ({ ...rule, scenarios: choose(rule) }))
    .filter((rule) => rule.scenarios.length > 0);
  return scenarios.length + rules.length > 0 ? { ...feature, scenarios, rules } : undefined;
}

/** A subfolder that the filter leaves with no page vanishes, along with its introduction. */
export function filterFolder(folder: Folder, test: TagTest): Folder {
  const features = folder.features.flatMap((file): FeatureFile[] => {
    // The source of a broken file may hold scenarios that the filter would hide.
    if (!file.feature) return [{ ...file, text: undefined }];
    const feature = filterFeature(file.feature, test);
    return feature ? [{ ...file, feature, unfiltered: file.feature }] : [];
  });
  const folders = folder.folders.flatMap((child) => {
    const filtered = filterFolder(child, test);
    return listsPages(filtered) || !listsPages(child) ? [filtered] : [];
  });
  return { ...folder, features, folders };
}
