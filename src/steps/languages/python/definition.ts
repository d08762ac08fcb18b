/** Makes a definition of one call of a step decorator. */

import type { StepType } from '../../../suite/feature.js';
import { isWaiver } from '../../../suite/waiver.js';
import { dedent } from '../../../support/text.js';
import { HOLE, type Pattern, type StepDefinition } from '../../definitions.js';
import { COMPUTED } from '../reader.js';
import { childrenOf, commentsAbove, excerptOf, positionOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import type { Call, Expression } from './expressions.js';
import type { PythonFile } from './files.js';
import { pytestPattern } from './pytest-patterns.js';
import { textOf } from './values.js';
import { DECORATOR, isRunnersOwn } from './wrappers.js';

export interface PythonDefinition extends StepDefinition {
  /** Its place in the order in which its file registers steps. */
  readonly turn?: number;
  /** Whether it is made inside a function, for whichever module calls that. */
  readonly local?: boolean;
  /** Tells its function from others, if the runner's own decorators are sure to register just that. */
  readonly plain?: string;
}

/** Libraries with a `given`, `when` or `step` of another kind, or with decorators that take text. */
const UNRELATED =
  /^(?:hypothesis|allure|mockito|polars|pyspark|pytest|unittest|mock|behave\.fixture)\b/;

/** `site` is `call` itself, or the call of a wrapper that leads to it. */
export function definitionOf(call: Call, site: Call): PythonDefinition | undefined {
  const { file } = site.at;
  const { callee, target, positional, keywords } = call;
  const isNamedSo = DECORATOR.test(call.name);
  const own = isRunnersOwn(call);
  const stack = stackOf(site.at);
  if (!own && (!stack || UNRELATED.test(callee))) return undefined;
  const node = (stack && site.at.node.parent) || site.at.node;
  const argument = positional[0] ?? keywords.get('name') ?? keywords.get('step_text');
  if (!argument && call.spread.length === 0) return undefined;
  const pattern = pytestPattern(argument);
  if (!isNamedSo && !(pattern.source.includes(' ') && isOnlyDecoratorOfStep(node)))
    return undefined;

  const origin = callee.split('.')[0];
  const isPytest =
    origin === 'pytest_bdd' ||
    (origin !== 'behave' && (pattern.syntax !== 'text' || file.names.importsFrom('pytest_bdd')));
  // A `given` that the file itself makes in some other way most likely stands in for the runner's.
  const trusted =
    own || (isNamedSo && !target.imported && target.file === file && !callee.includes('.'));
  const unknown = whyUnknown(pattern, trusted ? undefined : callee);
  const comment = commentOf({ file, node: stack ?? node });
  const type = typeOf(call, isPytest);
  const [written = site.keywords.get('name')] = site.positional;
  const shown = written?.file === file ? written.node : node;
  return {
    runner: isPytest ? 'pytest-bdd' : 'behave',
    pattern: pattern.source.includes(HOLE) ? excerptOf(shown) : pattern.source,
    readings: [pattern],
    // pytest-bdd 4 finds more than later releases only where a pattern spells out a placeholder.
    ...(isPytest && pattern.source.includes('<') && { oldReadings: [pattern] }),
    path: file.code.path,
    ...positionOf(node),
    // Python applies the lowest decorator first.
    turn: stack ? stack.startIndex + stack.endIndex - node.endIndex : node.startIndex,
    ...(file.names.functionsAround(node).length > 0 && { local: true }),
    ...(stack &&
      own &&
      call === site &&
      isPlain(file, stack) && { plain: `${stack.startIndex} ${file.code.path}` }),
    ...(type && { type }),
    ...(comment && { comment }),
    ...(unknown && { unknown }),
  };
}

/** The function with all its decorators, if the call is one of them. */
function stackOf({ file, node }: Expression): TreeNode | null {
  // Most calls are no decorators, which the text tells faster than the tree.
  const before = file.code.text.slice(Math.max(0, node.startIndex - 4), node.startIndex);
  const parent = before.includes('@') ? node.parent : null;
  return parent?.type === 'decorator' ? parent.parent : null;
}

/** Another decorator may hide the function, and another library's `*` may bring a `step` of its own. */
function isPlain({ names }: PythonFile, stack: TreeNode): boolean {
  return (
    stack.parent?.type === 'module' &&
    childrenOf(stack, 'decorator').every(({ text }) =>
      /^@(?:\w+\.)?(?:given|when|then|step)\(/i.test(text),
    ) &&
    (names.importsFrom('behave') || names.imports.every(({ member }) => member !== '*'))
  );
}

/** A function that takes behave's context, and that nothing else would make a step. */
function isOnlyDecoratorOfStep(decorator: TreeNode): boolean {
  const { parent } = decorator;
  const parameters = parent?.childForFieldName('definition')?.childForFieldName('parameters');
  const name = ({ text }: TreeNode): string => text.replace(/\(.*/s, '');
  return (
    /^\(\s*(?:context|ctx)\b/.test(parameters?.text ?? '') &&
    childrenOf(parent, 'decorator').every((each) => name(each) === name(decorator))
  );
}

function whyUnknown({ source, flags }: Pattern, foreignDecorator?: string): string | undefined {
  if (source.includes(HOLE)) return COMPUTED;
  if (flags?.includes(HOLE)) return 'its flags are computed when the code runs';
  return foreignDecorator && `its decorator, ${foreignDecorator}, is not the runner's own`;
}

function typeOf(call: Call, isPytest: boolean): StepType | undefined {
  const stated = call.positional[1] ?? call.keywords.get('type_');
  const word = call.name === 'step' && isPytest ? textOf(stated) : call.name.toLowerCase();
  return word === 'given' || word === 'when' || word === 'then' ? word : undefined;
}

/** The function's docstring, or else the comment above its decorators. */
function commentOf({ file, node }: Expression): string {
  const [first] = childrenOf(node.childForFieldName('definition')?.childForFieldName('body'));
  const literal = first?.type === 'expression_statement' ? first.firstChild : null;
  if (literal?.type.endsWith('string')) {
    const [summary = '', ...rest] = textOf({ file, node: literal })
      .replaceAll(HOLE, '')
      .split('\n');
    return [summary, ...dedent(rest)].join('\n').trim();
  }
  const lines = commentsAbove(node, file.code.text)
    .filter((line) => !/^#(?:!|\s*(?:noqa|(?:pylint|type|ruff|fmt):|-\*-|[-=#]{3}))/.test(line))
    .filter((line) => !isWaiver(line))
    .map((line) => line.slice(1));
  return dedent(lines).join('\n').trim();
}
