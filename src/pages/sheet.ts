/** The rows of a sheet for manual tests: what to do, for each case that the filters leave. */

import { fingerprintsOf } from '../changes/fingerprint.js';
import { quotable } from '../changes/shown-prose.js';
import { pairRows } from '../results/manual/pair.js';
import {
  type Cells,
  filledFor,
  type SheetCase,
  sheetCases,
  stampText,
} from '../results/manual/sheet.js';
import type { RecordedFeature } from '../results/recorded-run.js';
import type { Feature, Prose, Row, Step } from '../suite/feature.js';
import { featuresInOrder } from '../suite/reading-order.js';
import { featuresOf, type Suite } from '../suite/suite.js';
import { allBlocks, backgroundSteps } from '../suite/walk.js';
import { groupBy } from '../support/collections.js';
import { asText } from '../support/csv/cells.js';

/** Excel cuts a longer cell, and spills the rest into rows of its own. */
const MAX_CELL_LENGTH = 32_000;

/** `old` is an earlier sheet. Its results stay where they still hold, and its added cells always. */
export function sheetRows(suite: Suite, old: RecordedFeature | undefined): Cells[] {
  if (suite.members)
    return suite.members.flatMap((each) => (each.member.siteUrl ? [] : sheetRows(each, old)));
  const all = featuresOf(suite.unfiltered);
  const cases = sheetCases(all, fingerprintsOf, suite.descriptions);
  const alike = groupBy(cases, ({ fingerprint }) => fingerprint);
  const bySource = groupBy(cases, ({ feature }) => feature.source);
  const oldRows = new Map(
    (old ? pairRows(old, all, fingerprintsOf).rows : []).map((row) => [
      `${row.of.feature.source}:${row.of.line}`,
      row,
    ]),
  );
  return featuresInOrder(suite.root).flatMap((feature) => {
    const shown = linesOf(feature);
    return (bySource.get(feature.source) ?? [])
      .filter(({ line }) => shown.has(line))
      .map((each): Cells => {
        const { names, fingerprint, line } = each;
        const { current, recorded } = oldRows.get(`${feature.source}:${line}`) ?? {};
        const holds = current && !recorded?.unclear && !recorded?.isDoubled;
        const earlier = holds ? recorded?.sheetRow : undefined;
        return {
          ...Object.fromEntries(
            Object.entries(names).map(([key, name = '']) => [key, asText(name)]),
          ),
          'What to do': cut(instructions(each, suite.descriptions)),
          Status: earlier?.Status,
          Tester: earlier?.Tester,
          Date: earlier?.Date,
          Note: earlier?.Note,
          added: recorded?.sheetRow?.added,
          Fingerprint: stampText({ fingerprint, alike: alike.get(fingerprint)?.length ?? 1 }),
        };
      });
  });
}

function linesOf(feature: Feature): Set<number> {
  const parts = allBlocks(feature).flatMap((each) => [each, ...('rows' in each ? each.rows : [])]);
  return new Set(parts.map(({ line }) => line));
}

function instructions(each: SheetCase, descriptions: Suite['descriptions']): string {
  const { feature, rule, block, line } = each;
  const filled = filledFor(each);
  const prose = (texts: readonly (Prose | undefined)[]): string[] =>
    texts.map((text) => quotable(text?.text ?? '', feature.markdown ? 'markdown' : descriptions));
  // In Markdown with Gherkin, the prose between the steps is kept as comments.
  const between = ({ comments }: { comments: readonly Prose[] }): string[] =>
    feature.markdown ? prose(comments.filter((text) => text.line > block.line)) : [];
  const table = block.examples.find(({ rows }) => rows.some((other) => other.line === line));
  return [
    ...prose([block.description, table?.description]),
    ...between(block),
    ...prose([feature.background?.description, rule?.background?.description]),
    ...backgroundSteps(each).flatMap((step) => stepLines(step, (text) => text)),
    ...block.steps.flatMap((step) => [...between(step), ...stepLines(step, filled)]),
    ...between({ comments: block.commentsAfter ?? [] }),
    ...(block.outline ? feature.examples.flatMap(({ rows }) => rows.map(rowLine)) : []),
  ]
    .filter((text) => text.trim())
    .join('\n');
}

function stepLines(step: Step, filled: (text: string) => string): string[] {
  const data = step.arguments.flatMap((argument) =>
    argument.kind === 'table' ? argument.rows.map(rowLine) : argument.content,
  );
  return [
    `${step.keyword}${step.spaced ? ' ' : ''}${filled(step.text)}`,
    ...data.map((text) => filled(text).replace(/^/gm, '    ')),
  ];
}

function rowLine({ cells }: Row): string {
  return `| ${cells.join(' | ')} |`;
}

function cut(text: string): string {
  if (text.length <= MAX_CELL_LENGTH) return text;
  return `${text.slice(0, MAX_CELL_LENGTH)}\n… The rest is in the feature file.`;
}
