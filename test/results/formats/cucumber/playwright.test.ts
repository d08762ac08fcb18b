import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit } from '../../../helpers/named-reports.js';
import { outline, statuses } from '../../../helpers/small-runs.js';

test("Playwright's rows take their titles from a comment, or from the keyword", async () => {
  const report = (title) => junit('features/a.feature.spec.js', [`Bread prices › Kind › ${title}`]);
  const titled = outline('a', 'rye', 'oat').replace(
    'Examples',
    '# title-format: <_index_>. <a>\nExamples',
  );
  assert.equal(await statuses(titled, report('2. oat')), ['not-run', 'passed']);
  const german =
    '# language: de\nFunktion: Bread prices\nSzenariogrundriss: Kind\n* x\nBeispiele:\n| a |\n| b |\n';
  assert.equal(await statuses(german, report('Beispiele: #1')), ['passed']);
});

test.run();
