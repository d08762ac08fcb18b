/**
 * Runs hooks in another process, which can be stopped when one hangs. The process reads the jobs
 * as a line of JSON, and writes one marked line of JSON for each event; what hooks print is passed over.
 */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { RunError, reasonOf } from '../../support/diagnostic.js';
import { killGroup } from '../../support/programs.js';

export interface Job {
  /** The hook's name in messages, such as `--url-from-tag links:tag_url`. */
  readonly label: string;
  /** `module:function`; or, for Python, the names of entry points, best first. */
  readonly target: string | readonly string[];
  /** Where Python looks for the module first. */
  readonly folder?: string;
  /** For a JavaScript file that is not UTF-8. */
  readonly encoding?: string;
  readonly inputs: readonly string[];
}

/** `start` names the job that is loaded next, and each `answer` is for its next input. */
type Event =
  { start: number } | { loaded: true } | { answer: string } | { error: string } | { done: true };

const MARK = '\x1e';
const START_SECONDS = 300;

/** The answers to each job, in the order of its inputs. A missing entry point gives none. */
export function runJobs(
  command: readonly string[],
  jobs: readonly Job[],
  { cwd, seconds }: { cwd: string; seconds: number },
): Promise<string[][]> {
  const [program = '', ...args] = command;
  const answers = jobs.map((): string[] => []);
  let current = 0;
  let loaded = false;
  let isFinished = false;
  let complaint = '';
  return new Promise((resolve, reject) => {
    // On Windows, Python writes to a pipe in a code page, and a hook's `print` could fail.
    const env = { ...process.env, PYTHONIOENCODING: 'utf-8:backslashreplace' };
    const detached = process.platform !== 'win32';
    const child = spawn(program, args, { cwd, env, detached, windowsHide: true });
    const finish = (problem?: string): void => {
      clearTimeout(watchdog);
      isFinished = true;
      if (child.pid) killGroup(child.pid);
      child.kill('SIGKILL');
      for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
      const input = loaded ? jobs[current]?.inputs[answers[current]?.length ?? 0] : undefined;
      const place = input === undefined ? '' : ` on "${input}"`;
      if (problem) reject(new RunError(`the hook ${jobs[current]?.label}${place} ${problem}`));
      else resolve(answers);
    };
    const finishAfter = (limit: number, problem: string): NodeJS.Timeout => {
      // Timers run before input is read, and an answer may be waiting if this process was held up.
      const timer = setTimeout(
        () => setImmediate(() => timer === watchdog && finish(problem)),
        limit * 1000,
      );
      return timer;
    };
    // The interpreter's own start is not the hook's time.
    let watchdog = finishAfter(START_SECONDS, `did not start in ${START_SECONDS} s`);

    child.on('error', (error) => finish(`cannot be run with ${program}: ${reasonOf(error)}`));
    child.on('close', () => finish(`ended its process. ${complaint.trim().split('\n').at(-1)}`));
    child.stderr.setEncoding('utf8').on('data', (chunk) => {
      complaint = (complaint + chunk).slice(-2000);
    });
    createInterface({ input: child.stdout }).on('line', (line) => {
      if (isFinished || !line.startsWith(`${MARK}{`)) return;
      clearTimeout(watchdog);
      watchdog = finishAfter(seconds, `gave no answer in ${seconds} s`);
      const event: Event = JSON.parse(line.slice(1));
      if ('start' in event) [current, loaded] = [event.start, false];
      else if ('loaded' in event) loaded = true;
      else if ('answer' in event) answers[current]?.push(event.answer);
      else if ('error' in event)
        finish(`${loaded ? 'failed' : 'cannot be loaded'}: ${event.error}`);
      else finish();
    });
    // A process that dies early is reported by `close`.
    child.stdin.on('error', () => {});
    // The input stays open, so that its end tells of the end of this process.
    child.stdin.write(`${JSON.stringify(jobs)}\n`);
  });
}
