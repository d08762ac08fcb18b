/** JUnit XML with a test case for each step, from cucumber-jvm 1 and converters of Cucumber JSON. */

import { dialects } from '@cucumber/gherkin';
import type { RecordedStep } from '../../recorded-run.js';
import type { ReportFormat } from '../../report-format.js';
import { worseOf } from '../../status.js';
import type { JunitParts } from '../junit.js';
import { junitOutcome } from '../junit-verdict.js';
import type { KeptText } from '../kept-text.js';
import { alias, filledName, namedCase } from '../named-case.js';
import { scaled } from '../outcomes.js';
import type { PlacedCase } from '../run-builder.js';
import { opensWithKeyword } from '../step-lines.js';
import { childrenOf, type ReportElement } from '../xml-report.js';
import { blindSpotOf, LISTING_FORMAT } from './junit.js';

/** As in `bread-prices;one-loaf`. A row may add its table and its number. */
const SCENARIO_ID = /^([^\s;]+);([^\s;]+)(?:;\S*)?$/;
const ROW = /^\|.*\|$/;
const UNSPLIT = /^(?=.*\)$)(.+?)\(((?:\| |[^():]{1,40}: ).*)\)$/;
const HOOK = /^(?:Before|After)(?: undefined)?$/;
const HEADINGS = new Set(Object.values(dialects).flatMap(({ scenario }) => scenario));

const squeezed = (name: string): string => name.toLowerCase().replace(/[\s_,'!-]+/g, '');

/** A title or a row needs no feature here, since the steps show which case it is. */
const format: ReportFormat = {
  ...LISTING_FORMAT,
  naming: {
    ofWritten(written) {
      const { feature, scenario, row } = written;
      const titles = [filledName(written), scenario.name].map(squeezed);
      return [
        ...titles.map((title) => alias(squeezed(feature.name), title)),
        alias('', squeezed(row ? `|${row.cells.join('|')}|` : scenario.name)),
      ];
    },
    ofRecorded: ({ name }, { name: feature }) => [alias(squeezed(feature), squeezed(name))],
  },
};

export const stepCases: JunitParts = { isPart, join };

/** The scenario that the suite or the class of a test case is named after. */
function holderOf(element: ReportElement): [feature: string, title: string] | [] {
  const [{ parent }, { className }] = [element, namesOf(element)];
  const [, feature = '', id] =
    SCENARIO_ID.exec(parent?.attributes.name ?? '') ?? SCENARIO_ID.exec(className) ?? [];
  const [, heading = '', title] = /^(.{1,40}?): (.+)/.exec(className) ?? [];
  if (id) return [feature, id];
  if (title && HEADINGS.has(heading)) return ['', title];
  return ROW.test(className) ? ['', className] : [];
}

/** Where a name has a bracket, Surefire 2.12 gives `name(class)` for the class, and cuts the name. */
function namesOf({ attributes }: ReportElement): { name: string; className: string } {
  const { name = '', classname = '' } = attributes;
  const isUnsplit = name !== classname && classname.startsWith(`${name}(`);
  const [, own = name, holder = classname] = (isUnsplit && UNSPLIT.exec(classname)) || [];
  return { name: own.trim(), className: holder.trim() };
}

const nameOf = (element: ReportElement): string => namesOf(element).name;
const keyOf = (element: ReportElement): string => holderOf(element).join(';');

function isStep(element: ReportElement): boolean {
  const [[, title], name] = [holderOf(element), nameOf(element)];
  return title !== undefined && opensWithKeyword(name) && squeezed(name) !== squeezed(title);
}

/** A step, a hook, or the verdict that cucumber-jvm adds to the steps. */
function isPart(element: ReportElement): boolean {
  if (holderOf(element).length === 0) return false;
  const previous = element.parent?.children.at(-1);
  const followsStep = previous?.name === 'testcase' && keyOf(previous) === keyOf(element);
  return followsStep || isStep(element) || HOOK.test(nameOf(element));
}

function join(suite: ReportElement, kept: KeptText): PlacedCase[] {
  const groups: ReportElement[][] = [];
  let open = '';
  for (const element of childrenOf(suite, 'testcase')) {
    // The rows of an outline may differ in nothing but the end of their id.
    const { classname = '' } = element.attributes;
    const key = SCENARIO_ID.test(classname) ? classname : keyOf(element);
    if (key !== open) groups.push([]);
    groups.at(-1)?.push(element);
    open = key;
  }
  return groups.map((parts) => scenarioOf(parts, kept));
}

function scenarioOf(parts: readonly ReportElement[], kept: KeptText): PlacedCase {
  const [featureName = '', title = ''] = parts[0] ? holderOf(parts[0]) : [];
  const timed = parts.map((element) => ({
    element,
    outcome: {
      ...junitOutcome({ element, kept }),
      milliseconds: scaled(element.attributes.time, 1000),
    },
  }));
  const steps = timed
    .filter(({ element }) => isStep(element))
    .map(({ element, outcome }): RecordedStep => {
      return { keyword: '', text: kept.name(nameOf(element)), outcome, definitions: [] };
    });
  const worst = timed.map(({ outcome }) => outcome).reduce(worseOf);
  const isOfStep = steps.some(({ outcome }) => outcome.status === worst.status);
  const verdict = {
    ...worst,
    message: isOfStep ? undefined : worst.message,
    milliseconds: steps.reduce((sum, { outcome }) => sum + (outcome.milliseconds ?? 0), 0),
  };
  return {
    format,
    uri: featureName || (parts[0]?.parent?.attributes.name ?? ''),
    featureName,
    blindSpot: parts[0]?.parent && blindSpotOf(parts[0].parent),
    recorded: namedCase(kept.name(title), verdict, { steps }),
  };
}
