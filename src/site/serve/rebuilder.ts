/** Builds the served site, one build at a time, with the next Sphinx always loaded and waiting. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Diagnostic, reasonOf, UsageError } from '../../model/diagnostic.js';
import { writeAtomically } from '../../output/atomic.js';
import type { BookResult, Progress } from '../events.js';
import { publish } from '../publish.js';
import { type Book, type Sources, sphinxDiagnostics, writeSources } from '../sources.js';
import { SphinxRun } from '../sphinx.js';
import type { SiteServer } from './server.js';

/** Longer than chokidar's own pause, in which it drops a second change to a file. */
const SETTLE_MS = 60;
/** More edited pages than this are no single save, and wait for the whole build. */
const MAX_EARLY_PAGES = 10;

export interface Parts {
  readonly book: Book;
  readonly python: string;
  readonly work: string;
  readonly server: SiteServer;
  readonly onBuild?: (result: BookResult) => void;
  readonly onProgress?: (progress: Progress) => void;
}

type Outcome = Omit<BookResult, 'path'>;

const NOTHING = { built: false, written: [], removed: [] };

export class Rebuilder {
  private sphinx?: SphinxRun;
  private timer?: NodeJS.Timeout;
  private running: Promise<unknown> = Promise.resolve();
  private queued = false;
  private stopped = false;
  /** The state of the sources at the last build that worked, and Sphinx's warnings in it. */
  private last?: { readonly state: string; readonly warnings: readonly Diagnostic[] };
  private reported?: string;

  constructor(private readonly parts: Parts) {}

  /** Wrong options stop the first build. Any other failure is one that an edit may mend. */
  async start(): Promise<void> {
    const first = this.running
      .then(() => this.build())
      .catch((error) => (error instanceof UsageError ? Promise.reject(error) : this.failure(error)))
      .then((outcome) => this.report(outcome));
    this.running = first.catch(() => {});
    await first;
  }

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.queued) return;
      this.queued = true;
      this.running = this.running.then(async () => {
        this.queued = false;
        if (!this.stopped) this.report(await this.build().catch((error) => this.failure(error)));
      });
    }, SETTLE_MS);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    await this.sphinx?.stop();
    await this.running;
  }

  private async build(): Promise<Outcome> {
    const { book, work, server } = this.parts;
    const sources = await writeSources(book, work);
    const { counts, diagnostics, facts } = sources;
    if (sources.pages.length === 0) return { ...NOTHING, counts, diagnostics };
    const state = JSON.stringify(facts) + stateOf(join(work, 'source'));
    if (state === this.last?.state) {
      return {
        ...NOTHING,
        built: true,
        counts,
        diagnostics: [...diagnostics, ...this.last.warnings],
      };
    }

    const built = await this.runSphinx(sources);
    const site = { folder: server.folder, path: server.folder, force: true };
    const published = publish(work, built.files, site);
    server.noteChanges(published.written);
    const warnings = sphinxDiagnostics(built.warnings, sources, book.settings);
    this.last = published.built ? { state, warnings } : undefined;
    const all = [...diagnostics, ...warnings, ...published.diagnostics];
    const written = [...new Set([...built.early, ...published.written])];
    return { ...published, written, counts, diagnostics: all };
  }

  private async runSphinx({ facts, pages, diagnostics }: Sources) {
    const { python, work, server, onProgress } = this.parts;
    const start = (): SphinxRun => {
      if (this.stopped) throw new Error('the server has stopped');
      return new SphinxRun(python, work, 'site', facts);
    };
    if (!this.sphinx?.suits(facts)) {
      await this.sphinx?.stop();
      this.sphinx = start();
    }
    const changed = pages.filter(({ written }) => written);
    const edited = changed.filter(({ source }) => source).map(({ name }) => name.slice(0, -4));
    const early: string[] = [];
    const first = this.last && edited.length <= MAX_EARLY_PAGES ? edited : [];
    this.last = undefined;
    const built = await this.sphinx.build({
      changedPages: changed.length,
      first,
      onProgress,
      onEarly: (files) => {
        early.push(...files.filter((name) => this.publishEarly(name)));
        server.announce(diagnostics);
      },
    });
    this.sphinx = start();
    return { ...built, early };
  }

  private publishEarly(name: string): boolean {
    const { work, server } = this.parts;
    try {
      writeAtomically(server.folder, name, readFileSync(join(work, 'built', name)));
      return true;
    } catch {
      // The whole site follows, and reports what is wrong.
      return false;
    }
  }

  private failure(error: unknown): Outcome {
    const path = this.parts.book.options.gherkinPath;
    const diagnostics = [{ path, severity: 'error' as const, message: reasonOf(error) }];
    return { ...NOTHING, counts: { features: 0, scenarios: 0, steps: 0 }, diagnostics };
  }

  /** Silent when nothing differs, or a log that is kept among the features would never rest. */
  private report(outcome: Outcome): void {
    if (this.stopped) return;
    const { server, onBuild } = this.parts;
    server.announce(outcome.diagnostics);
    const problems = JSON.stringify(outcome.diagnostics);
    const isNews =
      problems !== this.reported || outcome.written.length + outcome.removed.length > 0;
    this.reported = problems;
    if (isNews) onBuild?.({ ...outcome, path: server.folder });
  }
}

/** The generator touches only the files that it changes. */
function stateOf(folder: string): string {
  return readdirSync(folder, { withFileTypes: true })
    .map((entry) => {
      const file = join(folder, entry.name);
      return `${entry.name} ${entry.isDirectory() ? stateOf(file) : statSync(file).mtimeMs}`;
    })
    .join('\n');
}
