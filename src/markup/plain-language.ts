import type { Feature } from '../suite/feature.js';
import { directionOf } from '../suite/languages.js';
import { directive, joinBlocks, type Lines, rawHtml } from './rst/blocks.js';

/** Stock rST has no `dir`, and plain pages come with no stylesheet. */
const RIGHT_TO_LEFT = rawHtml([
  '<style>.gherkin-rtl { direction: rtl } .gherkin-rtl :is(p, th, td) { text-align: start }',
  '.gherkin-rtl pre { direction: ltr }</style>',
]);

/**
 * Stands before a feature's title. The class `language-ar` would give `lang="ar"`, but also a
 * warning from Sphinx, which has no smart quotes for most languages.
 */
export function plainLanguage({ language }: Feature): Lines {
  if (directionOf(language) === 'ltr') return [];
  return joinBlocks([RIGHT_TO_LEFT, directive('rst-class', 'gherkin-rtl', {}, [])]);
}
