import { join } from 'node:path';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadConfiguration } from '../../src/config/config-file.js';
import { readReports } from '../../src/results/formats/index.js';
import { readBookIgnore, readFeatureBook } from '../../src/suite/featurebook.js';
import { askHooks } from '../../src/suite/hooks/index.js';
import { readTagDictionary } from '../../src/suite/read-tag-dictionary.js';
import { decode, openText } from '../../src/support/decode.js';
import { encodingLabel } from '../../src/support/encodings.js';
import { ROOT, tree } from '../helpers/files.js';

const FIXTURES = join(ROOT, 'test', 'fixtures', 'encodings');
const CASES = {
  cp1251: ['@срочно', 'Нужно к выпуску', 'Пекарня'],
  gbk: ['@紧急', '发布前必须通过', '面包店'],
  shift_jis: ['@性能', '速さを測る一覧表', 'パン屋の予定表'],
  cp949: ['@긴급', '똠양꿍 주문 확인', '동네 빵집'],
};
const russian = (text) => Buffer.from(createSinglebyteEncoder('windows-1251')(text));
const never = (problem) => assert.unreachable(problem.message);
const refusal = (promise) =>
  promise.then(
    () => '',
    ({ message }) => message,
  );

function collected(read) {
  const problems = [];
  const result = read(({ severity, line, message }) =>
    problems.push(`${severity} ${line}: ${message}`),
  );
  return { result, problems };
}

test('a dictionary or config file is read right, or its encoding is named as the cause', async () => {
  for (const [encoding, [tag, meaning, title]] of Object.entries(CASES)) {
    const folder = join(FIXTURES, encoding);
    for (const name of ['tags.properties', 'tags.json']) {
      const meanings = readTagDictionary(join(folder, name), name, never, encoding);
      assert.equal([meanings.get(tag), meanings.has('@daily')], [meaning, true]);
      const { problems } = collected((report) =>
        readTagDictionary(join(folder, name), name, report),
      );
      assert.match(problems[0], 'encoding');
    }
    const { docProject, requireTags } = await loadConfiguration('config.json', folder, encoding);
    assert.is(docProject, title);
    assert.match(requireTags.join(), tag.slice(1));
    assert.match(
      await refusal(loadConfiguration('config.json', folder)),
      /^config.json:.*encoding/,
    );
  }
});

test('Latin-1 needs the option like any other', () => {
  const file = join(FIXTURES, 'latin1', 'tags.properties');
  const meanings = readTagDictionary(file, 'a', never, 'latin1');
  assert.is(meanings.get('@qualité'), 'Contrôlé à la sortie du four');
  assert.match(
    collected((report) => readTagDictionary(file, 'a', report)).problems[0],
    '--encoding',
  );
});

test('a config file may name its own encoding, and a module keeps its imports', async () => {
  const folder = tree({
    'a.json': russian('{"docProject": "Хлеб", "encoding": "cp1251"}'),
    'name.mjs': 'export default "!"',
    'a.mjs': russian(
      'import end from "./name.mjs"; export default { encoding: "cp1251", docProject: "Хлеб" + end }',
    ),
    'a.cjs': russian('module.exports = { docProject: "Хлеб" }'),
    'b.mjs': russian('export default { docProject: "Хлеб" }'),
    'c.mjs': russian('// Пекарня\nexport default { docProject: "Bread" }'),
  });
  const title = async (name, encoding) =>
    (await loadConfiguration(name, folder, encoding)).docProject;
  assert.is(await title('a.json'), 'Хлеб');
  assert.is(await title('a.mjs'), 'Хлеб!');
  assert.is(await title('a.cjs', 'cp1251'), 'Хлеб');
  assert.match(await refusal(title('b.mjs')), /^b.mjs:1:.*encoding/);
  assert.match(await refusal(title('c.mjs')), /^c.mjs:1:.*--encoding/);
});

test("FeatureBook's files and JavaScript hooks follow the encoding", async () => {
  const cwd = tree({
    'featurebook.json': russian('{"title": "Пекарня"}'),
    '.featurebookignore': russian('черновики/'),
    'hook.mjs': russian('export default () => "Хлеб"'),
  });
  assert.is(readFeatureBook(cwd, '.', never, 'cp1251').title, 'Пекарня');
  assert.ok((await readBookIgnore(cwd, true, 'cp1251'))('черновики', true));
  assert.match(await refusal(readBookIgnore(cwd, true)), 'encoding');
  const options = { cwd, hookTimeout: 120, displayNameFromDir: './hook.mjs', encoding: 'cp1251' };
  assert.is((await askHooks(options, () => ['a'])).displayNameFromDir.get('a'), 'Хлеб');
});

test('a file that shows its own encoding is read in it', () => {
  const code = '#!/usr/bin/python\n# vim: set fileencoding=cp1251 :\n"Хлеб"';
  assert.is(decode(russian(code), 'steps.py', never, 'gbk'), code);
  const stale = collected((report) => decode(Buffer.from('# encoding: cp1251\nХлеб'), 'a', report));
  assert.match(stale.problems[0], /^warning 1: .*looks like UTF-8/);
});

test('a file of any size is decoded alike', async () => {
  const streamed = async (bytes, encoding) => {
    const chunks = openText(join(tree({ a: Buffer.from(bytes) }), 'a'), 'a', encoding);
    if (typeof chunks !== 'function') return chunks;
    let text = '';
    for await (const chunk of chunks()) text += chunk;
    return text;
  };
  const long = `${'<\n'.repeat(50_000)}x${'똠'.repeat(400_000)}`;
  const [korean, wide] = [createMultibyteEncoder('euc-kr')(long), Buffer.from(long, 'utf16le')];
  for (const bytes of [long, Buffer.from(`\ufeff${long}`, 'utf16le'), korean]) {
    assert.ok((await streamed(bytes, 'cp949')) === long);
  }
  assert.ok((await streamed(wide, 'utf-16le')) === long);
  assert.is((await streamed(wide)).line, 1);
  assert.is(await streamed('<out>\0</out>'), '<out>\0</out>');
  assert.is((await streamed(korean)).line, 50_001);
  assert.match((await streamed('<?xml version="1.0" encoding="x"?>')).message, 'not known');
});

test("Python's and Java's names of encodings are known", () => {
  assert.equal(
    ['iso2022_jp', 'utf_16_le', 'x-windows-949', 'windows-932', 'MS874', 'latin9'].map(
      encodingLabel,
    ),
    ['iso-2022-jp', 'utf-16le', 'euc-kr', 'shift_jis', 'windows-874', 'iso-8859-15'],
  );
});

test('a report is refused with its cause, or read right', async () => {
  const report = '[{"uri": "a.feature", "name": "予定表", "elements": []}]';
  const cwd = tree({ 'r.json': Buffer.from(createMultibyteEncoder('shift_jis')(report)) });
  const messages = [];
  const note = ({ path, line, message }) => messages.push(`${path}:${line}: ${message}`);
  await readReports(['r.json'], { cwd, attachmentFolder: cwd }, note);
  assert.match(messages.join('; '), /^r.json:1: [^:]*--encoding$/);
  const options = { cwd, attachmentFolder: cwd, encoding: 'shift_jis' };
  assert.is((await readReports(['r.json'], options, never))[0].features[0].name, '予定表');
});

test.run();
