/** Runs the built command line as a user does, with a cache of the test's own. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { ROOT, tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { until } from '../helpers/waiting.js';

export const CLI = join(ROOT, 'dist/cli.js');
export const CACHE = tree();

const environment = (more: object = {}) => ({ ...process.env, GHERKINDOC_CACHE: CACHE, ...more });

/** With exactly these words, so with no `--python` unless they hold it. */
export function cli(cwd: string, words: readonly string[], env?: object) {
  const options = { cwd, encoding: 'utf8', env: environment(env) } as const;
  const run = spawnSync(process.execPath, [CLI, ...words], options);
  return { ...run, output: run.stdout + run.stderr };
}

export function run(cwd: string, command: string, ...words: string[]) {
  return cli(cwd, [command, '--python', PYTHON, ...words]);
}

export function start(cwd: string, words: readonly string[], env?: object) {
  const child = spawn(process.execPath, [CLI, ...words], { cwd, env: environment(env) });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  return { child, ended: once(child, 'close'), output: () => output };
}

export type Served = ReturnType<typeof start> & {
  readonly url: string;
  text(name: string): Promise<string>;
  /** How many builds it has reported. */
  builds(): number;
};

/** Runs `use` once the first build is done, and stops the server afterwards. */
export async function serving<T>(
  cwd: string,
  words: readonly string[],
  use: (served: Served) => Promise<T>,
): Promise<T> {
  const server = start(cwd, ['serve', '--python', PYTHON, '-p', '0', ...words]);
  try {
    const builds = (): number => server.output().match(/ steps?: /g)?.length ?? 0;
    await until('the first build', () => builds() > 0 || server.child.exitCode !== null);
    const url = /Serving (\S+)/.exec(server.output())?.[1];
    if (!url) throw new Error(server.output());
    const text = async (name: string) => (await fetch(url + name)).text();
    return await use({ ...server, url, text, builds });
  } finally {
    server.child.kill();
    await server.ended;
  }
}

export function filesOf(folder: string): Record<string, string> {
  const names = globSync('**', { cwd: folder, dot: true }).sort();
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );
}

/** A new folder that holds the FeatureBook fixture as `book`. */
export function bakery(): string {
  const folder = tree();
  cpSync(join(ROOT, 'test/fixtures/book'), join(folder, 'book'), { recursive: true });
  return folder;
}

export function featureText(name: string, ...steps: string[]): string {
  const lines = steps.map((step) => `    Given ${step}\n`).join('');
  return `Feature: ${name}\n  Scenario: About ${name}\n${lines}`;
}

/** Every `href` and `src` inside a site that leads to no file, or to no anchor in it. */
export function brokenLinks(folder: string): string[] {
  const files = new Map(
    globSync('**', { cwd: folder }).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
  const pages = [...files].filter(([name]) => name.endsWith('.html'));
  return pages.flatMap(([name, text]) =>
    [...text.matchAll(/<\w+[^<>]* (?:href|src)="([^"]*)"/g)].flatMap(([, link]) => {
      const base = `site:/${name.split('/').map(encodeURIComponent).join('/')}`;
      const { protocol, pathname, hash } = new URL(link.replaceAll('&amp;', '&'), base);
      const target = files.get(decodeURIComponent(pathname.slice(1)));
      const id = `id="${decodeURIComponent(hash.slice(1))}"`;
      const works =
        protocol !== 'site:' || (target !== undefined && (!hash || target.includes(id)));
      return works ? [] : [`${name}: ${link}`];
    }),
  );
}
