/** A scenario as `gherkin.json` has it, but for what only a site knows: its address and results. */

import { fingerprintsOf } from '../changes/fingerprint.js';
import { type ProseFormat, quotable } from '../changes/shown-prose.js';
import type { Block, Examples, Scenario, Step } from '../suite/feature.js';
import { ID_PREFIX, idsOf } from '../suite/ids.js';
import type { ExamplesRecord, ScenarioRecord, StepRecord } from '../suite/manifest.js';
import { nameKey, placedTarget, targetOf } from '../suite/names.js';
import { proseFormatOf } from '../suite/prose-format.js';
import { allTags, backgroundSteps, type Placed } from '../suite/walk.js';

const NO_RESULT = { status: null, retried: false, manual: false } as const;

/** A description in Markdown or rST keeps its markup, which only Sphinx takes off. */
export function scenarioRecord(placed: Placed<Scenario>, format: ProseFormat): ScenarioRecord {
  const { feature, rule, block } = placed;
  const fingerprints = fingerprintsOf(placed, format);
  const descriptionOf = ({ description }: Block): string[] =>
    quotable(description?.text ?? '', proseFormatOf(feature, format))
      .split('\n')
      .filter((line) => line.trim());
  const examplesRecord = (table: Examples): ExamplesRecord => ({
    name: table.name,
    keyword: table.keyword,
    line: table.line,
    tags: tagNames(table.tags),
    description: descriptionOf(table),
    header: table.rows[0]?.cells ?? [],
    rows: table.rows.slice(1).map(({ cells, line }) => ({
      cells,
      fingerprint: fingerprints.rows.get(line) ?? null,
      ...NO_RESULT,
    })),
  });
  const shared = block.outline ? feature.examples : [];
  return {
    name: block.name,
    keyword: block.keyword,
    target: placedTarget(placed),
    parent: targetOf(feature, rule),
    source: feature.source,
    line: block.line,
    ids: idsOf(block).map((key) => ID_PREFIX + key),
    url: null,
    tags: tagNames(allTags(placed)),
    description: descriptionOf(block),
    ...NO_RESULT,
    feature: feature.name,
    rule: rule?.name ?? null,
    outline: block.outline,
    fingerprint: fingerprints.scenario,
    background: backgroundSteps(placed).map(stepRecord),
    steps: block.steps.map(stepRecord),
    examples: block.examples.map(examplesRecord),
    ...(shared.length > 0 && { sharedExamples: shared.map(examplesRecord) }),
  };
}

function tagNames(tags: Block['tags']): string[] {
  return [...new Set(tags.map(({ name }) => nameKey(name)))];
}

function stepRecord({ keyword, spaced, text, arguments: given }: Step): StepRecord {
  const table = given.flatMap((each) => (each.kind === 'table' ? each.rows : []));
  const docString = given.findLast((each) => each.kind === 'docstring');
  return {
    keyword: spaced ? `${keyword} ` : keyword,
    text,
    ...(table.length > 0 && { table: table.map(({ cells }) => cells) }),
    ...(docString && { docString: docString.content }),
    ...(docString?.mediaType && { mediaType: docString.mediaType }),
  };
}
