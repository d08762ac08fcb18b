import type { Feature } from './feature.js';
import type { Suite } from './suite.js';

/** The format of a feature's descriptions. `usual` is that of the whole run. */
export function proseFormatOf(
  feature: Feature,
  usual: Suite['descriptions'],
): Suite['descriptions'] {
  return feature.markdown || feature.isInBook ? 'markdown' : usual;
}
