/** The listing of a scenario's steps that behave puts in the output of each JUnit test case. */
import type { RecordedStep } from '../../recorded-run.js';
import type { KeptText } from '../kept-text.js';
import { outcomeFrom, scaled } from '../outcomes.js';

const RESULT = /^([a-z_]+)(?: in ([\d.]+)s)?$/;
const STEP_MARGIN = ' '.repeat(4);
const ARGUMENT_MARGIN = ' '.repeat(6);
const SEPARATOR = ' ... ';

/** `undefined` when the listing is turned off. */
export function listedSteps(output: string, kept: KeptText): RecordedStep[] | undefined {
  const lines = output.replaceAll(']]&gt;', ']]>').split('\n');
  const [begin, end] = [lines.indexOf('@scenario.begin'), lines.indexOf('@scenario.end')];
  if (begin < 0 || end < begin) return undefined;
  const entries: { title: string; argument: string[] }[] = [];
  for (const line of lines.slice(begin + 1, end)) {
    if (line.startsWith(ARGUMENT_MARGIN)) {
      entries.at(-1)?.argument.push(kept.name(line.slice(ARGUMENT_MARGIN.length)));
    } else if (line.startsWith(STEP_MARGIN)) {
      entries.push({ title: line.trim(), argument: [] });
    }
  }
  return entries.map(({ title, argument }) => {
    const split = title.lastIndexOf(SEPARATOR);
    const [, status, seconds] = RESULT.exec(title.slice(split + SEPARATOR.length)) ?? [];
    return {
      keyword: '',
      text: kept.name(title.slice(0, split)),
      docString: argument[0] === '"""' ? argument.slice(1, -1).join('\n') : undefined,
      table: argument[0]?.startsWith('|') ? argument.map(cellsOf) : undefined,
      definitions: [],
      outcome: { ...outcomeFrom(status), milliseconds: scaled(seconds, 1000) },
    };
  });
}

function cellsOf(row: string): string[] {
  // A bar between cells has a space before it; a bar in a cell has a backslash.
  return row
    .slice(1)
    .split(' |')
    .slice(0, -1)
    .map((cell) => cell.trim().replace(/\\(.)/g, (_, next) => (next === 'n' ? '\n' : next)));
}
