/** Finds the packages that may add steps, but whose code was not given. */
import type { Gap } from '../../definitions.js';
import { missingLibrary } from '../reader.js';
import { ancestorsOf, argumentsOf, excerptOf, fieldOf, positionOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { argumentsFor } from './indirect.js';
import { namesIn, type Values } from './values.js';

const DECLARATIONS = [
  'function_declaration',
  'method_declaration',
  'var_spec',
  'short_var_declaration',
];
const SCENARIO_CONTEXT = /^\*?(?:\w+\.)?(?:ScenarioContext|StepContext)$|^\*godog\.Suite$/;

/** A function that is handed the scenario's context, and is not among the files, may add steps. */
export function missingPackages(values: Values): Gap[] {
  const declared = new Set(
    values.files
      .flatMap(({ root }) => root.descendantsOfType(DECLARATIONS))
      .map((node) => fieldOf(node, 'name')?.text ?? namesIn(node)[0]),
  );
  const isGiven = (node: TreeNode | undefined): boolean =>
    node?.type === 'func_literal' || declared.has(node?.text.split('.').at(-1) ?? '');
  return values.files.flatMap(({ path, root }) =>
    root.descendantsOfType('parameter_declaration').flatMap((parameter) => {
      if (!SCENARIO_CONTEXT.test(fieldOf(parameter, 'type')?.text ?? '')) return [];
      const [context] = namesIn(parameter);
      const body = fieldOf(parameter.parent?.parent, 'body');
      return (body?.descendantsOfType('call_expression') ?? []).flatMap((call) => {
        const callee = fieldOf(call, 'function') ?? call;
        const isHanded = argumentsOf(call).some(({ text }) => text === context);
        if (!isHanded || isGiven(callee) || isInHook(call, parameter)) return [];
        if (argumentsFor(callee, values)?.every(isGiven)) return [];
        return missingLibrary(excerptOf(callee), path, positionOf(call));
      });
    }),
  );
}

/** A hook or a step has a `ctx` of its own, which hides the scenario's. */
function isInHook(call: TreeNode, parameter: TreeNode): boolean {
  return ancestorsOf(call).some(
    ({ type, startIndex }) => type === 'func_literal' && startIndex > parameter.startIndex,
  );
}
