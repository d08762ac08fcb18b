/** Every message that the sources ask a catalog for. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { STATUSES } from '../../src/markup/statuses.js';
import { ROOT } from './files.js';

const SOURCES = ['src/**/*.ts', 'sphinx_ext/gherkindoc{,_book}/**/*.{py,html}'];
const LITERAL = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g;
/** Literals joined by `+`, or in Python by nothing. */
const MESSAGE = new RegExp(`(?:${LITERAL.source})(?:\\s*\\+?\\s*(?:${LITERAL.source}))*`, 'g');
const CALL = new RegExp(
  `(?:\\b(?:_|translate|translatable)|translator\\([^()]*\\))\\(\\s*(${MESSAGE.source})`,
  'g',
);
const LIST = new RegExp(`for_scripts\\(((?:\\s*(?:${MESSAGE.source}),?)+)`, 'g');

/** These reach `_` in a variable: statuses, kinds of objects, names of indices, definitions. */
const COMPUTED = [
  ...STATUSES.map((status) => status.replace('-', ' ')),
  ...['feature', 'rule', 'background', 'scenario', 'examples', 'step', 'tag', 'topic'],
  ...['Features and scenarios', 'Tags', 'Topics', 'scenarios', 'tags', 'topics'],
  ...['Defined', 'Defined as {pattern}', 'Defined in {place}', 'Defined as {pattern} in {place}'],
];

function textOf(source: string): string {
  const parts = source.match(LITERAL) ?? [];
  const unescaped = (_: string, letter: string): string => (letter === 'n' ? '\n' : letter);
  return parts.map((part) => part.slice(1, -1).replace(/\\(.)/g, unescaped)).join('');
}

export function messagesInSources(): string[] {
  const found = globSync(SOURCES, { cwd: ROOT }).flatMap((name) => {
    const text = readFileSync(join(ROOT, name), 'utf8');
    const listed = [...text.matchAll(LIST)].flatMap(([, list]) => list.match(MESSAGE) ?? []);
    return [...[...text.matchAll(CALL)].map(([, message]) => message), ...listed].map(textOf);
  });
  return [...new Set([...found, ...COMPUTED])].sort();
}
