/** Copies a built site out of its work folder, under the generator's rules of ownership. */
import { join } from 'node:path';
import { type Diagnostic, hasErrors } from '../model/diagnostic.js';
import type { OutputFile } from '../model/output.js';
import { commit } from '../output/commit.js';
import { type Destination, type Plan, planOutput } from '../output/plan.js';

export interface Site {
  readonly folder: string;
  /** Its name in messages. */
  readonly path: string;
  readonly force: boolean;
}

export interface Published {
  readonly built: boolean;
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A site has one owner, whichever features it was last built from. */
function destinationOf(site: Site): Destination {
  return { ...site, input: site.folder, rootName: '', complete: true, formerCopies: new Map() };
}

/** What stands in the way of these pages, known before they are built. */
export function obstacles(pages: readonly string[], site: Site): Plan['diagnostics'] {
  const files = pages.map((name): OutputFile => ({ name, content: '<!DOCTYPE html>' }));
  return planOutput(files, destinationOf(site)).diagnostics;
}

export function publish(work: string, names: readonly string[], site: Site): Published {
  const destination = destinationOf(site);
  const files = names.map((name) => ({ name, copyFrom: join(work, 'built', name) }));
  const plan = planOutput(files, destination);
  const diagnostics = [...plan.diagnostics];
  const done = hasErrors(diagnostics)
    ? new Set()
    : commit(plan, destination, (problem) => diagnostics.push(problem));
  return {
    built: !hasErrors(diagnostics),
    written: plan.changed.map(({ name }) => name).filter((name) => done.has(name)),
    removed: plan.stale.filter((name) => done.has(name)),
    diagnostics,
  };
}
