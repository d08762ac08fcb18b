import type { Feature, Scenario, Step } from '../../suite/feature.js';
import { columnsOf } from '../../suite/placeholders.js';
import { type Placed, scenariosOf } from '../../suite/walk.js';
import type { Position } from '../../support/diagnostic.js';
import { nearest } from '../../support/text.js';
import { type Finding, finding } from '../finding.js';

/** A name in angle brackets; not `a < b > c`, `<a href="x">`, `<br/>` or `<me@example.test>`. */
const PLACEHOLDER = /<([\p{L}_](?:[\p{L}\p{M}\p{N}_. -]*[\p{L}\p{M}\p{N}_])?)>/gu;
const NO_COLUMN = 'has no Examples column';
const HTML = new Set(
  'a b i u p br hr em strong div span img ul ol li tr td th h1 h2 h3 html body script'.split(' '),
);

/** Text that a runner fills in, and where its first character is. */
interface Passage extends Position {
  readonly text: string;
  /** Whether `column` is that of the text, and not only of its step. */
  readonly placed: boolean;
  /** Doc strings and cells often hold markup, so only a slip for a column counts there. */
  readonly data: boolean;
}

interface Problem {
  readonly message: string;
  /** What resembles no column may be text that the scenario is about. */
  readonly isSure: boolean;
}

function passagesOf(step: Step): Passage[] {
  const { line, column, text } = step;
  const start = column + step.keyword.length + Number(step.spaced);
  const lines = step.arguments.flatMap((argument) =>
    argument.kind === 'table'
      ? argument.rows.map((row) => ({ line: row.line, text: row.cells.join(' | ') }))
      : argument.content
          .split('\n')
          .map((own, index) => ({ line: argument.line + 1 + index, text: own })),
  );
  return [
    { line, column: start, text, placed: true, data: false },
    ...lines.map((each) => ({ ...each, column, placed: false, data: true })),
  ];
}

function inOutline(holder: Placed<Scenario>): Finding[] {
  const { feature, block } = holder;
  const columns = columnsOf(holder);
  const passages = block.steps.flatMap(passagesOf);
  const allText = [block.name, ...passages.map(({ text }) => text)].join('\n');
  const idle = [...columns].filter((name) => !allText.includes(`<${name}>`));
  const tables = [...block.examples, ...feature.examples].filter(({ rows }) => rows.length > 0);

  const problem = (name: string, before: string, data: boolean): Problem | undefined => {
    if (columns.has(name)) {
      if (feature.examples.length > 0) return undefined;
      const lacking = tables.find(({ rows }) => !rows[0]?.cells.includes(name));
      return (
        lacking && {
          message: `has no column in the Examples on line ${lacking.line}`,
          isSure: true,
        }
      );
    }
    if (allText.includes(`</${name}>`) || HTML.has(name)) return undefined;
    const limit = name.length < 4 ? 0 : Math.floor(name.length / 4);
    const proposal =
      nearest(name, idle, limit + Number(!data)) ??
      (data ? undefined : nearest(name, columns, limit));
    if (proposal !== undefined) {
      // `<title>` is only two letters from `time`, so the widest guess may be wrong.
      const isSure = nearest(name, [proposal], Math.max(1, limit)) !== undefined;
      return { message: `${NO_COLUMN}; did you mean <${proposal}>?`, isSure };
    }
    // Straight after a word it is a type, as in `List<String>`.
    return data || /[\p{Lu}\p{Ll}]$/u.test(before)
      ? undefined
      : { message: NO_COLUMN, isSure: false };
  };
  return passages.flatMap(({ text, line, column, placed, data }) =>
    [...text.matchAll(PLACEHOLDER)].flatMap(({ 0: written, 1: name = '', index }) => {
      const fault = problem(name, text.charAt(index - 1), data);
      if (!fault) return [];
      const position = { line, column: placed ? column + index : column };
      const found = finding(
        'unknown-placeholder',
        feature.path,
        position,
        `the placeholder ${written} ${fault.message}`,
      );
      return fault.isSure ? found : { ...found, severity: 'warning' as const };
    }),
  );
}

export function unknownPlaceholders(feature: Feature): Finding[] {
  return [...scenariosOf(feature)].filter(({ block }) => block.outline).flatMap(inOutline);
}
