import { dirname } from 'node:path';
import type { BookResult, Progress } from '../book/events.js';
import { buildHtml } from '../book/html.js';
import { buildPdf } from '../book/pdf.js';
import { serve } from '../book/serve/index.js';
import type { Configuration } from '../config/options.js';
import { withInput } from '../config/suites.js';
import { keptNotice } from '../output/kept.js';
import { hasErrors } from '../support/diagnostic.js';
import { shownPath } from '../support/paths.js';
import { count } from '../support/text.js';
import { inputAndOutput } from './inputs.js';
import type { Invocation } from './invocation.js';
import { printable, printDiagnostics, tally, withheldNotice } from './print.js';

const STAGES: Readonly<Record<Progress['stage'], string>> = {
  read: 'Reading pages',
  write: 'Writing pages',
  index: 'Writing indices and source pages',
  typeset: 'Typesetting',
};
const PROGRESS_DELAY_MS = 1500;
const TERMINAL_REDRAW_MS = 100;
const LOG_REDRAW_MS = 5000;

export async function runHtml({ args, options }: Invocation): Promise<number> {
  const [gherkinPath, siteDir] = inputAndOutput(args, options);
  const printer = new Printer(options);
  try {
    const result = await buildHtml({
      ...withInput(options, gherkinPath),
      ...printer.listener,
      siteDir,
    });
    if (options.singleFile) return printer.finishFile(result);
    const path = shownPath(process.cwd(), result.path);
    return printer.finish(
      result,
      path,
      `${options.dryRun ? 'would build' : 'built'} ${path}/index.html`,
    );
  } finally {
    printer.clear();
  }
}

export async function runPdf({ args, options }: Invocation): Promise<number> {
  const [gherkinPath, pdfPath] = inputAndOutput(args, options);
  const printer = new Printer(options);
  try {
    const result = await buildPdf({
      ...withInput(options, gherkinPath),
      ...printer.listener,
      pdfPath,
    });
    return printer.finishFile(result);
  } finally {
    printer.clear();
  }
}

export async function runServe({ args, options, config }: Invocation): Promise<number> {
  const withPath = (given: Configuration): Configuration => withInput(given, args[0]);
  const printer = new Printer(options);
  const stop = new AbortController();
  const stopped = new Promise((resolve) => stop.signal.addEventListener('abort', resolve));
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(name, () => stop.abort());
  let address = '';
  try {
    const server = await serve({
      ...withPath(options),
      ...printer.listener,
      config: config && {
        files: config.files,
        reread: async () => withPath(await config.reread()),
      },
      signal: stop.signal,
      onListening: (url) => {
        address = url;
        if (!options.quiet) console.log(`Serving ${url} until Ctrl+C.`);
      },
      onBuild: (result) => printer.finish(result, address.slice(0, -1), `built ${address}`),
    });
    await stopped;
    await server.close();
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    printer.clear();
  }
  return 0;
}

/** Progress is one line that is redrawn on a terminal, and a line now and then in a log. */
class Printer {
  private due?: number;
  private timer?: NodeJS.Timeout;
  private line = '';
  private drawn = false;

  readonly listener = {
    onNotice: (message: string): void => {
      this.clear();
      if (!this.options.quiet) console.error(printable(message));
    },
    onProgress: ({ stage, done, total }: Progress): void => {
      if (this.options.quiet) return;
      this.line = total > 0 ? `${STAGES[stage]}: ${done} of ${total}` : `${STAGES[stage]}…`;
      this.due ??= Date.now() + PROGRESS_DELAY_MS;
      this.timer ??= setTimeout(() => this.draw(), Math.max(0, this.due - Date.now()));
    },
  };

  constructor(private readonly options: Configuration) {}

  clear(): void {
    clearTimeout(this.timer);
    if (this.drawn) process.stderr.write('\r\x1b[K');
    [this.timer, this.due, this.drawn] = [undefined, undefined, false];
  }

  finishFile(result: BookResult): number {
    const path = shownPath(process.cwd(), result.path);
    const success = `${this.options.dryRun ? 'would write' : 'wrote'} ${path}`;
    return this.finish(result, dirname(path), success, true);
  }

  /** Returns the exit status. */
  finish(result: BookResult, folder: string, success: string, isOneFile = false): number {
    const { quiet, verbose, dryRun } = this.options;
    const { built, counts, diagnostics, written, removed, kept = [] } = result;
    this.clear();
    printDiagnostics(diagnostics);
    if (verbose && !quiet) {
      const say = (verb: string, name: string): void =>
        console.log(printable(`${verb} ${folder}/${name}`));
      for (const name of written) say(dryRun ? 'would write' : 'wrote', name);
      for (const name of removed) say(dryRun ? 'would remove' : 'removed', name);
    }
    const notice = keptNotice(kept);
    if (notice) console.log(printable(notice));
    if (counts.withheldLogs && !quiet) console.log(withheldNotice());
    const read = [
      count(counts.features, 'feature'),
      count(counts.scenarios, 'scenario'),
      count(counts.steps, 'step'),
    ];
    const changes = [
      built ? success : 'nothing was built',
      built &&
        !isOneFile &&
        `${count(written.length, dryRun ? 'page' : 'file')} ${dryRun ? 'to write' : 'written'}`,
      removed.length > 0 && `${removed.length} ${dryRun ? 'to remove' : 'removed'}`,
    ];
    const problems = tally(diagnostics);
    const summary = `${read.join(', ')}: ${changes.filter(Boolean).join(', ')}`;
    if (!quiet) console.log(printable(`${summary}${problems && `; ${problems}`}.`));
    return hasErrors(diagnostics) ? 1 : 0;
  }

  private draw(): void {
    this.drawn = Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';
    process.stderr.write(this.drawn ? `\r\x1b[K${this.line}` : `${this.line}\n`);
    this.due = Date.now() + (this.drawn ? TERMINAL_REDRAW_MS : LOG_REDRAW_MS);
    this.timer = undefined;
  }
}
