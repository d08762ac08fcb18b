import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { quotable } from '../../../src/changes/shown-prose.js';
import { build, collapsed, suiteOf, textOf } from './support.js';

const GLOSSARY = `\`\`\`{glossary}
:sorted:

fee
late fee
  What is *due*. <!-- secret -->

  - See [it](feature://gone.feature).
C++ : a_ |b|
\tTabbed.

undefined

.. loan
    A copy.
\`\`\``;

test('a fenced glossary defines terms, which stay text, with Markdown below them', () => {
  const suite = suiteOf();
  const { lines } = suite.document(`# Words\n\n${GLOSSARY}`);
  const html = build({ words: lines }, [], ['html', 'text'])('html/words.html');
  const parts = [...html.matchAll(/<(d[td])\b.*?<\/\1>/gs)];
  assert.equal(
    parts.map(([part, tag]) => `${tag} ${collapsed(textOf(part)).replace('¶', '')}`),
    [
      ...['dt fee', 'dt late fee', 'dd What is due. See it.'],
      ...['dt C++ : a_ |b|', 'dd Tabbed.', 'dt undefined', 'dd ', 'dt .. loan', 'dd A copy.'],
    ],
  );
  assert.match(html, '<em>due</em>');
  assert.match(suite.warnings.join(), /^a.md:10: [^,]*gone.feature/);
});

test('a definition with no term stays code', () => {
  assert.match(suiteOf().fragment('```{glossary}\n  Lost?\nfee\n```').join(), /code-block.*Lost/);
});

test('what a glossary does not show is not quoted among the changes', () => {
  const quoted = quotable(GLOSSARY, 'markdown');
  assert.match(quoted, 'What is *due*.');
  assert.not.match(quoted, /secret|gone/);
});

test.run();
