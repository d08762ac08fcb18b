import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'gherkindoc-test-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function writeTree(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A new folder that holds `files`, a map from path to content. It is removed at exit. */
export function tree(files = {}) {
  return writeTree(mkdtempSync(join(scratch, 't-')), files);
}
