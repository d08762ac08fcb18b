import { readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Report, reasonOf } from '../model/diagnostic.js';
import { prepareDrafts, writeAtomically } from './atomic.js';
import { contentOf, type Manifest, manifestName } from './ownership.js';
import type { Destination, Plan } from './plan.js';

/**
 * Carries a plan out, and returns the names that it wrote or removed. It stops at the first
 * failure. The manifest lists new files before they exist and stale ones until they are gone, so
 * the next run mends whatever an interrupted one left.
 */
export function commit(plan: Plan, { folder, path }: Destination, report: Report): Set<string> {
  const done = new Set<string>();
  let current = '';
  const save = (manifest: Manifest): void => {
    current = manifestName(manifest);
    const text = `${JSON.stringify(manifest, undefined, 1)}\n`;
    if (contentOf(join(folder, current))?.toString() !== text) {
      writeAtomically(folder, current, text);
    }
  };
  try {
    prepareDrafts(folder);
    save({
      ...plan.after,
      files: [...new Set([...plan.before.files, ...plan.after.files])].sort(),
    });
    plan.displaced.forEach(save);
    for (const file of plan.changed) {
      current = file.name;
      writeAtomically(
        folder,
        current,
        'content' in file ? file.content : readFileSync(file.copyFrom),
      );
      done.add(current);
    }
    for (current of plan.stale) {
      rmSync(join(folder, current), { force: true });
      removeEmptyParents(folder, current);
      done.add(current);
    }
    save(plan.after);
  } catch (error) {
    report({
      path: current ? `${path}/${current}` : path,
      severity: 'error',
      message: `cannot be written: ${reasonOf(error)}`,
      hint: 'the pages that are there are whole, and the next run writes the rest',
    });
  }
  return done;
}

function removeEmptyParents(folder: string, name: string): void {
  try {
    for (let parent = dirname(name); parent !== '.'; parent = dirname(parent)) {
      rmdirSync(join(folder, parent));
    }
  } catch {
    // It still holds something.
  }
}
