/** Leaves out what tags rule out. Kept steps are the same objects as before. */
import { UsageError } from '../support/diagnostic.js';
import type { Feature, Rule, Scenario, Tag } from './feature.js';
import {
  allFolders,
  type FeatureFile,
  type Folder,
  featureFiles,
  featuresOf,
  listsPages,
  type Suite,
} from './suite.js';
import { allBlocks, scenariosOf } from './walk.js';

/** Each operator may nest the expression one level deeper, and the library recurses. */
const MAX_OPERATORS = 2_000;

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
  if (!hasTagFilter(filters)) return undefined;
  const included = new Set(filters.includeTags?.map(withAt));
  const excluded = new Set(filters.excludeTags?.map(withAt));
  const expression = filters.tags?.trim() ? await expressionTest(filters.tags) : undefined;
  return (tags) =>
    !tags.some((tag) => excluded.has(tag)) &&
    (included.size === 0 || tags.some((tag) => included.has(tag))) &&
    (expression?.(tags) ?? true);
}

/** On the top page, for when the run's list is lost. The page is published, so it names no tag. */
export const FILTER_MARK = '.. These pages hide scenarios or tags, as .gherkindoc records.';

export function hasTagFilter({ tags, includeTags, excludeTags }: TagFilters): boolean {
  return Boolean(tags?.trim() || includeTags?.length || excludeTags?.length);
}

async function expressionTest(text: string): Promise<TagTest> {
  const expression = await parseExpression(text);
  // The `@` may be left out in the expression, as in the other tag options.
  return (tags) => expression.evaluate([...tags, ...tags.map((tag) => tag.slice(1))]);
}

export async function parseExpression(
  text: string,
): Promise<{ evaluate(tags: string[]): boolean }> {
  const operators = text.split(/[\s()]+/).filter((word) => /^(?:and|or|not)$/.test(word)).length;
  if (operators > MAX_OPERATORS) {
    throw new UsageError(
      `the tag expression is nested too deep: it has ${operators} operators; the limit is ${MAX_OPERATORS}`,
    );
  }
  const { parse } = await import('@cucumber/tag-expressions');
  try {
    return parse(text.normalize('NFC'));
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
  const kept = withScenarios(feature, (holder) =>
    keep(holder.scenarios, holder === feature ? feature.tags : [...feature.tags, ...holder.tags]),
  );
  if (!kept) return undefined;
  // A feature's own Examples belong to its outlines.
  const hasOutline = [...scenariosOf(kept)].some(({ block }) => block.outline);
  return hasOutline ? kept : { ...kept, examples: [] };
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

/**
 * A folder whose features are all hidden loses what tells of them: its title, its documents and its
 * introduction. It stays only to list the broken files that may be public.
 */
export function filterFolder(folder: Folder, test: TagTest): Folder {
  const features = folder.features.flatMap((file): FeatureFile[] => {
    if (!file.feature) return isRuledOut(file, test) ? [] : [withoutQuotations(file)];
    const feature = filterFeature(file.feature, test);
    return feature ? [{ ...file, feature }] : [];
  });
  const folders = folder.folders.flatMap((child) => {
    const filtered = filterFolder(child, test);
    return listsPages(filtered) || !listsPages(child) ? [filtered] : [];
  });
  const kept = { ...folder, features, folders };
  if (!isWhollyHidden(folder, kept)) return kept;
  const { file, source, path, name } = folder;
  const withBroken = folders.filter((child) => featureFiles(child).length > 0);
  const texts = { introductions: [], documents: [] };
  return { file, source, path, name, ...texts, features, folders: withBroken };
}

function isWhollyHidden(whole: Folder, kept: Folder | undefined): boolean {
  return featureFiles(whole).length > 0 && (!kept || featuresOf(kept).length === 0);
}

/** A broken file goes unnamed when the tags at its top fail, and none of its other tags helps. */
function isRuledOut({ text, source }: FeatureFile, test: TagTest): boolean {
  if (text === undefined) return false;
  const isMarkdown = /\.md$/i.test(source);
  const lines = text
    .split('\n')
    .map((line) => (isMarkdown ? line : line.replace(/(?:^|\s)#.*/, '')).trim())
    .filter(Boolean)
    .map((line) => (/^`?@/.test(line) ? (line.match(/@[^\s@`]+/g) ?? []).map(withAt) : []));
  const end = lines.findIndex((tags) => tags.length === 0);
  const top = lines.slice(0, end < 0 ? undefined : end).flat();
  return ![[], lines.flat(), ...lines].some((tags) => test([...top, ...tags]));
}

/** A broken file may hold scenarios that the filter would hide, and its errors may quote them. */
function withoutQuotations(file: FeatureFile): FeatureFile {
  const errors = file.errors.map(({ path, line, column, severity, message }) => ({
    ...{ path, line, column, severity },
    message: message.replace(/".*[^:]"|<.*>/s, '…'),
  }));
  return { ...file, text: undefined, errors };
}

/** The absolute paths of the subfolders that the filters hide, and of the files that they cut. */
export function hiddenPaths({ root, unfiltered }: Pick<Suite, 'root' | 'unfiltered'>): string[] {
  if (root === unfiltered) return [];
  const folders = new Map(allFolders(root).map((folder) => [folder.file, folder]));
  const shown = new Map(featureFiles(root).map(({ file, feature }) => [file, feature]));
  return [
    ...allFolders(unfiltered)
      .slice(1)
      .filter((folder) => isWhollyHidden(folder, folders.get(folder.file))),
    ...featureFiles(unfiltered).filter(
      ({ file, feature }) => !feature || !isShownWhole(feature, shown.get(file)),
    ),
  ].map(({ file }) => file);
}

export function isShownWhole(whole: Feature, shown: Feature | undefined): boolean {
  return shown !== undefined && allBlocks(shown).length === allBlocks(whole).length;
}
