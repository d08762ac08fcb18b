import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readRequirements } from '../../src/requirements/read/index.js';
import { tree } from '../helpers/files.js';

function read(content, name = 'list.csv', columns = {}) {
  const problems = [];
  const file = join(tree({ [name]: content }), name);
  const { requirements } = readRequirements(file, name, { columns }, (each) => problems.push(each));
  return {
    requirements,
    rows: requirements.map(({ id, title }) => (title ? `${id} ${title}` : id)),
    problems: problems.map(({ line, severity, message }) => `${line} ${severity}: ${message}`),
  };
}

const ROWS = ['A-1 Café, "to go"', 'A-2 Two lines'];
const COMMAS = 'Issue key,Summary\nA-1,"Café, ""to go"""\nA-2,"Two\nlines"\n';

test('a CSV reads the same however it was saved', () => {
  const saved = [
    COMMAS,
    `\ufeff${COMMAS.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\ufeff${COMMAS}`, 'utf16le'),
    'Requirements; Q3, final\n\n;;\nID;TITLE\nA-1;Café, "to go"\n;\nA-2;Two lines;;',
    'sep=|\nkey|name\nA-1|Café, "to go"\nkey|name\n@A-2|Two lines',
    'Summary\tIssue id\tIssue Key\nCafé, "to go"\t1001\t A-1 \nTwo lines\t1002\tA-2',
    'ID\n\nid, title\nA-1, "Café, ""to go"""\nA-2, Two lines',
  ];
  for (const content of saved) {
    const { rows, problems } = read(content);
    assert.equal([rows, problems], [ROWS, []], String(content));
  }
  assert.equal(read('A-1\nA-2\n').rows, ['A-1', 'A-2']);
});

test('a row may have as many cells as a spreadsheet has columns', () => {
  const rest = (cells) => ',x'.repeat(cells - 2);
  assert.equal(read(`id,title${rest(16_384)}\nA-1,One${rest(16_384)}`).rows, ['A-1 One']);
  for (const [text, line] of [
    [`id,title${rest(16_385)}\nA-1,One`, 1],
    [`id,title\nA-1,One${rest(16_385)}`, 2],
    [`id;title\n${'A-1;One\n'.repeat(30)}A-2${';'.repeat(1_000_000)}`, 32],
  ]) {
    const { rows, problems } = read(text);
    assert.equal(
      [rows, problems],
      [[], [`${line} error: this row passes the limit of 16384 cells`]],
    );
  }
});

test('an unclear column is an error, until the option names it', () => {
  const both = 'Export\nID,Key,Title\n1,A-1,One';
  assert.equal(read(both).problems, [
    '2 error: it is unclear which column holds the ids: "ID", "Key"',
  ]);
  assert.equal(read(both, 'l.csv', { id: 'key' }).rows, ['A-1 One']);
  assert.match(read(both, 'l.csv', { id: 'Nope' }).problems[0], 'there is no column "Nope"');
  for (const text of ['Kennung;Text\nA-1;One', 'A-1;One']) {
    assert.match(read(text).problems[0], 'error: it is unclear');
    assert.equal(read(text, 'l.csv', { id: '1', title: '2' }).rows, ['A-1 One']);
  }
});

test('no row is lost in silence', () => {
  const { rows, problems } = read(
    'id,title\nA-1,"One\nmore"\n,Orphan\nA-1,Again\nMade by hand,\nTotal,2',
  );
  assert.equal(rows, ['A-1 One more']);
  assert.equal(problems.sort(), [
    '4 warning: "Orphan" has no id, so it is left out',
    '5 warning: A-1 is listed again; its first entry counts',
    '6 warning: this row is taken for a note, not for a requirement',
    '7 warning: this row is taken for a note, not for a requirement',
  ]);
  const refused = {
    'id,title\nA-1,"One\nA-2,"Two"': '2 error: a quoted cell starts here and is not closed',
    'title,id\nOne, two,A-1': '2 error: this row has more cells than the header',
    'id,title\n': 'undefined error: the list holds no requirement',
  };
  for (const [text, problem] of Object.entries(refused)) {
    assert.equal([read(text).rows, read(text).problems], [[], [problem]]);
  }
  const many = Array.from({ length: 50_001 }, (_, at) => `A-${at}`).join('\n');
  assert.match(read(many).problems[0], 'the limit is 50000');
});

