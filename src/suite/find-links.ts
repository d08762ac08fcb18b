/** Where tags and steps link to, and what folders are called, by hooks and `--tag-url`. */

import type { Report } from '../support/diagnostic.js';
import { isSafeUrl } from '../support/urls.js';
import type { Feature, Step } from './feature.js';
import { askHooks, type HookOptions } from './hooks/index.js';
import type { Links } from './links.js';
import { allFolders, type Folder, featuresOf } from './suite.js';
import { tagUrlRule } from './tag-url.js';
import { allBlocks, stepHolders } from './walk.js';

/** What a hook gets for a step: And and But take the keyword of their type. */
function stepQuestion({ type, text }: Step): string {
  return `${type.charAt(0).toUpperCase()}${type.slice(1)} ${text}`;
}

function stepsOf(feature: Feature): Step[] {
  return [...stepHolders(feature)].flatMap(({ block }) => block.steps);
}

export interface LinkOptions extends HookOptions {
  readonly tagUrl?: readonly string[];
}

export async function findLinks(
  root: Folder,
  settings: LinkOptions,
  report: Report,
): Promise<Links> {
  const features = featuresOf(root);
  const tags = (): string[] =>
    features.flatMap(allBlocks).flatMap((block) => block.tags.map(({ name }) => name.slice(1)));
  const rules = (settings.tagUrl ?? []).map((rule) => tagUrlRule(rule, tags()));
  const answers = await askHooks(settings, (hook) => {
    if (hook === 'urlFromStep') return features.flatMap(stepsOf).map(stepQuestion);
    if (hook === 'displayNameFromDir') {
      const untitled = allFolders(root).filter((f) => !f.title && f.introductions.length === 0);
      return untitled.map(({ name }) => name);
    }
    return tags();
  });
  for (const urls of [answers.urlFromTag, answers.urlFromStep]) {
    for (const [text, url] of urls) {
      if (isSafeUrl(url)) continue;
      urls.delete(text);
      const message = `a hook's URL for "${text}" would run a script, so it is no link`;
      report({ path: root.path, severity: 'warning', message });
    }
  }
  return {
    tagUrl: (tag) =>
      rules.map((rule) => rule(tag.slice(1))).find(Boolean) ??
      (answers.urlFromTag.get(tag.slice(1))?.trim() || undefined),
    stepUrl: (step) =>
      (answers.urlFromStep.size > 0 && answers.urlFromStep.get(stepQuestion(step))?.trim()) ||
      undefined,
    folderTitle: (folder) => answers.displayNameFromDir.get(folder.name)?.trim() || undefined,
  };
}
