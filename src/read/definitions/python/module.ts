/** Gathers what one Python file says about steps. */
import { parser } from '@lezer/python';
import { HOLE, type Pattern, type StepDefinition } from '../../../model/definitions.js';
import type { StepType } from '../../../model/feature.js';
import { dedent } from '../../../model/text.js';
import { COMPUTED, PASSED_ON, partsOf, Source, type SyntaxNode } from '../source.js';
import { converterPattern } from './converters.js';
import { Names } from './names.js';
import { boundFeatures, pytestPattern } from './pytest-bdd.js';
import { type Call, Values } from './values.js';

/** A call that changes how behave reads the patterns after it. */
export interface MatcherChange {
  readonly offset: number;
  /** Absent for a return to the default. */
  readonly matcher?: string;
  /** False inside a function or a branch, which may not run. */
  readonly certain: boolean;
}

export interface PythonModule {
  readonly path: string;
  /** behave's patterns are plain text here: their syntax depends on other files. */
  readonly definitions: { readonly definition: StepDefinition; readonly offset: number }[];
  readonly matcherChanges: MatcherChange[];
  readonly imports: Names['imports'];
  readonly types: [name: string, pattern: string | undefined][];
  readonly boundFeatures: string[];
  /** The arguments of `execute_steps`. */
  readonly nestedScripts: string[];
}

const DECORATOR = /^(?:[Gg]iven|[Ww]hen|[Tt]hen|[Ss]tep)$/;
const LOOKS_DEFINED = /^[ \t]*@(?:given|when|then|step)\(.*/gim;
/** Libraries with a `given`, `when` or `step` of another kind. */
const UNRELATED = /^(?:hypothesis|allure|mockito|polars|pyspark)\./;

export function readModule(path: string, text: string): PythonModule {
  const source = new Source(path, text, parser);
  const names = new Names(source);
  const values = new Values(source, names);
  const module: PythonModule = {
    path,
    definitions: [],
    matcherChanges: [],
    imports: names.imports,
    types: [],
    boundFeatures: [],
    nestedScripts: [],
  };
  for (const node of source.find('Decorator', 'CallExpression')) {
    const call = values.call(node);
    if (call) noteCall(module, values, call);
  }
  const found = module.definitions.map(({ definition }) => definition);
  const runner = names.importsFrom('pytest_bdd') ? 'pytest-bdd' : 'behave';
  for (const definition of source.lostDefinitions(LOOKS_DEFINED, runner, found)) {
    module.definitions.push({ definition, offset: 0 });
  }
  for (const node of source.find('VariableName')) {
    if (!isPassedDecorator(values, node)) continue;
    const definition = source.opaqueDefinition(node.from, runner, source.textOf(node), PASSED_ON);
    module.definitions.push({ definition, offset: node.from });
  }
  return module;
}

/** As in `for define in (given, when)` or `partial(step, type_="given")`. */
function isPassedDecorator({ source, names }: Values, node: SyntaxNode): boolean {
  const name = source.textOf(node);
  return (
    /^(?:ArgList|(?:Tuple|Array|Dictionary)Expression)$/.test(node.parent?.name ?? '') &&
    node.nextSibling?.name !== 'AssignOp' &&
    !names.isBound(name) &&
    DECORATOR.test(names.qualified(name).replace(/^(?:behave|pytest_bdd)\./, ''))
  );
}

function noteCall(module: PythonModule, values: Values, call: Call): void {
  const { node, name, positional, keywords } = call;
  const change = { offset: node.from, certain: node.parent?.parent?.name === 'Script' };
  if (DECORATOR.test(name)) {
    const definition = definitionOf(values, call);
    if (definition) module.definitions.push({ definition, offset: node.from });
  } else if (/^(?:use_|use_default_)?step_matcher$/.test(name)) {
    const argument = positional[0] ?? keywords.get('name');
    module.matcherChanges.push({ ...change, matcher: argument && values.text(argument) });
  } else if (name === 'use_step_matcher_for_cucumber_expressions') {
    module.matcherChanges.push({ ...change, matcher: 'cucumber_expressions' });
  } else if (name === 'register_type') {
    for (const [type, converter] of keywords) {
      module.types.push([type, converterPattern(values, converter)]);
    }
  } else if (name === 'scenario' || name === 'scenarios') {
    module.boundFeatures.push(...boundFeatures(values, call));
  } else if (name === 'execute_steps') {
    module.nestedScripts.push(values.text(positional[0] ?? keywords.get('steps_text')));
  }
}

function definitionOf(values: Values, call: Call): StepDefinition | undefined {
  const { source, names } = values;
  const { node, callee, positional, keywords } = call;
  const argument = positional[0] ?? keywords.get('name') ?? keywords.get('step_text');
  if ((!argument && !call.spread) || UNRELATED.test(callee)) return undefined;
  const pattern = pytestPattern(values, argument);
  // behave puts its decorators in every step file, with no import.
  const origin = callee.includes('.') ? callee.split('.')[0] : undefined;
  const foreign = origin !== undefined && origin !== 'behave' && origin !== 'pytest_bdd';
  const local = origin === undefined && names.isBound(callee);
  if ((foreign || local) && node.name !== 'Decorator') return undefined;
  const isPytest =
    origin === 'pytest_bdd' ||
    (origin !== 'behave' && (pattern.syntax !== 'text' || names.importsFrom('pytest_bdd')));

  const computed = pattern.source.includes(HOLE);
  const comment = commentOf(values, node);
  const type = typeOf(values, call, isPytest);
  const unknown = whyUnknown(pattern, foreign ? callee : undefined);
  return {
    runner: isPytest ? 'pytest-bdd' : 'behave',
    pattern: computed ? source.excerptOf(argument ?? node) : pattern.source,
    readings: [pattern],
    path: source.path,
    ...source.positionOf(node.from),
    ...(type && { type }),
    ...(comment && { comment }),
    ...(unknown && { unknown }),
  };
}

function whyUnknown({ source, flags }: Pattern, foreignDecorator?: string): string | undefined {
  if (source.includes(HOLE)) return COMPUTED;
  if (flags?.includes(HOLE)) return 'its flags are computed when the code runs';
  return foreignDecorator && `its decorator, ${foreignDecorator}, is not the runner's own`;
}

function typeOf(values: Values, call: Call, isPytest: boolean): StepType | undefined {
  const stated = call.positional[1] ?? call.keywords.get('type_');
  const word = call.name === 'step' && isPytest ? values.text(stated) : call.name.toLowerCase();
  return word === 'given' || word === 'when' || word === 'then' ? word : undefined;
}

/** The function's docstring, or else the comment above its decorators. */
function commentOf(values: Values, node: SyntaxNode): string {
  const decorated = node.name === 'Decorator' ? node.parent : null;
  const [, first] = partsOf(decorated?.getChild('FunctionDefinition')?.getChild('Body'));
  const literal = first?.name === 'ExpressionStatement' ? first.firstChild : null;
  if (literal?.name === 'String' || literal?.name === 'ContinuedString') {
    const [summary = '', ...rest] = values.text(literal).replaceAll(HOLE, '').split('\n');
    return [summary, ...dedent(rest)].join('\n').trim();
  }
  const lines = values.source
    .commentsAbove((decorated ?? node).from)
    .filter((line) => !/^#(?:!|\s*(?:noqa|(?:pylint|type|ruff|fmt):|-\*-|[-=#]{3}))/.test(line))
    .map((line) => line.slice(1));
  return dedent(lines).join('\n').trim();
}
