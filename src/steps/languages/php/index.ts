/** Reads Behat's step definitions, from attributes and doc blocks. */

import { parser } from '@lezer/php';
import { HOLE, type Runner, type StepCode, type StepDefinition } from '../../definitions.js';
import { Budget } from '../budget.js';
import { commentText } from '../comment-text.js';
import { wholeNumber } from '../numbers.js';
import type { CodeFile, Project } from '../reader.js';
import { COMPUTED } from '../reader.js';
import { partsOf, Source, type SyntaxNode } from '../source.js';
import { missingContexts, qualified, shortName } from './contexts.js';
import { behatPattern } from './patterns.js';

const BEHAT: Runner = { name: 'behat', loadsBySuite: true };
/** A backslash at the end of a line carries the pattern on to the next. */
const ANNOTATION = /(?<=^\/\*\*\s*|^[ \t]*\*?[ \t]*)@(?:given|when|then)[ \t]+((?:.*\\\n)*.*)/gim;
const LOOKS_DEFINED = /^[ \t]*#\[(?:Given|When|Then)\(.*/gm;

export function readSteps(files: readonly CodeFile[], project: Project): StepCode {
  const sources = files.map(({ path, text }) => new Source(path, text, parser));
  const definitions = sources.flatMap((source) => {
    const found = [...annotations(source), ...attributes(source, sources)];
    return [...found, ...source.lostDefinitions(LOOKS_DEFINED, BEHAT.name, found)].sort(
      (a, b) => a.line - b.line,
    );
  });
  return { definitions, runners: [BEHAT], gaps: missingContexts(sources, project) };
}

function definitionAt(
  source: Source,
  offset: number,
  pattern: string,
  docBlock: string,
): StepDefinition {
  const comment = commentText([docBlock.replace(ANNOTATION, '')])
    .replace(/^[ \t]*@.*\n?/gm, '')
    .trim();
  return {
    runner: BEHAT.name,
    pattern,
    readings: [behatPattern(pattern)],
    path: source.path,
    ...source.positionOf(offset),
    ...(comment && { comment }),
  };
}

function annotations(source: Source): StepDefinition[] {
  return [...source.find('BlockComment')].flatMap((block) => {
    const text = source.textOf(block);
    // Behat reads the last doc block before a public method, and no other.
    const next = source.text.slice(block.to, block.to + 20);
    if (!text.startsWith('/**') || /^\s*(?:private|protected|\/\*\*|\}|\/\/\s*public)/.test(next))
      return [];
    return [...text.matchAll(ANNOTATION)].map(({ 1: written = '', index }) => {
      const pattern = written
        .replace(/\\\n\s*\*\s*/g, '')
        .replace(/\*\/$/, '')
        .trim();
      return definitionAt(source, block.from + index, pattern, text);
    });
  });
}

function attributes(source: Source, all: readonly Source[]): StepDefinition[] {
  return [...source.find('Attribute')].flatMap((attribute) => {
    const [argument] = partsOf(attribute.getChild('ArgList'));
    const name = shortName(qualified(source, source.textOf(attribute.firstChild)));
    if (!argument || !/^(?:given|when|then)$/i.test(name)) return [];
    const pattern = textOf(source, argument, all, new Budget());
    const above =
      source.commentsAbove(attribute.parent?.parent?.from ?? attribute.from).at(-1) ?? '';
    const definition = definitionAt(
      source,
      attribute.from,
      pattern,
      above.startsWith('/**') ? above : '',
    );
    return pattern.includes(HOLE)
      ? { ...definition, pattern: source.excerptOf(argument), unknown: COMPUTED }
      : definition;
  });
}

/** The closing name's indent comes off every line. A nowdoc, whose name is in `'`, has no escapes. */
function heredoc(code: string): string {
  const [opening = '', ...lines] = code.split(/\r?\n/);
  const indent = lines.pop()?.search(/\S/);
  const text = lines.map((line) => line.slice(indent)).join('\n');
  return opening.includes("'") ? text : text.replace(/\\([\\$])/g, '$1');
}

/** The value of a constant expression. */
function textOf(
  source: Source,
  node: SyntaxNode | undefined,
  all: readonly Source[],
  budget: Budget,
): string {
  if (!node || !budget.spend()) return HOLE;
  const code = source.textOf(node);
  const parts = partsOf(node);
  const inner = (part: SyntaxNode | undefined): string => textOf(source, part, all, budget);
  switch (node.name) {
    case 'String':
      return code.slice(1, -1).replace(code.startsWith("'") ? /\\([\\'])/g : /\\([\\"$])/g, '$1');
    case 'HeredocString':
      return heredoc(code);
    case 'Integer':
      return wholeNumber(code);
    case 'NamedArgument':
    case 'ParenthesizedExpression':
      return inner(parts.at(-1));
    case 'BinaryExpression':
      return parts[1]?.name === 'ConcatOp' ? inner(parts[0]) + inner(parts[2]) : HOLE;
    case 'ScopedExpression': {
      const [owner = '', name] = code.split('::');
      const isOwn = owner === 'self' || owner === 'static';
      const homes = isOwn
        ? [source]
        : all.filter(({ path }) => `/${path}`.endsWith(`/${shortName(owner)}.php`));
      const [only, other] = homes.flatMap((home) =>
        [...home.find('VariableDeclarator')]
          .filter(({ firstChild }) => home.textOf(firstChild) === name)
          .map((declarator) => textOf(home, partsOf(declarator).at(-1), all, budget)),
      );
      return only === undefined || other !== undefined ? HOLE : only;
    }
    default:
      return HOLE;
  }
}
