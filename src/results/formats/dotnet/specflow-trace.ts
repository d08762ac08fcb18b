/** The trace that SpecFlow and Reqnroll print by default: each step, and then how it ended. */
import { stripVTControlCharacters } from 'node:util';
import type { StepTrace } from '../../report-format.js';
import type { KeptText } from '../kept-text.js';
import { opensWithKeyword } from '../step-lines.js';
import { MAX_TEXT_LENGTH } from '../xml-report.js';

const STEP_END = /^-> (done|error|pending|skipped|binding error|undefined|No matching step)\b/;
const UNWRITTEN: Readonly<Record<string, StepTrace['unwritten']>> = {
  pending: 'pending',
  undefined: 'undefined',
  'No matching step': 'undefined',
};
const ARGUMENT_START = /^ {2}--- (?:table|multiline) step argument ---/;

/** Undefined for a log with no trace. Hooks and steps may print other lines into it. */
export function traceIn(log: string, kept: KeptText): StepTrace | undefined {
  if (!log.includes('-> ') || log.length >= MAX_TEXT_LENGTH) return undefined;
  const lines: { text: string; argument: string[] }[] = [];
  let [count, isOpen, inArgument, isNested] = [0, false, false, false];
  let unwritten: StepTrace['unwritten'];
  for (const line of stripVTControlCharacters(log).split(/\r?\n/)) {
    const end = STEP_END.exec(line)?.[1];
    inArgument &&= /^(?: {2}|\s*$)/.test(line);
    if (end) {
      unwritten = UNWRITTEN[end] ?? unwritten;
      if (isOpen) count++;
      else isNested ||= end === 'done';
      isOpen = false;
    } else if (ARGUMENT_START.test(line)) inArgument = true;
    else if (inArgument) lines.at(-1)?.argument.push(line);
    else if (opensWithKeyword(line)) {
      lines.push({ text: line, argument: [] });
      isOpen = true;
    }
  }
  if (count === 0) return undefined;
  // A step may call others, and a retry prints all of them again.
  const wasRetried =
    /^-> error/m.test(log) && lines.some(({ text }, at) => at > 0 && text === lines[0]?.text);
  return {
    lines: lines.map(({ text, argument }) => ({
      text: kept.name(text),
      argument: kept.name(argument.join('\n')),
    })),
    count: isNested || wasRetried ? undefined : count,
    wasRetried,
    unwritten,
  };
}
