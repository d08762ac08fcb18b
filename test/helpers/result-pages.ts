/** The small recorded runs of `fixtures/results`, and the pages that a run gives. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { generate } from '../../src/index.js';
import { ROOT, tree } from './files.js';

/** The files of a recorded run, by their paths. */
export function recordedRun(name: string): Record<string, string> {
  const folder = join(ROOT, 'test/fixtures/results', name);
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    files.map((file) => [relative(folder, file).replaceAll('\\', '/'), readFileSync(file, 'utf8')]),
  );
}

/** The pages' rST, without its escapes. */
export async function resultPages(files, results, options = {}) {
  const { pages, diagnostics } = await generate({
    cwd: tree(files),
    gherkinPath: 'features',
    results: [results].flat(),
    ...options,
  });
  const page = (name) =>
    pages.find((each) => each.name.includes(name))?.content.replaceAll('\\', '') ?? '';
  return {
    page,
    front: page('gherkin.rst'),
    overview: page('gherkin-results.rst'),
    all: pages.map(({ name }) => page(name)).join('\n'),
    messages: diagnostics.map(({ message }) => message),
  };
}
