import { compareText } from '../support/text.js';
import type { Background, Block, Feature, Rule, Scenario, Step, Tag } from './feature.js';

/** A background or scenario, with what it stands in. */
export interface Placed<T extends Background | Scenario = Background | Scenario> {
  readonly feature: Feature;
  readonly rule?: Rule;
  readonly block: T;
}

/** Every background and scenario, in the order of the file. */
export function* stepHolders(feature: Feature): Generator<Placed> {
  if (feature.background) yield { feature, block: feature.background };
  for (const block of feature.scenarios) yield { feature, block };
  for (const rule of feature.rules) {
    if (rule.background) yield { feature, rule, block: rule.background };
    for (const block of rule.scenarios) yield { feature, rule, block };
  }
}

export function* scenariosOf(feature: Feature): Generator<Placed<Scenario>> {
  for (const placed of stepHolders(feature)) {
    if (placed.block.kind === 'scenario') yield placed as Placed<Scenario>;
  }
}

/** The feature and every titled block in it. */
export function allBlocks(feature: Feature): Block[] {
  const blocks: Block[] = [feature, ...feature.examples, ...feature.rules];
  for (const { block } of stepHolders(feature)) {
    blocks.push(block);
    if (block.kind === 'scenario') for (const examples of block.examples) blocks.push(examples);
  }
  return blocks;
}

/** The block with what `change` makes of each block directly in it. Undefined leaves one out. */
export function withParts<Kind extends Block>(
  block: Kind,
  change: <Part extends Block>(part: Part) => Part | undefined,
): Kind {
  const whole: Block = block;
  const each = (parts: readonly Block[]): Block[] => parts.flatMap((part) => change(part) ?? []);
  return {
    ...block,
    ...('examples' in whole && { examples: each(whole.examples) }),
    ...('background' in whole && { background: whole.background && change(whole.background) }),
    ...('scenarios' in whole && { scenarios: each(whole.scenarios) }),
    ...('rules' in whole && { rules: each(whole.rules) }),
  };
}

/** The steps that run before a scenario's own. */
export function backgroundSteps({ feature, rule }: Placed<Scenario>): Step[] {
  return [...(feature.background?.steps ?? []), ...(rule?.background?.steps ?? [])];
}

/** Inherited tags, then the block's own. */
export function allTags({ feature, rule, block }: Placed): Tag[] {
  return [...feature.tags, ...(rule?.tags ?? []), ...block.tags];
}

export interface StepUse {
  readonly step: Step;
  readonly holder: Placed;
}

/** By file, then by line. */
export function usesOf(features: readonly Feature[]): StepUse[] {
  const uses: StepUse[] = [];
  for (const feature of features.toSorted((a, b) => compareText(a.source, b.source))) {
    for (const holder of stepHolders(feature)) {
      for (const step of holder.block.steps) uses.push({ step, holder });
    }
  }
  return uses;
}
