/** Follows a project's own decorators to the runner's decorators inside them. */
import { HOLE } from '../../definitions.js';
import { Budget } from '../evaluate.js';
import { childrenOf } from '../tree-nodes.js';
import {
  type Call,
  callOf,
  decoratorsOf,
  type Expression,
  entered,
  follow,
  part,
} from './expressions.js';
import { isFunction, mentionsIn } from './names.js';
import { pytestPattern } from './pytest-patterns.js';

export const DECORATOR = /^(?:[Gg]iven|[Ww]hen|[Tt]hen|[Ss]tep)$/;
const MOST_LAYERS = 4;

/** A wrapper is no definition itself, as long as each use of it could be followed. */
export class Wrappers {
  private readonly followed = new Set<number>();
  private readonly passed = new Set<number>();
  /** The last names of the calls that led to no definition. */
  private readonly untraced = new Set<string>();

  /** The calls of a step decorator that `call` hands its arguments to. */
  unwrap(call: Call): Call[] {
    const { file, node } = call.at;
    if (!isFunction(call.target.node) || call.target.imported) {
      if (!isRunnersOwn(call)) this.noteUntraced(call.name);
      return [];
    }
    // What a step or a fixture calls as it runs defines nothing, and may reach a whole application.
    const runsLater = file.names
      .functionsAround(node)
      .some((outer) => isStepOrFixture({ file, node: outer }));
    if (runsLater && node.parent?.type !== 'decorator') return [];
    const found = this.inside(call, new Budget(), 1);
    // As in `given = logged(behave.given)`, where no pattern has been passed yet.
    const makesWrapper =
      node.parent?.type === 'assignment' &&
      isFunction(follow(call.at).node) &&
      found.every(({ positional }) => pytestPattern(positional[0]).source.includes(HOLE));
    if (makesWrapper) return [];
    if (found.length === 0) this.noteUntraced(call.name);
    return found;
  }

  noteUntraced(name: string): void {
    this.untraced.add(name);
  }

  noteFollowed(target: Expression): void {
    this.followed.add(target.node.id);
  }

  notePassed(value: Expression): void {
    if (!value.imported) this.passed.add(value.node.id);
  }

  /** Whether a definition was made through this mention of a decorator. */
  wasFollowed(mention: Expression): boolean {
    return this.followed.has(mention.node.id);
  }

  /** Whether the definitions that some nested functions make are all known from their calls. */
  isAccountedFor(functions: readonly Expression[]): boolean {
    const outermost = functions.at(-1);
    if (!outermost) return false;
    const { node } = outermost;
    const name = node.childForFieldName('name')?.text ?? '';
    // A class calls these with no mention of their names.
    if (name.startsWith('__') || this.passed.has(node.id) || this.untraced.has(name)) return false;
    return functions.some((each) => this.wasFollowed(each)) || isUnusedFactory(outermost);
  }

  private inside(call: Call, budget: Budget, depth: number): Call[] {
    const hasArguments = call.positional.length + call.keywords.size + call.spread.length > 0;
    const body = hasArguments && depth <= MOST_LAYERS && entered(call);
    if (!body) return [];
    const found = body.node.descendantsOfType('call').flatMap((node) => {
      const inner = usesParameters(part(body, node)) && callOf(part(body, node), budget);
      if (!inner) return [];
      const deeper = this.inside(inner, budget, depth + 1);
      return deeper.length > 0 || !isRunnersOwn(inner) ? deeper : inner;
    });
    if (found.length > 0) this.noteFollowed(body);
    return found;
  }
}

function isStepOrFixture(declaration: Expression): boolean {
  return decoratorsOf(declaration).some(({ node }) =>
    /^(?:\w+\.)*(?:given|when|then|step|fixture)\b/i.test(node.text),
  );
}

/** A wrapper that nothing calls still returns its decorator, unlike a hook that defines steps. */
function isUnusedFactory({ node }: Expression): boolean {
  return (
    node.type === 'lambda' ||
    childrenOf(node.childForFieldName('body'), 'return_statement').length > 0
  );
}

/** behave puts its decorators in every step file, with no import. */
export function isRunnersOwn({ target, callee, name }: Call): boolean {
  if (!DECORATOR.test(name)) return false;
  if (target.imported) return /^(?:behave|pytest_bdd)\./.test(callee);
  return target.node.type === 'identifier' && !target.file.names.bindingOf(target.node);
}

/** Whether its value may differ between two calls of the function around it. */
export function usesParameters(expression: Expression, seen = new Set<number>()): boolean {
  const { file, node } = expression;
  if (seen.has(node.id)) return false;
  seen.add(node.id);
  return mentionsIn(node).some((name) => {
    const binding = file.names.bindingOf(name);
    if (binding?.kind === 'variable') return binding.local;
    if (binding?.kind !== 'value') return binding?.kind === 'parameter';
    return (
      !binding.node.type.endsWith('definition') &&
      usesParameters(part(expression, binding.node), seen)
    );
  });
}
