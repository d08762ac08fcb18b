/** Finds the packages that may add steps, but whose code was not given. */
import { posix } from 'node:path';
import type { Gap } from '../../definitions.js';
import { type CodeFile, missingLibrary, type Project } from '../reader.js';
import { ancestorsOf, argumentsOf, excerptOf, fieldOf, positionOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { argumentsFor } from './indirect.js';
import { elementsOf, namesIn, type Values } from './values.js';

const DECLARATIONS = [
  'function_declaration',
  'method_declaration',
  'var_spec',
  'short_var_declaration',
];
const SCENARIO_CONTEXT = /^\*?(?:\w+\.)?(?:ScenarioContext|StepContext)$|^\*godog\.Suite$/;

/** A package is built whole, and the test that starts godog mostly lies above the features. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const packages = new Set(files.map(({ path }) => posix.dirname(path)));
  const withGodog = (name: RegExp, folder: string): string[] =>
    project.named(name, [folder]).filter((path) => project.peek(path).includes('/godog"'));
  const tests = project.features.flatMap(
    (path) =>
      project
        .above(path)
        .map((folder) => withGodog(/_test\.go$/, folder))
        .find((all) => all[0]) ?? [],
  );
  return [...[...packages].flatMap((folder) => withGodog(/\.go$/, folder)), ...tests];
}

/** A function that is handed the scenario's context, and is not among the files, may add steps. */
export function missingPackages(values: Values): Gap[] {
  const declared = new Set(
    values.files
      .flatMap(({ root }) => root.descendantsOfType(DECLARATIONS))
      .map((node) => fieldOf(node, 'name')?.text ?? namesIn(node)[0]),
  );
  const packages = new Set(values.files.map(({ path }) => posix.basename(posix.dirname(path))));
  const isGiven = (node: TreeNode | undefined): boolean => {
    if (!node || node.type === 'func_literal') return !!node;
    const owner = fieldOf(node, 'operand')?.text;
    const imported = node.tree.rootNode
      .descendantsOfType('import_spec')
      .map((each) => [fieldOf(each, 'name')?.text, /([^/"]+)(?:\/v\d+)?"$/.exec(each.text)?.[1]])
      .find(([alias, name]) => (alias ?? name) === owner)?.[1];
    // A library's function may have the name of one of the suite's own.
    if (imported && !packages.has(imported)) return false;
    return declared.has(node.text.split('.').at(-1) ?? '');
  };
  const initializers = values.files.flatMap(({ path, root }) =>
    root
      .descendantsOfType('literal_value')
      .flatMap(elementsOf)
      .flatMap(({ key, value }) => {
        if (key?.text !== 'ScenarioInitializer' || !value) return [];
        const callee = fieldOf(value, 'function') ?? value;
        if (isGiven(callee) || argumentsFor(callee, values)?.every(isGiven)) return [];
        return missingLibrary(excerptOf(callee), path, positionOf(value));
      }),
  );
  const handed = values.files.flatMap(({ path, root }) =>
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
  return [...handed, ...initializers];
}

/** A hook or a step has a `ctx` of its own, which hides the scenario's. */
function isInHook(call: TreeNode, parameter: TreeNode): boolean {
  return ancestorsOf(call).some(
    ({ type, startIndex }) => type === 'func_literal' && startIndex > parameter.startIndex,
  );
}
