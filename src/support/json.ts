/** Parses JSON, and tells where it is broken. */
import { library } from './libraries.js';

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
  } catch {
    const offset = faultOffset(text);
    return {
      fault:
        offset < text.length
          ? { ...placeAt(text, offset), message: `this is not valid JSON${causeAt(text, offset)}` }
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

/** The line of each key of a valid JSON object. */
export function keyLines(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  library('json').visit(text, {
    onObjectProperty(key, _offset, _length, line, _column, path): void {
      if (path().length === 0) lines.set(key, line + 1);
    },
  });
  return lines;
}

/** Other formats allow these two, so they do not look like mistakes. */
function causeAt(text: string, offset: number): string {
  if (/^\/[/*]/.test(text.slice(offset, offset + 2))) return ': it allows no comments';
  const isEnd = ']}'.includes(text.charAt(offset));
  return isEnd && text.slice(0, offset).trimEnd().endsWith(',') ? ': remove the last comma' : '';
}

/** V8 gives no position for most faults. */
function faultOffset(text: string): number {
  const { visit } = library('json');
  let first = 0;
  const onError = (_code: unknown, offset: number): never => {
    first = offset;
    throw new SyntaxError();
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // The first fault ends the visit, and so does nesting too deep for the stack.
  }
  return first;
}
