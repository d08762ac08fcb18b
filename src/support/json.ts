/** Parses JSON, and tells where it is broken. */

export interface Place {
  readonly line: number;
  readonly column: number;
  /** The text of that line, unless it is too long to show. */
  readonly excerpt?: string;
}

export interface JsonFault extends Place {
  readonly message: string;
}

const MAX_EXCERPT = 500;

export function parseJson(text: string): { value?: unknown; fault?: JsonFault } {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    const offset = statedOffset(error, text) ?? longestSoundStart(text);
    return {
      fault:
        offset < text.length
          ? { ...placeAt(text, offset), message: 'this is not valid JSON' }
          : {
              ...placeAt(text, text.trimEnd().length),
              message: 'this is not valid JSON: it ends too early',
            },
    };
  }
}

export function placeAt(text: string, offset: number): Place {
  let [line, start, end] = [1, 0, text.indexOf('\n')];
  for (; end >= 0 && end < offset; end = text.indexOf('\n', start))
    [line, start] = [line + 1, end + 1];
  const whole = text.slice(start, end < 0 ? undefined : end);
  const column = Math.max(offset - start, 0) + 1;
  return { line, column, excerpt: whole.length > MAX_EXCERPT ? undefined : whole };
}

/** The line where each key of valid JSON first stands. */
export function keyLines(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  for (const [index, line] of text.split('\n').entries()) {
    for (const [, quoted = '', colon] of line.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?/g)) {
      const key: string = JSON.parse(quoted);
      if (colon && !lines.has(key)) lines.set(key, index + 1);
    }
  }
  return lines;
}

function statedOffset(error: unknown, text: string): number | undefined {
  const { message } = error as SyntaxError;
  if (message.startsWith('Unexpected end')) return text.length;
  const position = /at position (\d+)(?: \(line.*)?$/.exec(message)?.[1];
  return position ? Number(position) : undefined;
}

/** V8 gives no position for an unexpected word, so that is found by bisection. */
function longestSoundStart(text: string): number {
  let [low, high] = [0, text.length];
  while (low < high) {
    const length = Math.ceil((low + high) / 2);
    if (couldGoOn(text.slice(0, length))) low = length;
    else high = length - 1;
  }
  return low;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    return (statedOffset(error, start) ?? -1) >= start.length;
  }
}
