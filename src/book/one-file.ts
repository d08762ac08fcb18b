/** A book that is one file with nothing beside it: the PDF, or the packed site. */
import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { commit } from '../output/commit.js';
import { type Diagnostic, hasErrors, UsageError } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';
import { withBuild } from './build.js';
import type { BookResult, BuildListener } from './events.js';
import type { Format } from './python.js';
import { type Book, type BookFacts, writeSources } from './sources.js';

/** What Sphinx has left in a work folder. */
export interface Built {
  readonly work: string;
  readonly files: readonly string[];
  readonly facts: BookFacts;
}

export interface FileFormat {
  readonly builder: Format;
  /** The first is the usual one. */
  readonly extensions: readonly [string, ...string[]];
  /** What is left to do once Sphinx has ended and freed its memory. It resolves to warnings. */
  readonly finish?: (python: string, work: string, listener: BuildListener) => Promise<string[]>;
  /** The file's bytes, with their own digest. */
  readonly sealed: (name: string, built: Built) => Buffer;
}

/** With no `path`, the file takes the input's name, in the working folder. */
export async function buildOneFile(
  { builder, extensions, finish, sealed }: FileFormat,
  book: Book,
  path: string | undefined,
  listener: BuildListener,
): Promise<BookResult> {
  const { cwd, input, dryRun, force = false } = book.settings;
  const [usual] = extensions;
  const typed = path ?? basename(input).replace(/\.(?:feature(?:\.md)?|bddoc)$/i, '') + usual;
  const file = realPath(resolveTyped(cwd, typed));
  const hasExtension = extensions.some((extension) => typed.toLowerCase().endsWith(extension));
  if (!hasExtension || (existsSync(file) && statSync(file).isDirectory())) {
    throw new UsageError(`the book needs the name of a file that ends in ${usual}, not "${typed}"`);
  }
  const [folder, name] = [dirname(file), basename(file)];
  const project = { cwd, input };
  const destination = {
    folder,
    path: shownPath(cwd, folder),
    kind: 'file',
    force,
    project,
  } as const;
  const identity = [usual.slice(1), input, file];
  return withBuild(builder, book, identity, listener, async ({ work, run }) => {
    const sources = await writeSources(book, work);
    const facts = { path: file, counts: sources.counts, removed: [] };
    const outlook = commit([{ name, content: 'to be built' }], destination, true).diagnostics;
    const built = sources.pages.length > 0 && !hasErrors(outlook);
    if (!built || dryRun) {
      const diagnostics = [...sources.diagnostics, ...outlook];
      return { ...facts, built, diagnostics, written: built ? [name] : [] };
    }
    const { python, files, diagnostics: warnings } = await run(sources);
    const late = (await finish?.(python, work, listener)) ?? [];
    const content = sealed(name, { work, files, facts: sources.facts });
    const done = commit([{ name, content }], destination);
    const diagnostics = [
      ...sources.diagnostics,
      ...warnings,
      ...late.map(
        (message): Diagnostic => ({ path: shownPath(cwd, input), severity: 'warning', message }),
      ),
      ...done.diagnostics,
    ];
    const isWritten = !hasErrors(done.diagnostics);
    return {
      ...facts,
      built: isWritten,
      diagnostics,
      written: isWritten ? [name] : [],
      kept: done.kept,
    };
  });
}
