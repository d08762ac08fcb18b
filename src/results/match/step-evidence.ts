/** What a quoted step or a trace in a log shows, where the report has no list of steps. */

import type { Feature, Scenario } from '../../suite/feature.js';
import { Keywords } from '../../suite/gherkin/keywords.js';
import { memoized } from '../../support/memoized.js';
import type { RecordedCase } from '../recorded-run.js';
import type { ReportFormat, StepContent, StepTrace, WrittenCase } from '../report-format.js';
import { fitsTemplate } from './expected-cases.js';
import type { Pair } from './pair.js';

export function hasEvidence({ quotedSteps, trace }: RecordedCase): boolean {
  return quotedSteps !== undefined || trace !== undefined;
}

/** False where the report shows that the case ran with other steps than the written ones. */
export function agrees(
  recorded: RecordedCase,
  written: WrittenCase,
  format: ReportFormat,
): boolean {
  return !hasEvidence(recorded) || agreementWith(recorded, written.feature, format)(written);
}

/** What `agrees` says, for asking it of many rows of a feature. */
export function agreementWith(
  { quotedSteps = [], trace, status }: RecordedCase,
  { language }: Feature,
  format: ReportFormat,
): (written: WrittenCase) => boolean {
  const keywords = Keywords.of(language);
  const readings = memoized((line: string): string[] =>
    [line, line.slice(keywords.step(line)?.keyword.length)].map(squeezed),
  );
  const quotes = quotedSteps.map((quote) => readings(quote).map((each) => `${each}:`));
  return (written) =>
    wordingsOf(written, format).some(
      ({ steps, openings }) =>
        quotes.every((quote) =>
          quote.some((each) => openings.some((text) => each.startsWith(text))),
        ) &&
        (!trace || follows(trace, steps, status === 'passed', readings)),
    );
}

type Wording = { readonly steps: readonly StepContent[]; readonly openings: readonly string[] };

/** Each format has written cases of its own. */
const wordings = new WeakMap<WrittenCase, Wording[]>();

function wordingsOf(written: WrittenCase, format: ReportFormat): Wording[] {
  const known =
    wordings.get(written) ??
    format.spell(written).map(({ steps }) => ({
      steps,
      // Some runners quote a step of an outline as it is written.
      openings: [...steps, ...written.scenario.steps].map((step) => `${firstLine(step)}:`),
    }));
  wordings.set(written, known);
  return known;
}

function follows(
  { lines, count }: StepTrace,
  steps: readonly StepContent[],
  passed: boolean,
  readings: (line: string) => string[],
): boolean {
  // A case that did not pass may have stopped early.
  const reached = passed ? steps.length : (count ?? 1);
  if (count !== undefined && (count !== reached || count > steps.length)) return false;
  let next = 0;
  for (const { text, argument } of lines) {
    const step = steps[next];
    if (!step || !readings(text).includes(firstLine(step))) continue;
    // A value from a row may break a step's text over lines, and so part it from its argument.
    const isCompared = argument !== undefined && !step.text.includes('\n');
    if (!isCompared || squeezed(argument) === argumentOf(step)) next++;
  }
  return next >= reached;
}

function firstLine({ text }: Pick<StepContent, 'text'>): string {
  return squeezed(text.split('\n', 1)[0] ?? '');
}

function argumentOf({ docString = '', table = [] }: StepContent): string {
  return squeezed(docString + table.map((cells) => `|${cells.join('|')}|`).join(''));
}

/** Writers differ in what they pad and escape. */
export function squeezed(text: string): string {
  return text.replace(/[\s\\]+/g, '');
}

/** Outdates the pairs that their evidence contradicts, and the other rows of a reworded outline. */
export function withEvidence<Each extends Pair>(
  pairs: readonly Each[],
  format: ReportFormat,
): Each[] {
  const contradicted = new Set(
    pairs.filter(
      ({ recorded, expected: { written } }) => written && !agrees(recorded, written, format),
    ),
  );
  const reworded = new Set<Scenario>();
  for (const { recorded, expected } of contradicted) {
    const isGone = (quote: string): boolean =>
      !expected.steps.some(({ text }) => fitsTemplate(quote, text));
    if (recorded.quotedSteps?.some(isGone)) reworded.add(expected.scenario);
  }
  return pairs.map((pair) =>
    contradicted.has(pair) || reworded.has(pair.expected.scenario)
      ? { ...pair, current: false }
      : pair,
  );
}
