// The least that any generator on the official parser can do: start, read, parse, and write one
// file of the same size for each feature. Usage: node test/bench/floor.mjs <folder> <empty folder>
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AstBuilder, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';

const [input, output] = process.argv.slice(2);
mkdirSync(output, { recursive: true });
const names = readdirSync(input, { recursive: true }).filter((name) => name.endsWith('.feature'));
for (const [index, name] of names.entries()) {
  const text = readFileSync(join(input, name), 'utf8');
  new Parser(new AstBuilder(() => ''), new GherkinClassicTokenMatcher()).parse(text);
  writeFileSync(join(output, `${index}.rst`), text);
}
