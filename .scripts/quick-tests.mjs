// A quick test runs in its own process: it does not start the command, and it does not import, even
// through other test files, the helper that starts Python or the one that starts a browser.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const SLOW_HELPERS = ['test/helpers/python.ts', 'test/helpers/browser.ts'];
const IMPORT = /(?:from |import\()'(\.[^']+)\.js'/g;
const STARTS_COMMAND = /\bcli(?:Under)?\(/;

/** `file` is named from `root`, with `/`. */
export function isQuick(file, root) {
  if (STARTS_COMMAND.test(readFileSync(join(root, file), 'utf8'))) return false;
  const reached = new Set([file]);
  for (const each of reached) {
    if (!each.startsWith('test/') || !existsSync(join(root, each))) continue;
    for (const [, path] of readFileSync(join(root, each), 'utf8').matchAll(IMPORT)) {
      reached.add(posix.join(posix.dirname(each), `${path}.ts`));
    }
  }
  return !SLOW_HELPERS.some((helper) => reached.has(helper));
}
