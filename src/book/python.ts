/** Finds a Python that can build a book. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { RunError } from '../support/diagnostic.js';
import { ownPython, programsOnPath, pythonNames } from '../support/programs.js';
import { environmentPython, makeEnvironment } from './environment.js';

export type Format = 'site' | 'pdf';

/** Long, as a Python that is only slow must not be taken for a broken one. */
const HUNG_AFTER_MS = 300_000;
const OLDEST_PYTHON = '3.10';
const SPHINX = { name: 'sphinx', oldest: '7.2' };
const TYPST = { name: 'typst', oldest: '0.15.2' };
const TAG_PARSER = { name: 'cucumber-tag-expressions', oldest: '6.2' };
const NEEDS = { site: [SPHINX], pdf: [SPHINX, TYPST] };

// The working folder leaves the path first, so that no file of the suite is imported.
const PROBE = `
import sys
sys.path[:] = [entry for entry in sys.path if entry]
import json
found = {"program": sys.executable, "python": "%d.%d" % sys.version_info[:2]}
for name in ("sphinx", "typst", "${TAG_PARSER.name}"):
    try:
        from importlib.metadata import version
        found[name] = version(name)
    except Exception:
        pass
print(json.dumps(found))
`;

interface PythonInfo extends Readonly<Record<string, string | undefined>> {
  readonly program: string;
  readonly python: string;
}

export interface PythonSearch {
  /** The `--python` option. */
  readonly python?: string;
  readonly cwd: string;
  readonly notice: (message: string) => void;
  /** The book has a list of scenarios by tag, which alone needs the parser of tag expressions. */
  readonly listsByTag?: boolean;
  /** True by default. Without it, finding none is an error. */
  readonly mayInstall?: boolean;
  readonly signal?: AbortSignal;
}

/**
 * The named one; else our own, or with none one on PATH, if it has the packages; else an environment
 * in the cache.
 */
export async function pythonFor(format: Format, search: PythonSearch): Promise<string> {
  const { python: named, cwd } = search;
  const all = [...NEEDS[format], TAG_PARSER];
  const missingPackages = (found?: PythonInfo): string[] =>
    (search.listsByTag ? all : NEEDS[format])
      .filter(({ name, oldest }) => !isAtLeast(found?.[name], oldest))
      .map(requirementOf);
  if (named) return namedPython(named, await probe(named, cwd), missingPackages);

  const own = ownPython();
  let base: string | undefined;
  for (const program of own ? [own] : programsOnPath(pythonNames())) {
    const found = await probe(program, cwd);
    if (!found || !isAtLeast(found.python, OLDEST_PYTHON)) continue;
    if (missingPackages(found).length === 0) return found.program;
    base ??= found.program;
  }
  const works = async (program: string): Promise<boolean> =>
    missingPackages(await probe(program, cwd)).length === 0;
  // The environment for PDFs has all that a site needs.
  for (const program of [...new Set([format, 'pdf'])].map(environmentPython)) {
    if (await works(program)) return program;
  }
  if (!base) {
    throw new RunError(
      `this command needs Python ${OLDEST_PYTHON} or newer, and none is on PATH; install it from ` +
        "python.org or with your system's package manager, or name one with --python",
    );
  }
  if (search.mayInstall === false) throw new RunError('no Python has the packages');
  if (own && format === 'pdf') {
    search.notice(`${own} lacks Typst, which comes with: pip install "gherkindoc[pdf]"`);
  }
  return makeEnvironment({
    ...search,
    name: format,
    base,
    requirements: all.map(requirementOf),
    works,
  });
}

function requirementOf({ name, oldest }: typeof SPHINX): string {
  return `${name}>=${oldest}`;
}

function namedPython(
  named: string,
  found: PythonInfo | undefined,
  missingPackages: (it: PythonInfo) => string[],
): string {
  if (!found) throw new RunError(`--python ${named} cannot be run as a Python`);
  if (!isAtLeast(found.python, OLDEST_PYTHON)) {
    throw new RunError(`${named} is Python ${found.python}; ${OLDEST_PYTHON} or newer is needed`);
  }
  const missing = missingPackages(found).map((requirement) => `"${requirement}"`);
  if (missing.length === 0) return found.program;
  const command = `${named} -m pip install ${missing.join(' ')}`;
  throw new RunError(`${named} lacks a package that this command needs; run: ${command}`);
}

async function probe(program: string, cwd: string): Promise<PythonInfo | undefined> {
  try {
    const { stdout } = await promisify(execFile)(program, ['-c', PROBE], {
      cwd,
      windowsHide: true,
      timeout: HUNG_AFTER_MS,
    });
    return JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
  } catch {
    return undefined;
  }
}

function isAtLeast(version: string | undefined, oldest: string): boolean {
  return version !== undefined && version.localeCompare(oldest, 'en', { numeric: true }) >= 0;
}
