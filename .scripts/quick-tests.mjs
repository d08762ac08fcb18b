// The quick tests are those that do not import, even through other test files, the helper that
// starts Python or the one that starts a browser. So they need Node alone.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const SLOW_HELPERS = ['test/helpers/python.ts', 'test/helpers/browser.ts'];
const IMPORT = /(?:from |import\()'(\.[^']+)\.js'/g;

/** `file` is named from `root`, with `/`. */
export function isQuick(file, root) {
  const reached = new Set([file]);
  for (const each of reached) {
    if (!each.startsWith('test/') || !existsSync(join(root, each))) continue;
    for (const [, path] of readFileSync(join(root, each), 'utf8').matchAll(IMPORT)) {
      reached.add(posix.join(posix.dirname(each), `${path}.ts`));
    }
  }
  return !SLOW_HELPERS.some((helper) => reached.has(helper));
}
