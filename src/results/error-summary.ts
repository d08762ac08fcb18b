/**
 * Finds the error and its place in a runner's message. Runners join them to stack traces, source
 * lines and captured output, so from the first sign of those on, only what is known to be an error
 * is taken.
 */
import { dedent } from '../support/text.js';

export interface ErrorSummary {
  /** The error, then its place on a line of its own. */
  readonly text: string;
  /** Whether the message says more. */
  readonly isPartial: boolean;
}

/** No frame is longer, and the limit keeps the searches quick. */
const MAX_FRAME_LENGTH = 600;

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

/** What follows such a line is the test's own output, which may look like anything. */
const OUTPUT_HEADING = anyOf(
  /^[-=\s]*captured (?:std\w+|log\w*|output)(?: \w+)?:?(?: \w+)?[-=\s]*$/,
  /^\s*(?:standard (?:output|error)(?: messages)?|std(?:out|err)|browser logs?):\s*$|^\s*call logs?:/,
  /^\s*(?:build info: version|capabilities \{|attachment #\d|world: \w+ ?[{(])/,
  /^you can implement (?:this|these|missing) step/,
);

const FRAME = anyOf(
  // JavaScript, the JVM and .NET, which translates its "at".
  /^\s*(?:at|bei|à|e[nm]|in|[vwв]|在|場所|위치:) (?:async |new )?[^\s(.]+\.[^\s(]+ ?\(/,
  /^\s*at .*:\d+\)?(?: \{)?$|^\s+at .*(?:\)|<anonymous>)$/,
  /^[^\s@]*@\S+:\d+:\d+$/,
  // Python, Ruby, Go and Karate.
  /^\s*file \S.*, line \d+(?:, in .*)?$/,
  /:\d+:in [`']/,
  /^\s*(?:from |# )?\S+\.\w+:\d+(?::\d+)?(?::? in .*|: \w*|:| \+0x\w+)?\s*$/,
  // PHP, Dart and native code.
  /^\s*#\d+ +(?:0x|\{main\}|\[internal|.*[(:]\d+\))/,
);

const PYTHON_TRACE = /Traceback \((?:most recent call last|of failed substep)\):$/;
const TRACE_HEADING = anyOf(
  PYTHON_TRACE,
  /^\s*(?:stack ?|(?:stack )?back)trace:\s*$|^goroutine \d+ \[|^\s*--- end of /,
  /^from (?:previous event|your spec code):|^during handling of the above|^the above exception was/,
);

/** pytest marks the lines of the error, among source lines and the values of arguments. */
const PYTEST_ERROR = /^E(?: {3}|$)/;
const PYTEST_TRACE = /^(?:\s|>|\*{0,2}\w+ += |E {3})/;
const PYTEST_VALUES = /^\s*\+\s+(?:where|and) /;
const PYTEST_PLACE = /^\S+\.py:\d+\b/;
const SOURCE_LINE = /^\s*>? *\d+ \|/;
const MARKED_SOURCE_LINE = /^ *> *\d+ \|/m;

const FOLDED_LINE =
  /(?<=\S)(?= {3,8}at \S|[ \t]{0,2}\tat \S)|(?<=\S) {1,2}(?=Build info: version|Call log: )/g;

const CAUSE = /^\s*(?:Caused by:|\[cause\]:) /;
const NAMED_ERROR = /^[\w.$]*(?:Error|Exception)(?::|$)/;
/** Ruby's JUnit XML repeats the scenario, MSTest names the method, and testify lists its callers. */
const PREFACE =
  /^(?:.*\n){0,2}Scenario.*\n[\s\S]*?\nMessage:\n|^Test method \S+ threw exception: *\n|^\s*Error Trace:[\s\S]*?\n(?=\s*Error:)/;

const PLACE = /([^\s"'`(@]+\.\w+)(?:"?, line |:\p{L}+ |:|\()(\d+)(?!.*\.\w+:\d)/u;
const PATH_BEFORE_SPACE = /(?:\b[a-z]:[\\/]|[\s("]\/)[^():"]* $/i;
const LIBRARY = anyOf(
  /[\\/](?:site-packages|dist-packages|node_modules|gems|vendor|pkg[\\/]mod|lib[\\/]python[\d.]*)[\\/]/,
  /\bnode:|__cypress[\\/]runner|[\\/]src[\\/](?:runtime|reflect|testing)[\\/]/,
  /^\s*\S+ (?:\S+\/)?(?:javax?|jdk|sun|kotlin|scala|groovy|junit|cucumber)\./,
  /^\s*\S+ (?:\S+\/)?org\.(?:junit|testng|assertj|hamcrest|opentest4j|mockito|openqa|codehaus)\./,
  /^\s*\S+ (?:\S+\/)?(?:io\.(?:cucumber|restassured)|net\.serenitybdd|org\.springframework)\./,
  /^\s*\S+ (?:\S+\/)?com\.google\.(?:common|inject)\./,
  /^\s*\S+ (?:xunit|nunit|reqnroll|techtalk|fluentassertions|shouldly|microsoft|system)\./,
);

export function errorSummary(message: string): ErrorSummary {
  const all = withPlainFrames(message).split('\n');
  const lines = before(all, (line) => OUTPUT_HEADING.test(line.slice(0, MAX_FRAME_LENGTH)));
  const isPytest = lines.some((line) => line.startsWith('E   '));
  const found = isPytest ? inPytest(lines) : inTrace(lines);
  const error = tidy(found.error.filter((line) => !PYTEST_VALUES.test(line)));
  // A trace may follow the output, which can give it a wrong place at worst.
  const later =
    found.frames.length > 0
      ? []
      : all.slice(lines.length).filter((line) => /^\s+at /.test(line) && isFrame(line));
  const frames = [...found.frames, ...later].filter((frame) =>
    PLACE.test(frame.slice(0, MAX_FRAME_LENGTH)),
  );
  const frame = frames.find((each) => !LIBRARY.test(each)) ?? frames[0];
  const isPartial = all.some(
    (line) => line !== frame && !error.includes(line.replace(PYTEST_ERROR, '').trim()),
  );
  return { text: [error, frame && placeIn(frame)].filter(Boolean).join('\n'), isPartial };
}

/** An XML attribute turns line ends into spaces, and a group of exceptions has a gutter. */
function withPlainFrames(message: string): string {
  const unfolded = message.replace(FOLDED_LINE, '\n');
  return unfolded.includes('+ Exception Group Traceback')
    ? unfolded.replace(/^ *(?:[|+] (?:Exception Group )?|\+-.*)/gm, '')
    : unfolded;
}

interface Found {
  readonly error: readonly string[];
  /** The innermost comes first. */
  readonly frames: readonly string[];
}

function inPytest(lines: readonly string[]): Found {
  // Of chained exceptions, the last one failed the test.
  const end = lines.findLastIndex((line) => PYTEST_ERROR.test(line)) + 1;
  const start = lines.findLastIndex((line, at) => at < end && !PYTEST_ERROR.test(line)) + 1;
  const own = dedent(lines.slice(start, end).map((line) => line.slice(1)));
  const opening = before(lines, (line) => PYTEST_TRACE.test(line) || startsTrace(line));
  const more = opening.filter((line) => line && !own.includes(line));
  return {
    error: opening[0] === own[0] ? [...own, ...more] : [...more, ...own],
    frames: lines.filter((line) => PYTEST_PLACE.test(line) && isFrame(line)).reverse(),
  };
}

function inTrace(given: readonly string[]): Found {
  const whole = given.join('\n');
  const lines = whole.replace(PREFACE, '').split('\n');
  const hasSource = MARKED_SOURCE_LINE.test(whole);
  const isTrace = (line: string): boolean =>
    startsTrace(line) || /^\w+ = </.test(line) || (hasSource && SOURCE_LINE.test(line));
  const opening = before(lines, isTrace);
  const rest = lines.slice(opening.length);
  const frames = rest.filter(isFrame);

  const python = rest.findLastIndex((line) => PYTHON_TRACE.test(line));
  if (python >= 0) {
    const trace = rest.slice(python + 1);
    const raised = trace.slice(before(trace, (line) => /^\S/.test(line)).length);
    const own = before(raised, isTrace);
    const said = opening.join('\n');
    const isSaid = own.every((line) => said.includes(line.replace(/^[\w.]+: /, '')));
    return { error: isSaid ? opening : [...opening, ...own], frames: frames.reverse() };
  }
  const named = opening.join('').trim() ? [] : rest.filter((line) => NAMED_ERROR.test(line));
  const causes = rest.filter((line) => CAUSE.test(line)).map((line) => line.trim());
  return { error: [tidy(opening), ...named.slice(0, 1), ...causes], frames };
}

function startsTrace(line: string): boolean {
  return isFrame(line) || TRACE_HEADING.test(line.slice(-MAX_FRAME_LENGTH));
}

function isFrame(line: string): boolean {
  return FRAME.test(line.slice(0, MAX_FRAME_LENGTH));
}

function before(lines: readonly string[], isEnd: (line: string) => boolean): readonly string[] {
  const end = lines.findIndex(isEnd);
  return end < 0 ? lines : lines.slice(0, end);
}

/** Without a closing rule, and without a first line that the rest only repeats. */
function tidy(lines: readonly string[]): string {
  const end = lines.findLastIndex((line) => /[^-=\s]/.test(line)) + 1;
  const [first = '', ...rest] = lines.slice(0, end);
  const squeezed = (text: string): string => text.replace(/\s+/g, '');
  const isRepeated = squeezed(rest.join('')).includes(squeezed(first)) && first.length > 20;
  return (isRepeated ? rest : [first, ...rest]).join('\n').trim();
}

/** The start of an absolute path tells of the machine, not of the test. */
function placeIn(frame: string): string {
  const found = PLACE.exec(frame.slice(0, MAX_FRAME_LENGTH));
  const [, path = '', line] = found ?? [];
  const parts = path.replace(/^classpath:/, '').split(/[\\/]+/);
  const isAbsolute =
    /^(?:\w+:)?$/.test(parts[0] ?? '') ||
    (parts.length > 1 && PATH_BEFORE_SPACE.test(frame.slice(0, found?.index)));
  return `${(isAbsolute ? ['…', ...parts.slice(1).slice(-3)] : parts).join('/')}:${line}`;
}
