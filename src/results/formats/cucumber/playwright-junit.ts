/** Playwright's JUnit XML, for the test files that playwright-bdd makes from features. */
import type { WrittenCase } from '../../report-format.js';
import { recordedFileLabels, writtenFileLabels } from '../file-labels.js';
import type { JunitDialect } from '../junit.js';
import { junitOutcome } from '../junit-verdict.js';
import { alias, namedCase, namedFormat, ONLY_TESTS } from '../named-case.js';
import { fillInTurn } from '../spelling.js';

const GENERATED_FILE = /(?<=\.feature)\.spec\.[cm]?[jt]s$/;
const TITLE_FORMAT = /^\s*title-format:(.*)/m;

/** For the rows that `examplesTitleFormat` names, which the feature file does not show. */
const ANY_ROW = '\x01';
const NUMBERED = / › (?:Example|[^›]*:) #\d+$/;

const format = namedFormat(
  {
    partIsOneFile: true,
    ofWritten(written) {
      const { feature, rule, scenario } = written;
      return rowTitles(written).flatMap((title) => {
        const name = [feature.name, rule?.name, scenario.name, title].filter(Boolean).join(' › ');
        return writtenFileLabels(feature).map((label) => alias(label, name));
      });
    },
    ofRecorded({ name }, { uri }) {
      const names = [name, name.replace(/^\[[^\]]*\] /, '')];
      const outlines = NUMBERED.test(name)
        ? []
        : names.map((each) => each.replace(/ › [^›]*$/, ` › ${ANY_ROW}`));
      return [...names, ...outlines].flatMap((each) =>
        recordedFileLabels(uri, each.split(' › ')[0]).map((label) => alias(label, each)),
      );
    },
  },
  ONLY_TESTS,
);

/** From a comment above the table, a name with placeholders, or else the row's number. */
function rowTitles({ scenario, row }: WrittenCase): string[] {
  if (!row) return [''];
  const table = scenario.examples[Number.parseInt(row.id, 10) - 1];
  const templates = [
    ...(table?.comments ?? []).flatMap(({ text }) => TITLE_FORMAT.exec(text)?.[1]?.trim() ?? []),
    ...[row.tableName, scenario.name].filter((name) => name.includes('<')),
  ];
  if (templates.length === 0) templates.push(ANY_ROW);
  templates.push('Example #<_index_>', `${table?.keyword}: #<_index_>`);
  const cells = [...row.cells, String(row.index + 1)];
  return templates.map(fillInTurn({ header: [...row.header, '_index_'], cells }));
}

export const playwrightJunit: JunitDialect = {
  title: "Playwright's JUnit XML",
  read(testCase) {
    const { name, className, suite } = testCase;
    if (!GENERATED_FILE.test(className)) return undefined;
    const recorded = namedCase(name, junitOutcome(testCase), { inFileOrder: true });
    return {
      format,
      uri: className.replace(GENERATED_FILE, ''),
      project: suite.attributes.hostname || undefined,
      recorded,
    };
  },
};
