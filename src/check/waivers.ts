/** Comments that waive a rule for one line or one file. */

import type { Feature } from '../suite/feature.js';
import { waiverIn } from '../suite/waiver.js';
import { stepHolders } from '../suite/walk.js';
import { isCheckRule } from '../support/check-rules.js';
import { type Finding, finding } from './finding.js';
import { unknownRule } from './levels.js';

export interface WaivingFile {
  readonly path: string;
  readonly text?: string;
  readonly feature?: Feature;
}

interface Waiver {
  readonly rules: readonly string[];
  readonly covers: (line: number) => boolean;
}

/** Blank lines and comments. In PHP, `#[` opens an attribute and `* @Given` is a definition. */
const SILENT_CODE = /^\s*(?:$|#(?!\[)|\/\/|!|\/?\*(?!.*@(?:Given|When|Then)\b))/i;
const SILENT_GHERKIN = /^\s*(?:$|#)/;
const SILENT_MARKUP = /^\s*(?:$|<!--)/;
const USAGE = 'write "gherkindoc: disable-next-line RULE" or "gherkindoc: disable-file RULE"';

/** The findings that no comment waives, and one for each comment that cannot be understood. */
export function afterWaivers(
  findings: readonly Finding[],
  files: readonly WaivingFile[],
): Finding[] {
  const faults: Finding[] = [];
  const waivers = new Map(files.map((file) => [file.path, waiversOf(file, faults)]));
  return [...findings, ...faults].filter(
    ({ path, line = 1, rule }) =>
      !waivers.get(path)?.some(({ rules, covers }) => rules.includes(rule) && covers(line)),
  );
}

function waiversOf({ path, text = '', feature }: WaivingFile, faults: Finding[]): Waiver[] {
  if (!text.includes('gherkindoc:')) return [];
  const lines = text.split('\n');
  const quoted = docStringLines(feature);
  const isCode = !/\.(?:feature|md|bddoc)$/i.test(path) && !feature;
  const silent = /\.(?:md|bddoc)$/i.test(path)
    ? SILENT_MARKUP
    : isCode
      ? SILENT_CODE
      : SILENT_GHERKIN;
  /** The first line below `line` that says something. */
  const below = (line: number): number => {
    let next = line + 1;
    while (next <= lines.length && silent.test(lines[next - 1] ?? '')) next++;
    return next;
  };
  const startsWith = (mark: RegExp, line: number): boolean =>
    feature !== undefined && mark.test(lines[line - 1] ?? '');
  /** A line, the title that its tags belong to, and the doc string or table below it. */
  const covering = (line: number): Waiver['covers'] => {
    let title = line;
    while (startsWith(/^\s*`?@/, title)) title = below(title);
    let last = title;
    while (!startsWith(/^\s*\|/, title) && startsWith(/^\s*\|/, below(last))) last = below(last);
    return (other) =>
      other === line || (other >= title && other <= last) || quoted.get(other) === line;
  };

  return lines.flatMap((written, index) => {
    const line = index + 1;
    const comment = quoted.has(line) ? undefined : waiverIn(written);
    // Gherkin has no comment at the end of a step or a title.
    if (!comment || (comment.follows === 'text' && !isCode)) return [];
    const { column, follows, command, rules } = comment;
    const refuse = (message: string): [] => {
      faults.push(finding('invalid-waiver', path, { line, column }, message));
      return [];
    };
    for (const rule of rules)
      if (!isCheckRule(rule) && /^disable/.test(command)) refuse(unknownRule(rule));
    if (rules.length === 0) return refuse(`this comment names no rule to waive; ${USAGE}`);
    if (command === 'disable-file') return { rules, covers: () => true };
    if (command === 'disable-next-line') return { rules, covers: covering(below(line)) };
    if (command === 'disable-line' && follows) return { rules, covers: covering(line) };
    return refuse(`this comment waives nothing; ${USAGE}`);
  });
}

/** For each line of a doc string, the line of its step. No comment can stand inside one. */
function docStringLines(feature: Feature | undefined): Map<number, number> {
  const steps = new Map<number, number>();
  for (const { block } of feature ? stepHolders(feature) : []) {
    for (const step of block.steps) {
      for (const argument of step.arguments) {
        if (argument.kind !== 'docstring') continue;
        const last =
          argument.line + argument.content.split('\n').length - Number(!!argument.indented);
        for (let line = argument.line; line <= last; line++) steps.set(line, step.line);
      }
    }
  }
  return steps;
}
