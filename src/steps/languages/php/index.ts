/** Reads Behat's step definitions, from attributes and doc blocks. */
import type { Position } from '../../../support/diagnostic.js';
import { HOLE, type Runner, type StepCode, type StepDefinition } from '../../definitions.js';
import { commentText } from '../comment-text.js';
import { agreed, type Expression, evaluate, wholeNumber } from '../evaluate.js';
import { COMPUTED, type CodeFile, type Project } from '../reader.js';
import { childrenOf, commentsAbove, excerptOf, fieldOf, positionOf } from '../tree-nodes.js';
import { type ParsedFile, type TreeNode, withParser } from '../tree-sitter.js';
import { Contexts, qualified, shortName, translations } from './contexts.js';
import { behatPattern } from './patterns.js';

export { loadedWith } from './contexts.js';

const BEHAT: Runner = { name: 'behat', loadsBoth: () => false };
/** A backslash at the end of a line carries the pattern on to the next. */
const ANNOTATION = /(?<=^\/\*\*\s*|^[ \t]*\*?[ \t]*)@(?:given|when|then)[ \t]+((?:.*\\\n)*.*)/gim;

export function readSteps(files: readonly CodeFile[], project: Project): Promise<StepCode> {
  return withParser('php', (parse) => {
    const parsed = files.map((file) => parse(file));
    const definitions = parsed.flatMap((file) =>
      [...annotations(file), ...attributes(file, parsed)].sort((a, b) => a.line - b.line),
    );
    const contexts = new Contexts(parsed, project);
    const translated = translations(parsed, project);
    // A translated step may use any definition.
    const nestedSteps = translated.length > 0 ? [HOLE] : [];
    return {
      definitions: definitions.map((each) => ({ ...each, nestedSteps })),
      runners: [{ ...BEHAT, runsOf: contexts.runs() }],
      gaps: [...contexts.gaps(), ...translated],
    };
  });
}

function definitionAt(
  path: string,
  position: Position,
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
    path,
    ...position,
    ...(comment && { comment }),
  };
}

function annotations({ path, text: code, root }: ParsedFile): StepDefinition[] {
  return root.descendantsOfType('comment').flatMap((block) => {
    const { text, endIndex } = block;
    // Behat reads the last doc block before a public method, and no other.
    const next = code.slice(endIndex, endIndex + 20);
    if (!text.startsWith('/**') || /^\s*(?:private|protected|\/\*\*|\}|\/\/\s*public)/.test(next))
      return [];
    const start = positionOf(block);
    return [...text.matchAll(ANNOTATION)].map(({ 1: written = '', index }) => {
      const pattern = written
        .replace(/\\\n\s*\*\s*/g, '')
        .replace(/\*\/$/, '')
        .trim();
      const before = (' '.repeat(start.column) + text.slice(0, index)).split(/(?=\n)/);
      const position = { line: start.line + before.length - 1, column: before.at(-1)?.length ?? 1 };
      return definitionAt(path, position, pattern, text);
    });
  });
}

function attributes(
  { path, text, root }: ParsedFile,
  all: readonly ParsedFile[],
): StepDefinition[] {
  return root.descendantsOfType('attribute').flatMap((attribute) => {
    const [argument] = childrenOf(fieldOf(attribute, 'parameters'));
    const name = shortName(qualified(root, attribute.firstChild?.text ?? ''));
    if (!argument || !/^(?:given|when|then)$/i.test(name)) return [];
    const pattern = evaluate([argument], (node) => meaningOf(node, all));
    const above = commentsAbove(attribute.parent?.parent ?? attribute, text).at(-1) ?? '';
    const docBlock = above.startsWith('/**') ? above : '';
    const definition = definitionAt(path, positionOf(attribute), pattern, docBlock);
    return pattern.includes(HOLE)
      ? { ...definition, pattern: excerptOf(argument), unknown: COMPUTED }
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

function meaningOf(node: TreeNode, all: readonly ParsedFile[]): Expression<TreeNode> {
  const { text } = node;
  switch (node.type) {
    case 'string':
      return [text.slice(1, -1).replace(/\\([\\'])/g, '$1')];
    case 'encapsed_string':
      return [text.slice(1, -1).replace(/\\([\\"$])/g, '$1')];
    case 'heredoc':
    case 'nowdoc':
      return [heredoc(text)];
    case 'integer':
      return [wholeNumber(text)];
    case 'argument':
    case 'parenthesized_expression':
      return [childrenOf(node).at(-1)];
    case 'binary_expression':
      return fieldOf(node, 'operator')?.text === '.' ? childrenOf(node) : [HOLE];
    case 'class_constant_access_expression': {
      const [owner = '', name] = text.split('::');
      const homes = all.filter(({ path, root }) =>
        /^(?:self|static)$/.test(owner)
          ? root.tree === node.tree
          : `/${path}`.endsWith(`/${shortName(owner)}.php`),
      );
      const declared = homes
        .flatMap(({ root }) => root.descendantsOfType('const_element'))
        .filter(({ firstChild }) => firstChild?.text === name);
      return agreed(declared.map((each) => [childrenOf(each).at(-1)]));
    }
    default:
      return [HOLE];
  }
}
