import { createContext, Script } from 'node:vm';

/** One text that takes this long is taken for runaway backtracking. */
const SLICE_MILLISECONDS = 250;
const SLICES = 8;
const TEXTS_PER_EXTRA_SLICE = 5_000;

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
  let stalls = 0;
  const slices = SLICES + texts.length / TEXTS_PER_EXTRA_SLICE;
  // One slice without progress may be a busy machine; two are the pattern.
  for (let slice = 0; slice < slices && next < texts.length && stalls < 2; slice++) {
    const from = next;
    try {
      script.runInContext(context, { timeout: SLICE_MILLISECONDS });
    } catch {
      // Out of time, or out of stack.
      stalls = next === from ? stalls + 1 : 0;
    }
  }
  return { matched: [...matched], untried: texts.slice(next) };
}
