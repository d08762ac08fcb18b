import { join } from 'node:path';
import iconv from 'iconv-lite';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadConfiguration } from '../../src/config/config-file.js';
import { readReports } from '../../src/results/formats/index.js';
import { readBookIgnore, readFeatureBook } from '../../src/suite/featurebook.js';
import { askHooks } from '../../src/suite/hooks/index.js';
import { readTagDictionary } from '../../src/suite/read-tag-dictionary.js';
import { decode, decodeSettings, encodingLabel } from '../../src/support/decode.js';
import { openText } from '../../src/support/decode-stream.js';
import { ROOT, tree } from '../helpers/files.js';

const FIXTURES = join(ROOT, 'test', 'fixtures', 'encodings');
const CASES = {
  cp1251: ['@срочно', 'Нужно к выпуску', 'Пекарня'],
  gbk: ['@紧急', '发布前必须通过', '面包店'],
  shift_jis: ['@性能', '速さを測る一覧表', 'パン屋の予定表'],
  cp949: ['@긴급', '똠양꿍 주문 확인', '동네 빵집'],
};
const russian = (text) => iconv.encode(text, 'cp1251');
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

test('Western settings need no option, and those of other Latin encodings get a warning', () => {
  for (const encoding of [undefined, 'cp1251', 'gbk']) {
    const meanings = readTagDictionary(
      join(FIXTURES, 'latin1', 'tags.properties'),
      'a',
      never,
      encoding,
    );
    assert.is(meanings.get('@qualité'), 'Contrôlé à la sortie du four');
  }
  for (const text of ['Größe – 5 €', '¿Añadir opción?', 'Validação é “rápida”', 'Blåbær på øya']) {
    assert.is(decodeSettings(iconv.encode(text, 'cp1252'), 'a', never), text);
  }
  const others = [
    ['cp1250', 'Płatność kartą'],
    ['cp1250', 'Před vydáním ověřit'],
    ['cp1254', 'Yayından önce geçmeli'],
    ['cp1253', 'Επείγον'],
    ['koi8-r', 'да'],
    ['big5', '緊急'],
    ['cp850', 'Größe'],
  ];
  for (const [encoding, text] of others) {
    const bytes = iconv.encode(text, encoding);
    assert.is(decodeSettings(bytes, 'a', never, encoding), text);
    assert.match(
      collected((report) => decodeSettings(bytes, 'a', report)).problems.join(),
      'encoding',
      text,
    );
  }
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
  assert.is(await title('c.mjs'), 'Bread');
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
  assert.is(decode(Buffer.from('\x1b$B%Q%s\x1b(B'), 'a', never), 'パン');
  const stale = collected((report) => decode(Buffer.from('# encoding: cp1251\nХлеб'), 'a', report));
  assert.match(stale.problems[0], /^warning 1: .*looks like UTF-8/);
  const damaged = Buffer.concat([Buffer.from('Свежий хлеб на полке\n'), Buffer.of(0xff)]);
  assert.match(
    collected((report) => decode(damaged, 'a', report, 'cp1251')).problems[0],
    /^error 2: .*utf-8/,
  );
});

test('a file of any size is decoded alike, and a stray byte costs only a warning', async () => {
  const streamed = async (bytes, encoding) => {
    const { result, problems } = collected((report) =>
      openText(join(tree({ a: bytes }), 'a'), 'a', report, encoding),
    );
    let text = '';
    for await (const chunk of (await result)()) text += chunk;
    return [text, ...problems.map((problem) => problem.split(':')[0])];
  };
  const long = `${'-\n'.repeat(50_000)}x${'똠'.repeat(400_000)}`;
  for (const encoding of ['utf8', 'utf16le', 'cp949']) {
    const [text, ...problems] = await streamed(iconv.encode(long, encoding), 'cp949');
    assert.equal([text === long, problems], [true, []], encoding);
  }
  const stray = Buffer.concat([Buffer.from(long), Buffer.of(0xff)]);
  assert.equal((await streamed(stray)).slice(1), ['warning 50001']);
  assert.equal(await streamed(Buffer.from('\ncaf\xe9', 'latin1')), ['\ncafé', 'warning 2']);
});

test('a setting of a letter or two follows the named encoding, or gets a warning', () => {
  const texts = {
    cp1251: ['я', 'API с UI'],
    cp866: ['Да'],
    cp1253: ['η API'],
    big5: ['急', '許'],
    shift_jis: ['表', '要', 'API用'],
    cp949: ['똠', '빵'],
    'iso-8859-2': ['Błąd', 'Sürgős'],
  };
  for (const [name, meanings] of Object.entries(texts)) {
    for (const text of meanings.map((meaning) => `a=${meaning}\n`)) {
      const bytes = iconv.encode(text, name);
      assert.is(decodeSettings(bytes, 'x', never, name), text);
      const messages = [];
      decodeSettings(bytes, 'x', ({ message }) => messages.push(message));
      assert.match(messages.join(), 'encoding', text);
    }
  }
  for (const text of ['a=à faire', 'a=5 €', 'a=20 °C', 'a=où', 'a=l’été', 'a=QUALITÉ']) {
    assert.is(decodeSettings(iconv.encode(text, 'cp1252'), 'x', never), text);
  }
});

test("Python's and Java's names of encodings are known", () => {
  assert.equal(
    ['iso2022_jp', 'utf_16_le', 'x-windows-949', 'windows-932', 'MS874', 'latin9'].map(
      encodingLabel,
    ),
    ['iso-2022-jp', 'utf-16le', 'euc-kr', 'shift_jis', 'windows-874', 'iso-8859-15'],
  );
});

test("a script's comments may be in any encoding, wherever they stand", async () => {
  const folder = tree({
    'a.mjs': russian('export default { /* имя */ tocName: "a" };// не "b"\n'),
    'b.mjs': Buffer.concat([russian('// я\n'), Buffer.from('export default { tocName: "Хлеб" };')]),
    'c.mjs': russian('export default { tocName: `\n// Хлеб\n` };'),
  });
  assert.equal(await loadConfiguration('a.mjs', folder), { tocName: 'a' });
  assert.equal(await loadConfiguration('b.mjs', folder), { tocName: 'Хлеб' });
  assert.match(await refusal(loadConfiguration('c.mjs', folder)), 'encoding');
});

test("an ignore file's guessed encoding holds if it spells the names of files", async () => {
  const patterns = { '.featurebookignore': iconv.encode('größe/\naño*\n', 'cp1252') };
  const folder = tree({ ...patterns, 'größe/a.feature': '', 'a/años.feature': '' });
  assert.is((await readBookIgnore(folder, false))('größe', true), true);
  assert.match(await refusal(readBookIgnore(tree(patterns), false)), 'encoding');
});

test('a report that its encoding breaks gets the cause named', async () => {
  const report = '[{"uri": "a.feature", "name": "予定表", "elements": []}]';
  const cwd = tree({ 'r.json': iconv.encode(report, 'shift_jis') });
  const messages = [];
  const note = ({ message }) => messages.push(message);
  await readReports(['r.json'], { cwd, attachmentFolder: cwd }, note);
  assert.match(messages.join('; '), /encoding was guessed.*not valid JSON/);
});

test.run();
