import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { endingWithInput, killGroup } from '../support/programs.js';

export interface PythonChild {
  readonly process: ChildProcessWithoutNullStreams;
  /** Resolves, once the process has gone, to what went wrong; to nothing if it ended well. */
  readonly ended: Promise<string | undefined>;
  stop(): void;
}

/**
 * Runs a command, by way of `python`. It ends with all its children when its input
 * closes, which the system sees to even when this process is killed.
 */
export function startPython(python: string, command: readonly string[]): PythonChild {
  const child = spawn(python, endingWithInput(command), {
    // A process group of its own is what lets it end its children.
    detached: process.platform !== 'win32',
    windowsHide: true,
    env: { ...process.env, PYTHONUTF8: '1', PYTHONIOENCODING: 'utf-8:backslashreplace' },
  });
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (chunk) => {
    stderr = (stderr + chunk).slice(-3000);
  });
  child.stdout.resume();
  child.stdin.on('error', () => {});
  child.on('exit', (_, signal) => {
    // Killed from outside, it has had no chance to end its children.
    if (signal && child.pid) killGroup(child.pid);
  });
  const ended = new Promise<string | undefined>((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('close', (status, signal) =>
      resolve(status === 0 ? undefined : stderr.trim() || `it ended with ${signal ?? status}`),
    );
  });
  const stop = (): void => {
    child.stdin.end();
    if (child.pid && child.exitCode === null && !child.signalCode) killGroup(child.pid);
  };
  return { process: child, ended, stop };
}
