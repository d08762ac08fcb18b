/** Links to features and scenarios, on these pages or on their own site. */
import type { Feature, Scenario } from '../suite/feature.js';
import { labelInWhole, labelOf, placedTarget, targetOf } from '../suite/names.js';
import type { Placed } from '../suite/walk.js';
import type { Markup } from './markup.js';
import { externalLink } from './rst/inline.js';

export function featureLink(
  feature: Feature,
  markup: Markup,
  title: string = labelInWhole(feature),
): string {
  if (feature.url) return externalLink(title, feature.url);
  return markup.link({ kind: 'feature', target: targetOf(feature), title });
}

export function scenarioLink(placed: Placed<Scenario>, markup: Markup, row?: number): string {
  const title = labelOf(placed.block);
  if (placed.block.url) return externalLink(title, placed.block.url);
  return markup.link({ kind: 'scenario', target: placedTarget(placed), title, row });
}
