import { readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { foldedName, PRIVATE_FOLDER } from '../suite/page-names.js';
import { type Diagnostic, hasErrors, reasonOf } from '../support/diagnostic.js';
import type { KeptFile, OutputFile } from '../support/output-file.js';
import { prepareDrafts, writeAtomically } from './atomic.js';
import { type Destination, shownName } from './destination.js';
import { plainContentOf } from './disk.js';
import { keep } from './kept.js';
import { listText, type RunList } from './lists.js';
import { isSameText } from './ownership.js';
import { type Plan, planOutput } from './plan.js';
import { whenNotOpen } from './windows.js';

/** What a run did to its folder; in a dry run, what it would do. */
export interface Committed {
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly kept: readonly KeptFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Makes the destination hold these files, unless something stands in the way of one of them. */
export function commit(
  files: readonly OutputFile[],
  destination: Destination,
  dryRun = false,
): Committed {
  const plan = planOutput(files, destination);
  const { diagnostics } = plan;
  if (hasErrors(diagnostics)) return { written: [], removed: [], kept: [], diagnostics };
  const done = new Set<string>();
  const failure = dryRun ? undefined : carryOut(plan, destination, done);
  const isDone = (name: string): boolean => !failure || done.has(name);
  return {
    written: plan.changed.map(({ name }) => name).filter(isDone),
    removed: plan.stale.filter(isDone),
    kept: plan.copies
      .filter(({ copy }) => isDone(copy))
      .map(({ name, copy, path }) => ({ name, copy, path })),
    diagnostics: failure ? [...diagnostics, failure] : diagnostics,
  };
}

/**
 * Stops at the first failure. Copies come before all else, and the list names new files before they
 * exist and stale ones until they are gone, so the next run mends whatever an interrupted one left.
 */
function carryOut(plan: Plan, destination: Destination, done: Set<string>): Diagnostic | undefined {
  const { folder } = destination;
  let current = '';
  const step = (name: string, action: () => void): void => {
    current = name;
    action();
    done.add(name);
  };
  const write = (file: OutputFile): void =>
    step(file.name, () => {
      const content = 'content' in file ? file.content : readFileSync(file.copyFrom);
      writeAtomically(folder, file.name, content);
    });
  const remove = (name: string): void =>
    step(name, () => {
      whenNotOpen(() => rmSync(join(folder, name), { force: true }));
      removeEmpty(folder, dirname(name), PRIVATE_FOLDER);
    });
  const save = (list: RunList): void => {
    const [name, content] = [list.name, Buffer.from(listText(list))];
    const stored = plainContentOf(join(folder, name));
    if (!stored || !isSameText(stored, content)) write({ name, content });
  };
  // Where the disk ignores case, removing the old spelling later would remove the new file.
  const due = new Set(plan.changed.map(({ name }) => foldedName(name)));
  const isRespelled = (name: string): boolean => due.has(foldedName(name));
  try {
    prepareDrafts(folder);
    for (const copy of plan.copies) step(copy.copy, () => keep(destination, copy));
    plan.moved.forEach(remove);
    if (plan.lists) save(plan.lists.during);
    plan.lists?.replaced.forEach(remove);
    plan.stale.filter(isRespelled).forEach(remove);
    plan.changed.forEach(write);
    plan.stale.filter((name) => !isRespelled(name)).forEach(remove);
    if (plan.lists) save(plan.lists.after);
    return undefined;
  } catch (error) {
    const copy = plan.copies.find((each) => each.copy === current);
    return {
      path: copy?.path ?? (current ? shownName(destination, current) : destination.path),
      severity: 'error',
      message: `cannot be written: ${reasonOf(error)}`,
      hint: 'the files that are there are whole, and the next run writes the rest',
    };
  } finally {
    removeEmpty(folder, PRIVATE_FOLDER);
  }
}

/** Removes a subfolder and its parents, as far as they hold nothing, but not `spared`. */
function removeEmpty(folder: string, subfolder: string, spared?: string): void {
  try {
    for (let name = subfolder; name !== '.' && name !== spared; name = dirname(name)) {
      rmdirSync(join(folder, name));
    }
  } catch {
    // It still holds something.
  }
}
