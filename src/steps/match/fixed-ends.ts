import { HOLE, type Pattern } from '../definitions.js';

/** Words, in lower case, that every step of a pattern begins and ends with. */
export interface FixedEnds {
  readonly start: string;
  readonly end: string;
  /** False where other text may come before `start`, or after `end`. */
  readonly atStart: boolean;
  readonly atEnd: boolean;
}

const PLAIN_WORD = /^[\p{L}\p{N}"',:_-]+$/u;

/** All that is sure of a pattern that cannot be run. */
export function fixedEnds({ syntax, source, flags = '', anchored }: Pattern): FixedEnds {
  const regex = syntax.includes('regex');
  const unsure = flags.includes('x') || flags.includes(HOLE) || /^\(\?\w*x/.test(source);
  if (regex && (unsure || hasOuterChoice(source))) {
    return { start: '', end: '', atStart: true, atEnd: true };
  }
  const words = (regex ? source.replace(/^\^|\$$/g, '') : source).toLowerCase().split(' ');
  const first = words.findIndex((word) => !PLAIN_WORD.test(word));
  const last = words.findLastIndex((word) => !PLAIN_WORD.test(word));
  const searches = syntax === 'javascript-regex' || (syntax === 'regex' && !anchored);
  return {
    start: words.slice(0, first < 0 ? undefined : first).join(' '),
    end: words.slice(last + 1).join(' '),
    atStart: !searches || source.startsWith('^'),
    atEnd: !(searches || syntax === 'python-regex-prefix') || source.endsWith('$'),
  };
}

function hasOuterChoice(source: string): boolean {
  let depth = 0;
  for (const [token] of source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()|]/gs)) {
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === '|' && depth <= 0) return true;
  }
  return false;
}

/** Whether a step with these ends could be `text`, whatever its holes stand for. */
export function mayMatch({ start, end, atStart, atEnd }: FixedEnds, text: string): boolean {
  const pieces = text.toLowerCase().split(HOLE);
  const [head = '', tail = ''] = [pieces[0], pieces.at(-1)];
  if (pieces.length === 1) {
    return (
      (atStart ? head.startsWith(start) : head.includes(start)) &&
      (atEnd ? tail.endsWith(end) : tail.includes(end))
    );
  }
  return (
    (!atStart || head.startsWith(start) || start.startsWith(head)) &&
    (!atEnd || tail.endsWith(end) || end.endsWith(tail))
  );
}
