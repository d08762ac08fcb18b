import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { _, catalogLanguages, inLanguage } from '../../src/support/words.js';
import { ROOT } from '../helpers/files.js';
import { messagesInSources } from '../helpers/messages.js';

const TRANSLATED = ['ar', 'de', 'es', 'fr', 'ja', 'pt', 'ru', 'zh'];
const MESSAGES = messagesInSources();

const catalogOf = (language) =>
  JSON.parse(readFileSync(join(ROOT, `sphinx_ext/gherkindoc/locale/${language}.json`), 'utf8'));
const formsOf = (entry) => (typeof entry === 'string' ? [entry] : Object.values(entry));
/** Some messages go into rST or HTML unescaped, so a translation may add no markup. */
const valuesAndMarkup = (text) => (text.match(/\{\w+\}|[{}*`|\\<>&\n]|_\b/g) ?? []).sort();

test('the messages of TypeScript, Python and templates are all found', () => {
  for (const message of ['What changed', 'Tagged:', 'Skip to the content', '{count} found']) {
    assert.ok(MESSAGES.includes(message), message);
  }
  assert.equal(catalogLanguages(), [...TRANSLATED, 'en'].sort());
});

for (const language of TRANSLATED) {
  test(`${language} has every message, and no other`, () => {
    const own = Object.keys(catalogOf(language));
    const missing = MESSAGES.filter((message) => !own.includes(message));
    const unused = own.filter((message) => !MESSAGES.includes(message));
    assert.equal({ missing, unused }, { missing: [], unused: [] });
  });
}

for (const language of catalogLanguages()) {
  test(`${language} keeps each message's values, and has the language's plural forms`, () => {
    const rules = new Intl.PluralRules(language);
    const needed = new Set(Array.from({ length: 200 }, (_, count) => rules.select(count)));
    for (const [message, entry] of Object.entries(catalogOf(language))) {
      for (const form of formsOf(entry)) {
        assert.equal(valuesAndMarkup(form), valuesAndMarkup(message), form);
      }
      if (typeof entry === 'string') continue;
      assert.match(message, '{count}');
      assert.equal(Object.keys(entry).sort(), [...needed.add('other')].sort(), message);
    }
  });
}

test('a count picks its form, and a value is never read as a message', () => {
  const uses = (count) => _('{count} uses', { count });
  assert.equal([1, 2].map(uses), ['1 use', '2 uses']);
  assert.equal(
    inLanguage('ru_RU', () => [21, 3, 11].map(uses)),
    ['21 использование', '3 использования', '11 использований'],
  );
  assert.is(
    inLanguage('uk', () => uses(21)),
    '21 uses',
  );
  assert.is(
    _('{names} and {count} more', { names: '{count} $&', count: 2 }),
    '{count} $& and 2 more',
  );
});

test.run();
