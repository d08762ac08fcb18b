import type { Feature } from '../suite/feature.js';
import type { StepUse } from '../suite/walk.js';
import type { Glossary } from './glossary.js';

/** Lists each wording's uses in the order of `features`. Titles and anchors are settled before. */
export function withUsesInOrder(glossary: Glossary, features: readonly Feature[]): Glossary {
  const places = new Map(features.map((feature, place) => [feature, place]));
  const placeOf = ({ holder }: StepUse): number => places.get(holder.feature) ?? 0;
  const entries = glossary.entries.map((entry) => ({
    ...entry,
    wordings: entry.wordings.map((wording) => ({
      ...wording,
      uses: wording.uses.toSorted((a, b) => placeOf(a) - placeOf(b)),
    })),
  }));
  return { ...glossary, entries };
}