test('JSON may be an array, a map, an answer of Jira or a needs.json', () => {
  const need = { id: 'A-1', title: 'One' };
  const shapes = [
    [need],
    { requirements: [{ Key: 'A-1', Summary: 'One' }], labels: [] },
    { 'A-1': 'One' },
    { 'A-1': { name: 'One' } },
    { issues: [{ id: '1001', key: 'A-1', fields: { summary: 'One' } }] },
    { current_version: '2', versions: { 1: { needs: { B: {} } }, 2: { needs: { 'A-1': need } } } },
  ];
  for (const shape of shapes) assert.equal(read(JSON.stringify(shape), 'l.json').rows, ['A-1 One']);
  const bare = read('[\n"A-1",\n7]', 'l.json').requirements;
  assert.equal(
    bare.map(({ id, line }) => `${id}:${line}`),
    ['A-1:2', '7:3'],
  );
  assert.match(read('[\n{"id": }]', 'l.json').problems[0], '2 error: this is not valid JSON');
});

test('joined exports lose no row, though their columns differ', () => {
  const joined = [
    'Summary,Key,Labels\nOne,A-1,x\nSummary,Key,Labels,Labels\nTwo,A-2,x,y',
    'Key,Summary\nA-1,One\nSummary,Key\nTwo,A-2',
    'Key,Summary\nA-1,One\nKey,Summary,URL\nA-2,Two,',
    '\ufeffsep=;\nKey;Summary\nA-1;One\n\ufeffsep=;\nKey;Summary\nA-2;Two',
    '\ufeff"Key","Summary"\n"A-1","One"\n\ufeff"Key","Summary"\n"A-2","Two"',
  ];
  for (const text of joined) {
    assert.equal([read(text).rows, read(text).problems], [['A-1 One', 'A-2 Two'], []], text);
  }
});

test('a requirement is never taken for the header, nor a title or heading for a requirement', () => {
  const typed = 'A-1,One,Requirement\nA-2,Two,Requirement\nA-3,Three,Story';
  for (const text of [typed, `Jira,What,Type\n${typed}`]) {
    assert.match(read(text).problems[0], '1 error: it is unclear');
    assert.equal(read(text, 'l.csv', { id: '1' }).rows, ['A-1', 'A-2', 'A-3']);
  }
  assert.equal(read('REQ-LOGIN,In\nREQ-OUT,Out', 'l.csv', { id: '1' }).rows, [
    'REQ-LOGIN',
    'REQ-OUT',
  ]);
  const sheets = [
    'Needs of release 2\nA-1\nA-2',
    'ID\nA-1\nA-2\nExported by Ann',
    'ID,DOC-7\nVersion,3\nID,What\nA-1,x\nA-2,y',
    'ID,ISO-9001\nA-1,x\nA-2,y',
    'ID,Owner\nPayments,\nA-1,Ann\nRefunds,\nA-2,',
  ];
  for (const text of sheets) assert.equal(read(text).rows, ['A-1', 'A-2'], text);
});

test('trees and work items keep their titles, and one page of a search is refused', () => {
  const rows = ['1 One', '2 Two'];
  assert.equal(read('ID,Title 1,Title 2\n1,One,\n2,,Two').rows, rows);
  const json = (value) => read(JSON.stringify(value), 'l.json');
  assert.equal(json([{ id: 1, title: 'One', children: [{ id: 2, title: 'Two' }] }]).rows, rows);
  const item = { id: 1, fields: { 'System.Title': 'One' }, url: 'https://t.example/_apis/1' };
  const linked = { ...item, id: 2, _links: { html: { href: 'https://t.example/2' } } };
  assert.equal(
    json({ count: 2, value: [item, linked] }).requirements.map(({ title, url }) => [title, url]),
    [
      ['One', undefined],
      ['One', 'https://t.example/2'],
    ],
  );
  const issues = [{ key: 'A-1', fields: {} }];
  assert.equal(json({ issues, total: 1, isLast: true }).rows, ['A-1']);
  for (const more of [{ total: 120 }, { isLast: false }, { nextPageToken: 'x' }]) {
    assert.match(json({ issues, ...more }).problems[0], 'error: this is only one page');
  }
});

test('only a web address becomes a link', () => {
  const { requirements } = read('id,url\nA-1,https://t.example/1\nA-2,javascript:alert(1)');
  assert.equal(
    requirements.map(({ url }) => url),
    ['https://t.example/1', undefined],
  );
});

test.run();
