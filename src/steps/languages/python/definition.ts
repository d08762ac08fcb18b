/** Makes a definition of one call of a step decorator. */

import type { StepType } from '../../../suite/feature.js';
import { isWaiver } from '../../../suite/waiver.js';
import { dedent } from '../../../support/text.js';
import { HOLE, type Pattern, type StepDefinition } from '../../definitions.js';
import { COMPUTED } from '../reader.js';
import { partsOf } from '../source.js';
import type { Call, Expression } from './expressions.js';
import { pytestPattern } from './pytest-bdd.js';
import { textOf } from './values.js';
import { DECORATOR, isRunnersOwn } from './wrappers.js';

export interface PythonDefinition extends StepDefinition {
  /** Its place in the order in which its file registers steps. */
  readonly turn?: number;
}

/** Libraries with a `given`, `when` or `step` of another kind, or with decorators that take text. */
const UNRELATED =
  /^(?:hypothesis|allure|mockito|polars|pyspark|pytest|unittest|mock|behave\.fixture)\b/;

/** `site` is `call` itself, or the call of a wrapper that leads to it. */
export function definitionOf(call: Call, site: Call): PythonDefinition | undefined {
  const { file, node } = site.at;
  const { callee, target, positional, keywords } = call;
  const isNamedSo = DECORATOR.test(call.name);
  const own = isRunnersOwn(call);
  if (!own && (node.name !== 'Decorator' || UNRELATED.test(callee))) return undefined;
  const argument = positional[0] ?? keywords.get('name') ?? keywords.get('step_text');
  if (!argument && call.spread.length === 0) return undefined;
  const pattern = pytestPattern(argument);
  if (!isNamedSo && !(pattern.source.includes(' ') && isOnlyDecoratorOfStep(site.at)))
    return undefined;

  const origin = callee.split('.')[0];
  const isPytest =
    origin === 'pytest_bdd' ||
    (origin !== 'behave' && (pattern.syntax !== 'text' || file.names.importsFrom('pytest_bdd')));
  // A `given` that the file itself makes in some other way most likely stands in for the runner's.
  const trusted =
    own || (isNamedSo && !target.imported && target.file === file && !callee.includes('.'));
  const unknown = whyUnknown(pattern, trusted ? undefined : callee);
  const comment = commentOf(site.at);
  const type = typeOf(call, isPytest);
  const [written = site.keywords.get('name')] = site.positional;
  const shown = written?.file === file ? written.node : node;
  const stack = node.name === 'Decorator' ? node.parent : null;
  return {
    runner: isPytest ? 'pytest-bdd' : 'behave',
    pattern: pattern.source.includes(HOLE) ? file.source.excerptOf(shown) : pattern.source,
    readings: [pattern],
    path: file.source.path,
    ...file.source.positionOf(node.from),
    // Python applies the lowest decorator first.
    turn: stack ? stack.from + stack.to - node.to : node.from,
    ...(type && { type }),
    ...(comment && { comment }),
    ...(unknown && { unknown }),
  };
}

/** A function that takes behave's context, and that nothing else would make a step. */
function isOnlyDecoratorOfStep({ file, node }: Expression): boolean {
  const parameters = node.parent?.getChild('FunctionDefinition')?.getChild('ParamList');
  const decorators = node.parent?.getChildren('Decorator') ?? [];
  const name = (each: typeof node): string => file.source.textOf(each).replace(/\(.*/s, '');
  return (
    /^\(\s*(?:context|ctx)\b/.test(file.source.textOf(parameters)) &&
    decorators.every((each) => name(each) === name(node))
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
  const decorated = node.name === 'Decorator' ? node.parent : null;
  const [, first] = partsOf(decorated?.getChild('FunctionDefinition')?.getChild('Body'));
  const literal = first?.name === 'ExpressionStatement' ? first.firstChild : null;
  if (literal?.name === 'String' || literal?.name === 'ContinuedString') {
    const [summary = '', ...rest] = textOf({ file, node: literal })
      .replaceAll(HOLE, '')
      .split('\n');
    return [summary, ...dedent(rest)].join('\n').trim();
  }
  const lines = file.source
    .commentsAbove((decorated ?? node).from)
    .filter((line) => !/^#(?:!|\s*(?:noqa|(?:pylint|type|ruff|fmt):|-\*-|[-=#]{3}))/.test(line))
    .filter((line) => !isWaiver(line))
    .map((line) => line.slice(1));
  return dedent(lines).join('\n').trim();
}
