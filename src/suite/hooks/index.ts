/** Asks the user's hooks about every tag, step and folder, each text once. */
import { join } from 'node:path';
import { RunError, reasonOf, UsageError } from '../../support/diagnostic.js';
import { packageFile, resolveTyped } from '../../support/paths.js';
import { endingWithInput } from '../../support/programs.js';
import type { Job } from './child.js';
import { findPython, mayHavePlugins } from './entry-points.js';

/** A function, `[folder/]module:function` for Python, or `./file.mjs:export`. Empty means no answer. */
export type Hook =
  string | ((text: string) => string | null | undefined | Promise<string | null | undefined>);

const HOOKS = {
  urlFromTag: { flag: '--url-from-tag', entryPoints: ['tag_url', 'url'] },
  urlFromStep: { flag: '--url-from-step', entryPoints: ['step_url'] },
  displayNameFromDir: { flag: '--display-name-from-dir', entryPoints: ['dir_display_name'] },
} as const;

export type HookName = keyof typeof HOOKS;
export type HookAnswers = Record<HookName, Map<string, string>>;

export interface HookOptions extends Partial<Record<HookName, Hook>> {
  readonly cwd: string;
  readonly python?: string;
  readonly encoding?: string;
  readonly hookTimeout: number;
}

export const JAVASCRIPT_HOOK = /\.[cm]?js(?::[^:\\/]+)?$/;
const PYTHON_HOOK = /^(.*[\\/])?([^:\\/]+:[^:\\/]+)$/;

/** `inputsOf` is called only for the hooks that may exist. */
export async function askHooks(
  options: HookOptions,
  inputsOf: (name: HookName) => readonly string[],
): Promise<HookAnswers> {
  const answers: HookAnswers = {
    urlFromTag: new Map(),
    urlFromStep: new Map(),
    displayNameFromDir: new Map(),
  };
  const python = findPython(options.python, options.cwd);
  const plugins = python !== undefined && mayHavePlugins(python);
  const jobs: Record<'node' | 'python', (Job & { name: HookName })[]> = { node: [], python: [] };

  for (const name of Object.keys(HOOKS) as HookName[]) {
    const { flag, entryPoints } = HOOKS[name];
    const hook = options[name];
    if (!hook && !plugins) continue;
    const inputs = [...new Set(inputsOf(name))];
    if (typeof hook === 'function') {
      for (const input of inputs) {
        answers[name].set(input, await callFunction(hook, name, input, options.hookTimeout));
      }
    } else if (hook) {
      const job = { name, label: `${flag} ${hook}`, inputs };
      const [, folder, target] = PYTHON_HOOK.exec(hook) ?? [];
      if (JAVASCRIPT_HOOK.test(hook)) {
        jobs.node.push({ ...job, target: hook, encoding: options.encoding });
      } else if (target) {
        jobs.python.push({ ...job, target, folder: folder && resolveTyped(options.cwd, folder) });
      } else {
        throw new UsageError(`${flag} takes module:function or ./file.mjs:export, not "${hook}"`);
      }
    } else {
      const label = `${entryPoints[0]} (an installed entry point of "parsers")`;
      jobs.python.push({ name, label, target: entryPoints, inputs });
    }
  }

  if (jobs.python[0] && !python) {
    throw new RunError(
      `the hook ${jobs.python[0].label} needs Python; install it or pass --python`,
    );
  }
  const runner = [python ?? '', packageFile('dist', 'hook-runner.py')];
  const commands = {
    node: [process.execPath, packageFile('dist', 'hook-runner.js')],
    // Windows itself ends the children of a process that has gone.
    python: process.platform === 'win32' ? runner : [python ?? '', ...endingWithInput(runner)],
  };
  for (const runtime of ['node', 'python'] as const) {
    if (jobs[runtime].length === 0) continue;
    const { runJobs } = await import('./child.js');
    const limits = { cwd: options.cwd, seconds: options.hookTimeout };
    const results = await runJobs(commands[runtime], jobs[runtime], limits);
    for (const [index, { name, inputs }] of jobs[runtime].entries()) {
      answers[name] = new Map(inputs.map((input, at) => [input, results[index]?.[at] ?? '']));
    }
  }
  return answers;
}

/** Where the code of the named hooks may lie, unless it is installed. Not all of them exist. */
export function hookFiles(options: Partial<Record<HookName, Hook>> & { cwd: string }): string[] {
  return (Object.keys(HOOKS) as HookName[]).flatMap((name) => {
    const hook = options[name];
    if (typeof hook !== 'string') return [];
    if (JAVASCRIPT_HOOK.test(hook))
      return [resolveTyped(options.cwd, hook.replace(/(\.[cm]?js):[^:\\/]+$/, '$1'))];
    const [, folder = '.', target] = PYTHON_HOOK.exec(hook) ?? [];
    if (!target) return [];
    const module = join(resolveTyped(options.cwd, folder), ...target.replace(/:.*/, '').split('.'));
    return [`${module}.py`, module];
  });
}

async function callFunction(
  hook: Exclude<Hook, string>,
  name: HookName,
  input: string,
  seconds: number,
): Promise<string> {
  let watchdog: NodeJS.Timeout | undefined;
  const tooLate = new Promise<never>((_, reject) => {
    watchdog = setTimeout(() => reject(new Error(`no answer in ${seconds} s`)), seconds * 1000);
  });
  try {
    return String((await Promise.race([hook(input), tooLate])) || '');
  } catch (error) {
    throw new RunError(`the hook ${name} on "${input}" failed: ${reasonOf(error)}`);
  } finally {
    clearTimeout(watchdog);
  }
}
