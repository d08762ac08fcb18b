/** One run of Sphinx, in a process that can be started before it is needed; see `worker.py`. */
import { availableParallelism } from 'node:os';
import { RunError } from '../support/diagnostic.js';
import { pythonFile } from '../support/paths.js';
import { type PythonChild, startPython } from './child.js';
import type { BuildListener, Progress } from './events.js';
import { readMessages } from './messages.js';
import type { Format } from './python.js';
import type { BookFacts } from './sources.js';

const MAX_JOBS = 8;
const MAX_WINDOWS_PATH = 259;

type Message =
  | { stage: Progress['stage']; total: number }
  | { page_done: true }
  | { warning: string }
  | { written_ahead: string[] }
  | { files: string[] }
  | { error: string }
  | { done: true };

export interface SphinxOutput {
  /** What to publish, from the work folder's `built`. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

export class SphinxRun {
  private readonly child: PythonChild;
  private readonly warnings = new Set<string>();
  private readonly awaitingPages: ((files: readonly string[]) => void)[] = [];
  private onProgress: BuildListener['onProgress'];
  private progress: Progress = { stage: 'read', done: 0, total: 0 };
  private files: readonly string[] = [];
  private book?: BookFacts;
  private error?: string;
  private done = false;

  constructor(
    readonly python: string,
    folder: string,
    private readonly format: Format,
  ) {
    this.child = startPython(python, [
      python,
      pythonFile('gherkindoc_book', '__main__.py'),
      folder,
    ]);
    readMessages(this.child.process.stdout, (message: Message) => this.receive(message));
  }

  /** Once, when the sources are there and before all else. */
  open(book: BookFacts): this {
    this.book = book;
    this.send({ format: this.format, book: { ...book, chapter_ranks: chapterRanks(book) } });
    return this;
  }

  isWaitingToBuild(book: BookFacts): boolean {
    const { exitCode, signalCode } = this.child.process;
    return exitCode === null && !signalCode && JSON.stringify(book) === JSON.stringify(this.book);
  }

  /** Writes pages of a site before the build, and resolves to their files. */
  writeAhead(pages: readonly string[]): Promise<readonly string[]> {
    this.send({ ahead: pages });
    const written = new Promise<readonly string[]>((resolve) => this.awaitingPages.push(resolve));
    return Promise.race([written, this.child.ended.then(() => [])]);
  }

  async build(onProgress: BuildListener['onProgress']): Promise<SphinxOutput> {
    this.onProgress = onProgress;
    this.send({ max_jobs: Math.min(availableParallelism(), MAX_JOBS) });
    const problem = await this.child.ended;
    if (!this.done)
      throw new RunError(withLongPathAdvice(`Sphinx failed: ${this.error?.trim() ?? problem}`));
    // They arrive in whatever order the processes have shared the pages.
    const warnings = [...this.warnings].sort(new Intl.Collator('en', { numeric: true }).compare);
    return { files: this.files, warnings: warnings.map(withLongPathAdvice) };
  }

  async stop(): Promise<void> {
    this.child.stop();
    await this.child.ended;
  }

  private send(message: object): void {
    this.child.process.stdin.write(`${JSON.stringify(message)}\n`);
  }

  private receive(message: Message): void {
    if ('warning' in message) this.warnings.add(message.warning);
    else if ('written_ahead' in message) this.awaitingPages.shift()?.(message.written_ahead);
    else if ('files' in message) this.files = message.files;
    else if ('error' in message) this.error = message.error;
    else if ('done' in message) this.done = true;
    else {
      const { stage, done, total } = this.progress;
      this.progress =
        'page_done' in message
          ? { stage, total, done: Math.min(done + 1, total) }
          : { ...message, done: 0 };
      this.onProgress?.(this.progress);
    }
  }
}

/** Unless long paths are turned on, Python on Windows calls such a file missing. */
export function withLongPathAdvice(message: string): string {
  const paths = message.replaceAll('\\\\', '\\').match(/\b[A-Z]:\\[^:"'\n]+/gi) ?? [];
  if (paths.every((path) => path.length <= MAX_WINDOWS_PATH)) return message;
  return (
    `${message}\nWindows limits a path to ${MAX_WINDOWS_PATH} characters. Turn on its setting ` +
    'LongPathsEnabled, or set GHERKINDOC_CACHE to a short folder such as C:\\cache.'
  );
}

/** The order of a PDF's chapters. Features and folders have the rank 0. */
function chapterRanks({ root, glossary }: BookFacts): Record<string, number> {
  return {
    [`${root}-preamble`]: -4,
    [root]: -3,
    [`${root}-coverage`]: -2,
    [`${root}-changes`]: -1,
    [`${root}-results`]: 1,
    [`${root}-topics`]: 2,
    [glossary]: 3,
  };
}
