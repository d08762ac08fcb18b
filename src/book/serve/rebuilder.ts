/** Builds the served site, one build at a time, with the next Sphinx always loaded and waiting. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeAtomically } from '../../output/atomic.js';
import { shortHash } from '../../suite/page-names.js';
import { type Diagnostic, reasonOf, UsageError } from '../../support/diagnostic.js';
import type { BookResult, Progress } from '../events.js';
import { publish } from '../publish.js';
import {
  type Book,
  type BookFacts,
  type BookSettings,
  sphinxDiagnostics,
  writeSources,
} from '../sources.js';
import { type SphinxOutput, SphinxRun } from '../sphinx.js';
import { writePreviews } from './preview.js';
import { pageTexts } from './renames.js';
import type { SiteServer } from './server.js';

/** Longer than chokidar's own pause, in which it drops a second change to a file. */
const DEBOUNCE_MS = 60;

export interface RebuilderOptions {
  readonly book: Book;
  /** The book as its options are now. */
  readonly currentBook: () => Promise<Book>;
  readonly python: (listsByTag: boolean) => Promise<string>;
  readonly work: string;
  readonly server: SiteServer;
  readonly onBuild?: (result: BookResult) => void;
  readonly onProgress?: (progress: Progress) => void;
}

type Outcome = Omit<BookResult, 'path'>;

const NOT_BUILT = { built: false, written: [], removed: [] };

export class Rebuilder {
  private sphinx?: SphinxRun;
  private timer?: NodeJS.Timeout;
  private running: Promise<unknown> = Promise.resolve();
  private readonly saved = new Set<string>();
  private publishedAhead: string[] = [];
  private queued = false;
  private stopped = false;
  /** The state of the sources at the last build that worked, and Sphinx's warnings in it. */
  private last?: { readonly state: string; readonly warnings: readonly Diagnostic[] };
  private reported?: string;
  private book: Book;

  constructor(private readonly options: RebuilderOptions) {
    this.book = options.book;
  }

  /** Wrong options stop the first build. Any other failure is one that an edit may mend. */
  async start(): Promise<void> {
    const first = this.running
      .then(() => this.build())
      .catch((error) => (error instanceof UsageError ? Promise.reject(error) : this.failure(error)))
      .then((outcome) => this.report(outcome));
    this.running = first.catch(() => {});
    await first;
  }

  schedule(file: string): void {
    this.saved.add(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.queued) return;
      this.queued = true;
      this.running = this.running.then(async () => {
        this.queued = false;
        // The build that follows reports whatever goes wrong here.
        await this.showSaved().catch(() => {});
        if (this.stopped || this.queued) return;
        this.report(await this.build().catch((error) => this.failure(error)));
      });
    }, DEBOUNCE_MS);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    await this.sphinx?.stop();
    await this.running;
  }

  private async showSaved(): Promise<void> {
    const { work, server } = this.options;
    const saved = [...this.saved];
    this.saved.clear();
    if (!this.last || !this.sphinx) return;
    const pages = await writePreviews(this.book, work, saved);
    if (pages.length === 0) return;
    for (const name of await this.sphinx.writeAhead(pages)) {
      writeAtomically(server.folder, name, readFileSync(join(work, 'built', name)));
      this.publishedAhead.push(name);
    }
    server.refresh();
    // The generator holds this thread, so the browser has its turn first.
    await server.waitForPauseInRequests();
  }

  private async build(): Promise<Outcome> {
    const { currentBook, python, work, server } = this.options;
    const book = await currentBook();
    this.book = book;
    const sources = await writeSources(book, work);
    const texts = pageTexts(sources.pages, book.settings);
    const { counts, diagnostics, facts } = sources;
    if (sources.pages.length === 0) return { ...NOT_BUILT, counts, diagnostics };
    const state = JSON.stringify(facts) + stateOf(join(work, 'source'));
    if (state === this.last?.state && this.publishedAhead.length === 0) {
      return {
        ...NOT_BUILT,
        built: true,
        counts,
        diagnostics: [...diagnostics, ...this.last.warnings],
      };
    }

    const built = await this.runSphinx(facts, await python(sources.listsByTag));
    const site = {
      folder: server.folder,
      path: server.folder,
      force: true,
      project: book.settings,
    };
    const published = publish(work, built.files, site);
    server.noteChanges(published.written);
    server.renames.note(texts);
    const warnings = sphinxDiagnostics(built.warnings, sources, book.settings);
    this.last = published.built ? { state, warnings } : undefined;
    const all = [...diagnostics, ...warnings, ...published.diagnostics];
    const written = [...new Set([...this.publishedAhead.splice(0), ...published.written])];
    return { ...published, written, counts, diagnostics: all };
  }

  private async runSphinx(facts: BookFacts, python: string): Promise<SphinxOutput> {
    const { work, onProgress } = this.options;
    const start = (): SphinxRun => {
      if (this.stopped) throw new Error('the server has stopped');
      return new SphinxRun(python, work, 'site').open(facts);
    };
    this.last = undefined;
    if (this.sphinx?.python !== python || !this.sphinx.isWaitingToBuild(facts)) {
      await this.sphinx?.stop();
      this.sphinx = start();
    }
    const built = await this.sphinx.build(onProgress);
    this.sphinx = start();
    void this.sphinx.writeAhead([]);
    return built;
  }

  private failure(error: unknown): Outcome {
    const diagnostics = [problemOf(error, this.book.settings)];
    return { ...NOT_BUILT, counts: { features: 0, scenarios: 0, steps: 0 }, diagnostics };
  }

  /** Silent when nothing differs, or a log that is kept among the features would never rest. */
  private report(outcome: Outcome): void {
    if (this.stopped) return;
    const { server, onBuild } = this.options;
    server.announce(outcome.diagnostics);
    const problems = JSON.stringify(outcome.diagnostics);
    const isNews =
      problems !== this.reported || outcome.written.length + outcome.removed.length > 0;
    this.reported = problems;
    if (isNews) onBuild?.({ ...outcome, path: server.folder });
  }
}

/** An error that opens with the name of a file, such as the config file, is a problem of that file. */
function problemOf(error: unknown, { cwd, gherkinPath }: BookSettings): Diagnostic {
  const reason = reasonOf(error);
  const [, path, line, column, message = ''] = /^(.+?)(?::(\d+):(\d+))?: (.*)$/s.exec(reason) ?? [];
  if (!path || !existsSync(resolve(cwd, path))) {
    return { path: gherkinPath, severity: 'error', message: reason };
  }
  const position = line ? { line: Number(line), column: Number(column) } : {};
  return { path, ...position, severity: 'error', message };
}

/** By content, as some disks give two quick writes the same time. */
function stateOf(folder: string): string {
  return readdirSync(folder, { withFileTypes: true })
    .map((entry) => {
      const file = join(folder, entry.name);
      return `${entry.name} ${entry.isDirectory() ? stateOf(file) : shortHash(readFileSync(file), 16)}`;
    })
    .join('\n');
}
