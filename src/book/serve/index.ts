import { join } from 'node:path';
import { UsageError } from '../../support/diagnostic.js';
import { memoized } from '../../support/memoized.js';
import { claimWorkFolder } from '../cache.js';
import type { BookResult, BuildListener } from '../events.js';
import { pythonFor } from '../python.js';
import { type Book, type BookInput, bookOf } from '../sources.js';

export interface ServeOptions extends BookInput, BuildListener {
  /** Called when the port is ours, before the first build. */
  readonly onListening?: (url: string) => void;
  /** Called after the first build, and after each that changes the site or its problems. */
  readonly onBuild?: (result: BookResult) => void;
  /** Files that the options come from. Each build takes the options that `reread` gives. */
  readonly config?: { readonly files: readonly string[]; reread(): Promise<BookInput> };
  /** Aborting it stops the server, even while it is starting. */
  readonly signal?: AbortSignal;
}

export interface BookServer {
  readonly url: string;
  /** Resolves when the port is free and Python has gone. */
  close(): Promise<void>;
}

/**
 * Serves the site on 127.0.0.1 and keeps it up to date. Port 0 takes any free port. It resolves
 * after the first build; from then on, failures show in the browser and go to `onBuild`.
 */
export async function serve(options: ServeOptions = {}): Promise<BookServer> {
  const {
    onListening,
    onBuild,
    onNotice = () => {},
    onProgress,
    signal,
    config,
    ...input
  } = options;
  const book = bookOf({ ...input, dryRun: false });
  const { port = 3000, python: named, cwd } = book.settings;
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new UsageError('--port takes a whole number from 0 to 65535');
  }
  const [{ SiteServer }, { Rebuilder }, { watchBook }] = await Promise.all([
    import('./server.js'),
    import('./rebuilder.js'),
    import('./watch.js'),
  ]);

  const undo: (() => unknown)[] = [];
  let closing = Promise.resolve();
  const close = (): Promise<void> => {
    closing = closing.then(async () => {
      while (undo.length > 0) await undo.pop()?.();
    });
    return closing;
  };
  signal?.addEventListener('abort', close, { once: true });
  try {
    const { folder: work, release } = claimWorkFolder(['serve', book.settings.input]);
    undo.push(release);
    const server = new SiteServer(join(work, 'site'));
    const url = await server.listen(port);
    undo.push(() => server.close());
    const python = memoized((listsByTag: boolean) =>
      pythonFor('site', { python: named, cwd, notice: onNotice, signal, listsByTag }),
    );
    await python(false);
    signal?.throwIfAborted();
    onListening?.(url);

    let watched: { readonly options: string; readonly stop: () => Promise<void> } | undefined;
    const watch = async ({ options, settings, skipped }: Book): Promise<void> => {
      if (JSON.stringify(options) === watched?.options) return;
      if (settings.port !== book.settings.port || settings.python !== named) {
        onNotice('Restart serve to use another port or Python.');
      }
      const inputs = { ...settings, configFiles: config?.files };
      const before = watched;
      const stop = await watchBook(inputs, skipped, (file) => rebuilder.schedule(file), onNotice);
      watched = { options: JSON.stringify(options), stop };
      await before?.stop();
    };
    const currentBook = async (): Promise<Book> => {
      const current = config ? bookOf({ ...(await config.reread()), dryRun: false }) : book;
      await watch(current);
      return current;
    };
    const rebuilder = new Rebuilder({
      book,
      currentBook,
      python,
      work,
      server,
      onBuild,
      onProgress,
    });
    undo.push(
      () => watched?.stop(),
      () => rebuilder.stop(),
    );
    await watch(book);
    signal?.throwIfAborted();
    await rebuilder.start();
    signal?.throwIfAborted();
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
