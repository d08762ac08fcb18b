import { createContext, Script } from 'node:vm';

// The limits are in processor time, so that a busy machine gives the same pages as an idle one.
/** One text that takes this long is taken for runaway backtracking. */
const MAX_MS_FOR_ONE_TEXT = 250;
const MAX_MS_IN_ALL = 2_000;
const EXTRA_MS_PER_TEXT = 0.05;
const FIRST_TIMEOUT_MS = 300;

export interface Search {
  readonly matched: readonly string[];
  /** The texts that were left when time ran out. */
  readonly untried: readonly string[];
}

// A script's time limit is the one way to interrupt a regular expression in its own thread.
const script = new Script('work()');
const context = createContext({});

/** Tests `regex` on each text, and gives up where it would not end in good time. */
export function boundedSearch(regex: RegExp, texts: readonly string[]): Search {
  const matched = new Set<string>();
  let next = 0;
  context.work = (): void => {
    for (; next < texts.length; next++) {
      const text = texts[next] ?? '';
      if (regex.test(text)) matched.add(text);
    }
  };
  const deadline = processorMs() + MAX_MS_IN_ALL + texts.length * EXTRA_MS_PER_TEXT;
  let timeout = FIRST_TIMEOUT_MS;
  while (next < texts.length && processorMs() < deadline) {
    const [from, start] = [next, processorMs()];
    try {
      script.runInContext(context, { timeout });
    } catch (error) {
      if (next > from) continue;
      const isOutOfStack = (error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      if (isOutOfStack || processorMs() - start >= MAX_MS_FOR_ONE_TEXT) break;
      // The time went to other processes, and the text starts over.
      timeout *= 2;
    }
  }
  return { matched: [...matched], untried: texts.slice(next) };
}

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
