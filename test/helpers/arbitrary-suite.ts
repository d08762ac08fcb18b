/** Feature files that hold arbitrary text in every place that Gherkin has for it. */
import fc from 'fast-check';

const MARKUP = [
  ...'` `` * ** _ __ | \\ \\\\ < > <n> : :: - -- --- . ... " \' & # ~ ! @ % $ [ ] ( ) { }'.split(
    ' ',
  ),
  ...'= ==== + ; , / ^ ? >>> 1. #. a) (i) [1]_ |x| `a`_ :ref:`a` &amp; &#34; </pre> {}'.split(' '),
  ...['.. ', '.. note:: ', '.. _a: ', ' : ', '. . .', '- ', ' 5 ', ' <a>', '"a b"', "'a'", '$&'],
  ...['\\u{41}', '\\u{}', '\\u{', 'u{9}', '\\n', '\\ ', 'https://a.test/b_', 'a@b.test', 'word'],
];
const CONTROLS = [...'\x01\x08\x1a\x1b\x1c\x1d\x1e\x1f\x7f\x80\x9f\xad\u200b\u200d\u202e\ufffd'];
const SPACES = [...' \t\v\f\x85\xa0\u1680\u2003\u2028\u2029\u202f\u205f\u3000\ufeff\u2423', '  '];
const SCRIPTS = [
  '🥒',
  '👩‍👩‍👧',
  '𝒳',
  'e\u0301',
  '\u0301',
  'é',
  '日本語',
  'שלום',
  'İ',
  'ß',
  '•',
  '—',
];

const piece = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...MARKUP) },
  { weight: 3, arbitrary: fc.constantFrom(' ', 'a', 'B', '7') },
  { weight: 2, arbitrary: fc.constantFrom(...SPACES) },
  { weight: 2, arbitrary: fc.constantFrom(...CONTROLS, ...SCRIPTS) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 2 }) },
);

// A zero byte makes a file binary, and the other two end a line of Gherkin.
const short = fc.array(piece, { maxLength: 6 }).map((all) => all.join('').replace(/[\0\r\n]/g, ''));

// Past the 10,000 characters that docutils allows in a line.
const long = short.map((text) => `${text}x`.repeat(Math.ceil(10_500 / (text.length + 1))));

const line = fc.oneof({ weight: 150, arbitrary: short }, { weight: 1, arbitrary: long });

const some = (arbitrary, maxLength, minLength = 0) => fc.array(arbitrary, { minLength, maxLength });

const tags = some(
  short.map((text) => `@${text.replace(/[\s\x85@#]/g, '') || 'tag'}`),
  2,
).map((names) => names.join(' '));

const description = some(line, 3).map((lines) =>
  lines.map((text) => text.replace(/^([\s\x85]*)(?=[#@|]|\* |"""|```)/, '$1x')),
);

const cell = some(line, 2, 1).map((lines) =>
  lines.map((text) => text.replace(/[\\|]/g, '\\$&')).join('\\n'),
);

const table = fc
  .integer({ min: 1, max: 3 })
  .chain((width) => some(some(cell, width, width), 3, 1))
  .map((rows) => rows.map((cells) => `| ${cells.join(' | ')} |`));

const mediaType = fc.oneof(short, fc.constantFrom('', 'json', 'python', 'text/html', 'console'));

const docString = fc
  .tuple(mediaType, some(line, 4))
  .map(([type, lines]) => [
    `"""${type}`,
    ...lines.map((text) => text.replaceAll('"""', '\\"\\"\\"')),
    '"""',
  ]);

const lines = (...parts) => fc.tuple(...parts).map((all) => all.flat(Infinity));

const step = lines(
  fc.tuple(fc.constantFrom('Given', 'When', 'Then', 'And', '*'), line).map((all) => all.join(' ')),
  fc.oneof(fc.constant([]), table, docString, lines(docString, table)),
);

const title = (keyword) =>
  lines(
    line.map((name) => `${keyword}: ${name}`),
    description,
  );

const background = lines(title('Background'), some(step, 2, 1));

const scenario = fc.oneof(
  lines(tags, title('Scenario'), some(step, 3, 1)),
  lines(tags, title('Scenario Outline'), some(step, 2, 1), tags, title('Examples'), table),
);

const rule = lines(tags, title('Rule'), some(background, 1), some(scenario, 2));

const feature = lines(
  tags,
  title('Feature'),
  some(background, 1),
  some(scenario, 3),
  some(rule, 1),
);

// A slash would start a folder.
const fileName = short.map((text) => [...text.replaceAll('/', '')].slice(0, 30).join(''));

/** The same `amount` files for the same seed, as a map from path to content. */
export function arbitrarySuite(seed, amount) {
  const files = fc.sample(fc.tuple(fileName, feature), { seed, numRuns: amount });
  return Object.fromEntries(
    files.map(([name, text], index) => [
      `features/${index}${name}.feature`,
      `${text.join('\n')}\n`,
    ]),
  );
}
