/** The traceability matrix, for a spreadsheet: a row for each requirement and scenario. */

import type { Verdict } from '../markup/markup.js';
import { type ManualResult, manualText } from '../results/pages/manual.js';
import type { Examples } from '../suite/feature.js';
import { ID_PREFIX, idTags } from '../suite/ids.js';
import { labelOf } from '../suite/names.js';
import { shortHash } from '../suite/page-names.js';
import { csvText } from '../support/csv/cells.js';
import type { OutputFile } from '../support/output-file.js';
import { _, inLanguage, translatable } from '../support/words.js';
import type { Coverage, CoverageState, CoveredRequirement, LeftOut } from './requirements.js';

const HEADER = [
  'Requirement',
  'Title',
  'URL',
  'Coverage',
  'Feature',
  'Scenario',
  'Scenario id',
  'File',
  'Line',
  'Status',
  'Note',
  'Examples',
] as const;

type Row = Partial<Record<(typeof HEADER)[number], string>>;
type TagUrl = (tag: string) => string | undefined;

// The matrix is passed on without the page, which names these problems.
const RUN_NOTE = 'The run had problems that no row shows. See the coverage page.';
const RETRY_NOTE = 'Retried: it passed only on a retry.';
const HOOK = '(outside its scenarios)';

export const STATE_TITLES: Readonly<Record<CoverageState, string>> = {
  'no-scenario': translatable('No scenario'),
  unknown: translatable('Cannot tell'),
  'not-run': translatable('Not run'),
  failing: translatable('Failing'),
  passed: translatable('Passed'),
  covered: translatable('With scenarios'),
};

/** The hash in its name shows that it is ours, even where the folder's list of files is lost. */
export function coverageFile(coverage: Coverage, tocName: string, tagUrl: TagUrl): OutputFile {
  // Programs read it, so its words are the same in every language.
  const content = inLanguage('en', () => coverageCsv(coverage, tagUrl));
  const hash = shortHash(`${tocName}\n${content}`);
  return { name: `gherkin-assets/coverage-${hash}.csv`, content };
}

/** Such as `Examples: Europe`. */
export function tablesLabel(tables: readonly Examples[] = []): string {
  const labels = tables.map(({ keyword, name, line }) =>
    name ? `${keyword}: ${name}` : _('{feature} (line {line})', { feature: keyword, line }),
  );
  return labels.join(', ');
}

export function whyLeftOut({ reason }: LeftOut): string {
  if (reason === 'no-id') return _('It has no id.');
  if (reason === 'repeated') return _('An earlier entry has the same id.');
  if (reason === 'note') return _('It is taken for a note, a heading or a total.');
  return _('Needs of this type are not taken for requirements.');
}

function coverageCsv({ list, requirements, hasRunProblems }: Coverage, tagUrl: TagUrl): string {
  const covered = requirements.flatMap((each): Row[] => {
    const { id, title, url = tagUrl(`@${id}`) } = each.requirement;
    const own = { Requirement: id, Title: title, URL: url, Coverage: STATE_TITLES[each.state] };
    const note = hasRunProblems && each.state === 'passed' && RUN_NOTE;
    const parts = partsOf(each);
    return (parts.length > 0 ? parts : [{}]).map((part: Row) => ({
      ...own,
      ...part,
      Note: [part.Note, note].filter(Boolean).join(' '),
    }));
  });
  const leftOut = list.leftOut.map(
    (each): Row => ({
      Title: each.text,
      Coverage: 'Left out',
      Note: `${each.line ? `Line ${each.line} of the list. ` : ''}${whyLeftOut(each)}`,
    }),
  );
  const rows = [...covered, ...leftOut].map((row) => HEADER.map((name) => row[name] ?? ''));
  return csvText([HEADER, ...rows]);
}

function manualNote(each: ManualResult): string {
  return [each.row, each.status, manualText(each)].filter(Boolean).join(': ');
}

function partsOf({ scenarios, features, hidden }: CoveredRequirement): Row[] {
  const result = (verdict: Verdict | undefined, manual: readonly ManualResult[] = []): Row => ({
    Status: verdict?.status,
    Note: [verdict?.retried && verdict.status === 'passed' && RETRY_NOTE, ...manual.map(manualNote)]
      .filter(Boolean)
      .join('\n'),
  });
  return [
    ...scenarios.map(({ feature, block, examples, verdict, manual }) => ({
      Feature: labelOf(feature),
      Scenario: labelOf(block),
      'Scenario id': idTags(block)[0]?.name.slice(ID_PREFIX.length),
      File: feature.source,
      Line: String(block.line),
      Examples: tablesLabel(examples),
      ...result(verdict, manual),
    })),
    ...features.map(({ feature, verdict }) => ({
      Feature: labelOf(feature),
      Scenario: HOOK,
      File: feature.source,
      Line: String(feature.line),
      ...result(verdict),
    })),
    ...hidden.map(({ verdict }) => ({
      Scenario: '(left out by the tag filters)',
      ...result(verdict),
    })),
  ];
}
