/** Copies a built site out of its work folder, under the rule of ownership. */
import { join } from 'node:path';
import { type Committed, commit } from '../output/commit.js';
import type { Destination } from '../output/destination.js';
import { type Diagnostic, hasErrors } from '../support/diagnostic.js';
import { isInside } from '../support/paths.js';

export type Site = Pick<Destination, 'folder' | 'path' | 'force' | 'project'>;

/**
 * What is known about these pages before they are built. A page that is ours says nothing, whatever
 * it is about to hold.
 */
export function foreseen(pages: readonly string[], site: Site): readonly Diagnostic[] {
  const files = pages.map((name) => ({ name, content: '<!DOCTYPE html>' }));
  const paths = new Set(pages.map((name) => join(site.path, name)));
  return commit(files, { ...site, kind: 'site' }, true).diagnostics.filter(
    ({ severity, path }) => severity === 'error' || paths.has(join(path)),
  );
}

export function publish(
  work: string,
  names: readonly string[],
  site: Site,
): Committed & { readonly built: boolean } {
  const files = names.map((name) => ({ name, copyFrom: join(work, 'built', name) }));
  const kind = isInside(work, site.folder) ? 'scratch' : 'site';
  const done = commit(files, { ...site, kind });
  return { ...done, built: !hasErrors(done.diagnostics) };
}
