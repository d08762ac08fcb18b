/** The scenarios as a needs.json, which sphinx-needs reads with `needimport`. */

import { directive } from '../markup/rst/blocks.js';
import { oneLine } from '../markup/rst/inline.js';
import type { MatchedResults } from '../results/results.js';
import { scenarioStatus } from '../results/totals.js';
import type { Scenario } from '../suite/feature.js';
import { idsOf, usesOfIds } from '../suite/ids.js';
import { labelOf, nameKey, placedTarget } from '../suite/names.js';
import { shortHash } from '../suite/page-names.js';
import { featuresOf, type Suite } from '../suite/suite.js';
import { type Placed, scenariosOf } from '../suite/walk.js';
import { append } from '../support/collections.js';
import { placeOf } from './coverage.js';
import { type Coverage, OWN_NEED_TAG } from './requirements.js';

/** Only `needimport`'s `:version:` option would ask for it. */
const VERSION = '1';

export function needsJson(
  suite: Pick<Suite, 'root' | 'unfiltered'>,
  results?: MatchedResults,
  coverage?: Coverage,
): object {
  const links = new Map<Scenario, string[]>();
  for (const { requirement, scenarios } of coverage?.requirements ?? []) {
    for (const { block } of scenarios) append(links, block, requirement.id);
  }
  const features = featuresOf(suite.root);
  const uses = usesOfIds(features);
  // A filter may hide some of an outline's Examples, and a failure among them still counts.
  const wholes = new Map(
    featuresOf(suite.unfiltered)
      .flatMap((feature) => [...scenariosOf(feature)])
      .map((placed) => [placeOf(placed), placed.block]),
  );
  const needs = features
    .flatMap((feature) => [...scenariosOf(feature)])
    .map((placed) => {
      const { feature, block } = placed;
      const id = needId(
        placed,
        idsOf(block).find((key) => uses.get(key)?.length === 1),
      );
      const whole = wholes.get(placeOf(placed)) ?? block;
      const need = {
        id,
        type: 'test',
        title: inert(nameKey(labelOf(block))),
        status: results && scenarioStatus(whole, results.features.get(feature.source)),
        tags: [OWN_NEED_TAG],
        links: links.get(block)?.sort() ?? [],
        content: contentOf(placed),
      };
      return [id, need];
    });
  return {
    current_version: VERSION,
    versions: { [VERSION]: { needs: Object.fromEntries(needs) } },
  };
}

/** It fits the default `needs_id_regex`, and a hash keeps apart what that makes alike. */
function needId(placed: Placed, key: string | undefined): string {
  if (key === undefined) return `SC__${shortHash(placedTarget(placed), 12).toUpperCase()}`;
  const plain = key.replace(/[^a-z0-9]/g, '_');
  const isExact = /^[a-z0-9][a-z0-9-]+$/.test(key);
  return `SC_${isExact ? plain : `${plain}_${shortHash(key)}`}`.toUpperCase();
}

/** sphinx-needs would evaluate `[[…]]`, `<<…>>` and `<{…}>`. A word joiner stops it, and shows as nothing. */
function inert(text: string): string {
  return text.replace(/\[(?=\[)|<(?=[<{])/g, '$&\u2060');
}

function contentOf(placed: Placed<Scenario>): string {
  const steps = placed.block.steps.map(
    ({ keyword, spaced, text }) => `${keyword}${spaced ? ' ' : ''}${text}`,
  );
  const lines = [`# ${placeOf(placed)}`, ...steps].map(oneLine);
  return directive('code-block', 'text', {}, lines).join('\n');
}
