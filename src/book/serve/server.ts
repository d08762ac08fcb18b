/** Serves one folder to this machine, and tells each open page when it is out of date. */
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sirv from 'sirv';
import { contentOf } from '../../output/disk.js';
import { shortHash } from '../../suite/page-names.js';
import { type Diagnostic, formatDiagnostic, RunError, reasonOf } from '../../support/diagnostic.js';
import { EVENTS_PATH, standInPage, withReload } from './reload.js';
import { Renames } from './renames.js';

const ADDRESS = '127.0.0.1';
/** Any other name would be a foreign site that has pointed its own name at this machine. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;
const REQUEST_PAUSE_MS = 150;
const MAX_PAUSE_CHECKS = 5;
const WAITING = standInPage('Building the site', 'This page reloads when it is ready.');
const MISSING = standInPage('No such page', '<a href="/">Go to the contents</a>');

export class SiteServer {
  readonly renames = new Renames();
  private readonly http = createServer((request, response) => this.answer(request, response));
  private readonly sendFile: ReturnType<typeof sirv>;
  private readonly listeners = new Map<ServerResponse, string>();
  private problems = '';
  private requests = 0;
  /** Counts the changes to files that any page may show, such as images and the sidebar. */
  private assetChanges = 0;
  private searchChanges = 0;
  /** Until then, the folder may hold the site of an earlier run. */
  private hasSite = false;

  constructor(readonly folder: string) {
    // A client or a build that is busy past such a limit would lose the next request to it.
    this.http.keepAliveTimeout = 0;
    this.sendFile = sirv(folder, { dev: true, extensions: [] });
  }

  listen(port: number): Promise<string> {
    return new Promise((resolve, reject) => {
      this.http.once('error', (error: NodeJS.ErrnoException) => {
        const reason =
          error.code === 'EADDRINUSE' ? 'is in use' : `cannot be used: ${reasonOf(error)}`;
        reject(new RunError(`port ${port} ${reason}; choose another with --port`));
      });
      this.http.listen(port, ADDRESS, () =>
        resolve(`http://${ADDRESS}:${(this.http.address() as AddressInfo).port}/`),
      );
    });
  }

  close(): Promise<void> {
    return new Promise((resolve) => {
      this.http.close(() => resolve());
      this.http.closeAllConnections();
    });
  }

  noteChanges(names: readonly string[]): void {
    this.hasSite = true;
    if (names.some((name) => /^_(?:static|images|downloads)\//.test(name))) this.assetChanges++;
    if (names.includes('searchindex.js')) this.searchChanges++;
  }

  announce(diagnostics: readonly Diagnostic[]): void {
    this.problems = diagnostics
      .filter(({ severity }) => severity === 'error')
      .map((error) => [formatDiagnostic(error), error.excerpt?.trim(), error.hint])
      .map((lines) => lines.filter(Boolean).join('\n    '))
      .join('\n');
    this.refresh();
  }

  refresh(): void {
    for (const [response, name] of this.listeners) this.sendState(response, name);
  }

  async waitForPauseInRequests(): Promise<void> {
    for (let turn = 0; turn < MAX_PAUSE_CHECKS; turn++) {
      const before = this.requests;
      await sleep(REQUEST_PAUSE_MS);
      if (this.requests === before) return;
    }
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const refuse = (status: number, text: string): void => {
      response.writeHead(status, { 'content-type': 'text/plain' }).end(`${text}\n`);
    };
    this.requests++;
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('cache-control', 'no-store');
    const [path = '', query] = (request.url ?? '').split('?');
    const name = nameOf(path);
    if (!OWN_HOST.test(request.headers.host ?? '')) refuse(403, 'Use 127.0.0.1 or localhost.');
    else if (request.method !== 'GET' && request.method !== 'HEAD') refuse(405, 'Only GET works.');
    else if (path === EVENTS_PATH) this.subscribe(response, new URLSearchParams(query).get('page'));
    else if (name === undefined) refuse(404, 'Not found.');
    else if (name.endsWith('.html') && !name.startsWith('_downloads/'))
      this.sendPage(response, name);
    else this.sendFile(request, response, () => refuse(404, 'Not found.'));
  }

  private page(name: string): { status: number; text: string; version: string } {
    const own = this.hasSite ? contentOf(join(this.folder, name))?.toString() : undefined;
    const text = own ?? (this.hasSite ? MISSING : WAITING);
    const searched = name === 'search.html' ? this.searchChanges : 0;
    const moved = shortHash(this.renames.successorOf(name) ?? '');
    const version = `${shortHash(text)}-${this.assetChanges}-${searched}-${moved}`;
    return { status: own ? 200 : this.hasSite ? 404 : 503, text, version };
  }

  private sendPage(response: ServerResponse, name: string): void {
    const { status, text, version } = this.page(name);
    const successor = status === 404 && this.renames.successorOf(name);
    if (successor) {
      // The browser keeps the anchor.
      const location = `/${successor.split('/').map(encodeURIComponent).join('/')}`;
      response.writeHead(302, { location }).end();
      return;
    }
    response.writeHead(status, { 'content-type': 'text/html; charset=utf-8' });
    response.end(withReload(text, version));
  }

  private subscribe(response: ServerResponse, path: string | null): void {
    const name = nameOf(path ?? '/') ?? 'index.html';
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.on('close', () => this.listeners.delete(response));
    this.listeners.set(response, name);
    this.sendState(response, name);
  }

  private sendState(response: ServerResponse, name: string): void {
    const state = { version: this.page(name).version, problems: this.problems };
    response.write(`retry: 1000\ndata: ${JSON.stringify(state)}\n\n`);
  }
}

/** The file that a URL's path names in the site; nothing for one that could lead elsewhere. */
function nameOf(path: string): string | undefined {
  try {
    const name = decodeURIComponent(path);
    if (!name.startsWith('/') || /[\\\0]|\/\.\.?(?:\/|$)|^\/\.gherkindoc\//i.test(name))
      return undefined;
    return name === '/' ? 'index.html' : name.slice(1);
  } catch {
    return undefined;
  }
}
