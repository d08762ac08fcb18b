/** pytest's name for a test, such as `test_prices[firefox-12-20]`. */
import type { RowReading } from '../../report-format.js';

/** How many parameters of a test may stand before or after the row's values. */
const MAX_OTHER_PARAMETERS = 8;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

export function splitTestId(id: string): { testFunction: string; values: string } {
  const [, testFunction = '', parameters = ''] = /^([^[]*)(?:\[(.*)\])?/s.exec(id) ?? [];
  return { testFunction, values: unescaped(parameters) };
}

/** An id joins all of a test's parameters by `-`, among them the row's values. */
export function* rowReadings(id: string): Generator<RowReading> {
  const pieces = id.split('-');
  const splits: [string[], string[]][] = [[pieces, []]];
  for (let others = 1; others < Math.min(pieces.length, MAX_OTHER_PARAMETERS + 1); others++) {
    if (pieces[others - 1]) splits.push([pieces.slice(others), pieces.slice(0, others)]);
    if (pieces.at(-others)) splits.push([pieces.slice(0, -others), pieces.slice(-others)]);
  }
  for (const [row, others] of splits) {
    const [values, rest] = [row.join('-'), others.join('-')];
    yield { values, rest, numbered: false };
    yield { values: values.replace(/(?<=\d)_\d{1,6}$|(?<!\d)\d{1,6}$/, ''), rest, numbered: true };
  }
  yield { values: '', rest: id, numbered: false };
}

/** pytest writes what is not printable ASCII in an id as Python's escapes. */
function unescaped(id: string): string {
  return id.replace(
    /\\(x[\da-f]{2}|u[\da-f]{4}|U00(?:0[\da-f]|10)[\da-f]{4}|[nrt\\])/g,
    (_, code: string) => CONTROLS[code] ?? String.fromCodePoint(Number.parseInt(code.slice(1), 16)),
  );
}
