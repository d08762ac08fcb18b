/** Asks git about its history. No command here writes to the working tree or the index. */
import { spawnSync } from 'node:child_process';
import { reasonOf, UsageError } from '../../support/diagnostic.js';
import { realPath } from '../../support/paths.js';
import { programsOnPath } from '../../support/programs.js';

export interface TreeEntry {
  readonly type: 'file' | 'link' | 'submodule';
  readonly id: string;
  /** From the top of the repository, with `/`. */
  readonly path: string;
}

const TYPES: Readonly<Record<string, TreeEntry['type']>> = { 120000: 'link', 160000: 'submodule' };

/** A git hook sets these for its own folder, and they would mislead git in any other. */
const HOOK_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR)$/;

/** Git cannot answer, for a reason that the user can mend. */
export class GitError extends UsageError {}

function git(folder: string, args: readonly string[], input?: string): Buffer | GitError {
  // Given a bare name, Windows would first look for a git.exe in the working folder.
  const [program] = programsOnPath(['git']);
  if (!program) return new GitError('git is not installed, or not on the PATH');
  const inherited = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.test(name));
  const env = { ...Object.fromEntries(inherited), LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0' };
  const run = spawnSync(program, ['-C', folder, ...args], { env, input, maxBuffer: 2 ** 31 });
  if (run.status === 0) return run.stdout;
  const said = run.stderr?.toString().trim() || reasonOf(run.error ?? 'it failed');
  const isOutside = said.includes('not a git repository');
  return new GitError(isOutside ? 'the features are not in a git repository' : `git says: ${said}`);
}

export class Repository {
  private constructor(readonly top: string) {}

  /** The repository that holds a folder, or why there is none. */
  static holding(folder: string): Repository | GitError {
    const top = git(folder, ['rev-parse', '--show-toplevel']);
    return top instanceof GitError ? top : new Repository(realPath(answerOf(top)));
  }

  /** The repository of which this one is a submodule. */
  superproject(): Repository | undefined {
    const top = this.ask('rev-parse', '--show-superproject-working-tree');
    return top ? new Repository(realPath(top)) : undefined;
  }

  isShallow(): boolean {
    return this.ask('rev-parse', '--is-shallow-repository') === 'true';
  }

  /** Undefined when it is not set. */
  setting(name: string): boolean | undefined {
    const value = this.ask('config', '--bool', name);
    return value ? value === 'true' : undefined;
  }

  commitOf(revision: string): string | undefined {
    // No revision starts with a dash, so git never meets one that it could take for an option.
    if (/^-|\0/.test(revision)) return undefined;
    // In two steps, since a revision such as `:/words` would take the ending for more words.
    const id = this.ask('rev-parse', '--verify', '--quiet', revision);
    if (!id || !/^[0-9a-f]+$/.test(id)) return undefined;
    return this.ask('rev-parse', '--verify', '--quiet', `${id}^{commit}`);
  }

  entries(commit: string): TreeEntry[] {
    const records = this.run(['ls-tree', '-r', '-z', commit]).toString().split('\0').slice(0, -1);
    return records.map((record) => {
      const tab = record.indexOf('\t');
      const [mode = '', , id = ''] = record.slice(0, tab).split(' ');
      return { type: TYPES[mode] ?? 'file', id, path: record.slice(tab + 1) };
    });
  }

  /** The files that the index has, but that git need not put on disk, as in a sparse checkout. */
  skippedPaths(): string[] {
    const records = this.ask('ls-files', '-t', '-z')?.split('\0') ?? [];
    return records.flatMap((record) => (record.startsWith('S ') ? record.slice(2) : []));
  }

  /** The files in which the index differs from a commit. Undefined if it is not known here. */
  pathsChangedSince(commit: string): string[] | undefined {
    return this.ask('diff-index', '--cached', '--name-only', '-z', commit, '--')?.split('\0');
  }

  /** The bytes of each entry as a checkout would give them, apart from line ends. */
  contents(entries: readonly TreeEntry[]): Buffer[] {
    if (entries.length === 0) return [];
    const filtered = this.filteredPaths(entries.filter(({ type }) => type === 'file'));
    const batch = this.run(['cat-file', '--batch'], entries.map(({ id }) => `${id}\n`).join(''));
    let end = -1;
    return entries.map(({ id, path }) => {
      const start = batch.indexOf('\n', end + 1) + 1;
      const size = Number(batch.toString('latin1', end + 1, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new GitError(`this clone lacks the old content of ${path}`);
      end = start + size;
      // One by one, because in a batch git gives the size from before the filter.
      if (filtered.has(path)) return this.run(['cat-file', '--filters', `--path=${path}`, id]);
      return batch.subarray(start, end);
    });
  }

  /** The files that git stores in another form than it checks out, as with Git LFS. */
  private filteredPaths(entries: readonly TreeEntry[]): Set<string> {
    if (entries.length === 0) return new Set();
    const paths = entries.map(({ path }) => `${path}\0`).join('');
    const attributes = ['filter', 'ident', 'working-tree-encoding'];
    const answer = this.run(['check-attr', '-z', '--stdin', ...attributes], paths);
    const fields = answer.toString().split('\0');
    const isSet = (at: number): boolean => !/^un(?:specified|set)$/.test(fields[at + 2] ?? 'unset');
    return new Set(fields.filter((_, at) => at % 3 === 0 && isSet(at)));
  }

  private ask(...args: string[]): string | undefined {
    const answer = git(this.top, args);
    return answer instanceof GitError ? undefined : answerOf(answer);
  }

  private run(args: readonly string[], input?: string): Buffer {
    const answer = git(this.top, args, input);
    if (answer instanceof GitError) throw answer;
    return answer;
  }
}

function answerOf(output: Buffer): string {
  return output.toString().replace(/\r?\n$/, '');
}
