/** The traceability matrix, for a spreadsheet: a row for each requirement and scenario. */

import { ID_PREFIX, idTags } from '../suite/ids.js';
import { labelOf } from '../suite/names.js';
import { shortHash } from '../suite/page-names.js';
import type { OutputFile } from '../support/output-file.js';
import { translatable } from '../support/words.js';
import type { Coverage, CoverageState } from './requirements.js';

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
];

// The matrix is passed on without the page, which names these problems.
const RUN_NOTE = 'The run had problems that no row shows. See the coverage page.';

export const STATE_TITLES: Readonly<Record<CoverageState, string>> = {
  'no-scenario': translatable('No scenario'),
  unknown: translatable('Cannot tell'),
  'not-run': translatable('Not run'),
  failing: translatable('Failing'),
  passed: translatable('Passed'),
  covered: translatable('With scenarios'),
};

// A spreadsheet that expects another separator starts a cell after that one too.
const FORMULA_START = /(^|[;\t\n\r])(?=[ "]*[=+\-@＝＋－＠])/g;

/** The hash in its name shows that it is ours, even where the folder's list of files is lost. */
export function coverageFile(coverage: Coverage, tocName: string): OutputFile {
  const content = coverageCsv(coverage);
  const hash = shortHash(`${tocName}\n${content}`);
  return { name: `gherkin-assets/coverage-${hash}.csv`, content };
}

function coverageCsv({ requirements, hasRunProblems }: Coverage): string {
  const rows = requirements.flatMap(
    ({ requirement: { id, title, url }, state, scenarios, hidden }) => {
      const parts = [
        ...scenarios.map(({ feature, block, status }) => {
          const own = idTags(block)[0]?.name.slice(ID_PREFIX.length);
          return [
            labelOf(feature),
            labelOf(block),
            own,
            feature.source,
            String(block.line),
            status,
          ];
        }),
        ...hidden.map(({ status }) => ['', '(left out by the tag filters)', '', '', '', status]),
      ];
      const note = hasRunProblems && state === 'passed' ? RUN_NOTE : '';
      return (parts.length > 0 ? parts : [[]]).map((part) => [
        id,
        title,
        url,
        STATE_TITLES[state],
        ...part,
        note,
      ]);
    },
  );
  const lines = [HEADER, ...rows].map((row) =>
    HEADER.map((_, at) => cell(row[at] ?? '')).join(','),
  );
  // Without the mark, Excel reads UTF-8 in the system's code page.
  return `\ufeff${lines.join('\r\n')}\r\n`;
}

function cell(text: string): string {
  const inert = text.trim().replace(FORMULA_START, "$1'");
  return /[",;\t\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
