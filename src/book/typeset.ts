/** Has Typst set the book that Sphinx has written; see `typeset.py`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RunError } from '../support/diagnostic.js';
import { pythonFile } from '../support/paths.js';
import { startPython } from './child.js';
import type { BuildListener } from './events.js';

/** The structure for screen readers triples a file's size, so a book within neither limit has none. */
const MOST_TAGGED = { pages: 150, letters: 500_000 };

/** Leaves `book.pdf` in the folder, and resolves to Typst's warnings. */
export async function typeset(
  python: string,
  folder: string,
  { onNotice }: BuildListener,
): Promise<string[]> {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  await runStep(python, folder, 'survey');
  const { pages } = JSON.parse(read('survey.json'));
  const isTagged = pages <= MOST_TAGGED.pages || read('book.typ').length <= MOST_TAGGED.letters;
  if (!isTagged) {
    onNotice?.(
      `The book has ${pages} pages and is not tagged for screen readers. ` +
        `One of up to ${MOST_TAGGED.pages} pages always is.`,
    );
  }
  return runStep(python, folder, isTagged ? 'tagged' : 'untagged');
}

async function runStep(
  python: string,
  folder: string,
  step: 'survey' | 'tagged' | 'untagged',
): Promise<string[]> {
  const script = pythonFile('gherkindoc_book', 'pdf', 'typeset.py');
  const child = startPython(python, [python, script, folder, step]);
  let printed = '';
  child.process.stdout.setEncoding('utf8').on('data', (chunk) => {
    printed += chunk;
  });
  const problem = await child.ended;
  if (!problem) return printed.split(/\r?\n/).filter(Boolean);
  // Where memory runs out, the system ends a process without a word.
  const advice = problem.startsWith('it ended with') ? '; it may have run out of memory' : '';
  throw new RunError(`Typst cannot set ${join(folder, 'book.typ')}: ${problem}${advice}`);
}
