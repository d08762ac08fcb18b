/** Finds the packages that may add steps, but whose code was not given. */
import { posix } from 'node:path';
import { append } from '../../../support/collections.js';
import type { Gap } from '../../definitions.js';
import { type CodeFile, missingLibrary, type Project, possibleLibrary } from '../reader.js';
import {
  ancestorsOf,
  argumentsOf,
  childrenOf,
  excerptOf,
  fieldOf,
  isWithin,
  positionOf,
} from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { argumentsFor } from './indirect.js';
import { importPathOf } from './runs.js';
import { elementsOf, namesIn, type Values } from './values.js';

const DECLARATIONS = [
  'function_declaration',
  'method_declaration',
  'var_spec',
  'short_var_declaration',
];
const TYPED = ['field_declaration', 'parameter_declaration', 'var_spec'];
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
export function missingPackages(values: Values, project: Project): Gap[] {
  const declared = new Set(
    values.files
      .flatMap(({ root }) => root.descendantsOfType(DECLARATIONS))
      .map((node) => fieldOf(node, 'name')?.text ?? namesIn(node)[0]),
  );
  const folders = [...new Set(values.files.map(({ path }) => posix.dirname(path)))];
  // A library's package may end as one of the suite's own does.
  const isRead = (imported: string): boolean =>
    folders.some((folder) => {
      const own = importPathOf(folder, project);
      return own
        ? own === imported || folder.endsWith(`/${imported}`)
        : posix.basename(imported.replace(/\/v\d+$/, '')) === posix.basename(folder);
    });
  const typesByName = new Map<string, TreeNode[]>();
  for (const node of values.files.flatMap(({ root }) => root.descendantsOfType(TYPED))) {
    const type = fieldOf(node, 'type');
    // An embedded field goes by the name of its type.
    if (type) append(typesByName, (fieldOf(node, 'name') ?? type).text.replace(/.*\./, ''), type);
  }
  /** Whether an expression starts from a package that was not read, or from a value that it made. */
  const isForeign = (node: TreeNode, depth = 0): boolean => {
    const [root] = node.descendantsOfType(['identifier', 'package_identifier']);
    if (!root || node.type === 'func_literal' || depth > 4) return false;
    const imported = node.tree.rootNode
      .descendantsOfType('import_spec')
      .map((each) => ({
        alias: fieldOf(each, 'name')?.text,
        path: fieldOf(each, 'path')?.text.slice(1, -1) ?? '',
      }))
      .find(({ alias, path }) => (alias ?? /(\w+)(?:[./]v\d+)?$/.exec(path)?.[1]) === root.text);
    if (imported)
      return (
        imported.path.includes('.') && !imported.path.endsWith('/godog') && !isRead(imported.path)
      );
    const value = values.declared(root);
    // A method belongs to the type of the field or the variable that it is called on.
    const owner = fieldOf(node, 'operand')?.text.split('.').at(-1) ?? '';
    return [value ?? [], typesByName.get(owner) ?? []]
      .flat()
      .some((each) => isForeign(each, depth + 1));
  };
  const isGiven = (node: TreeNode | undefined): boolean => {
    if (!node || node.type === 'func_literal') return !!node;
    return !isForeign(node) && declared.has(node.text.split('.').at(-1) ?? '');
  };
  const initializers = values.files.flatMap(({ path, root }) =>
    root
      .descendantsOfType('literal_value')
      .flatMap(elementsOf)
      .flatMap(({ key, value }) => {
        if (key?.text !== 'ScenarioInitializer' || !value) return [];
        const callee = fieldOf(value, 'function') ?? value;
        if (isGiven(callee) || argumentsFor(callee, values)?.every(isGiven)) return [];
        // A variable may well hold one of the suite's own functions.
        const gap = isForeign(callee) ? missingLibrary : possibleLibrary;
        return gap(excerptOf(callee), path, positionOf(value));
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
  // A library may also get the context in a struct, or start godog with the suite's own function.
  const carriers = new Set(
    values.files
      .flatMap(({ root }) => root.descendantsOfType('parameter_declaration'))
      .filter((each) => SCENARIO_CONTEXT.test(fieldOf(each, 'type')?.text ?? ''))
      .flatMap((each) => [
        each,
        fieldOf(each.parent?.parent, 'name') ?? each.parent?.parent ?? each,
      ]),
  );
  const isCarrier = (node: TreeNode): boolean =>
    [...carriers].some((each) =>
      each.type === 'parameter_declaration'
        ? namesIn(each)[0] === node.text &&
          isWithin(node, each.parent?.parent ?? each) &&
          !isInHook(node, each)
        : each.text === node.text,
    );
  const wrapped = values.files.flatMap(({ path, root }) =>
    root.descendantsOfType(['call_expression', 'composite_literal']).flatMap((node) => {
      const isCall = node.type === 'call_expression';
      const parts = isCall
        ? argumentsOf(node)
        : elementsOf(node).flatMap(({ value }) => value ?? []);
      const taker = fieldOf(node, isCall ? 'function' : 'type');
      if (!taker || !parts.some(isCarrier) || !isForeign(taker)) return [];
      return missingLibrary(excerptOf(taker), path, positionOf(node));
    }),
  );
  return [...handed, ...initializers, ...wrapped];
}

/** A hook or a step has a `ctx` of its own, which hides the scenario's. */
function isInHook(call: TreeNode, parameter: TreeNode): boolean {
  return ancestorsOf(call).some(
    (outer) =>
      outer.type === 'func_literal' &&
      outer.startIndex > parameter.startIndex &&
      childrenOf(fieldOf(outer, 'parameters'))
        .flatMap(namesIn)
        .includes(namesIn(parameter)[0] ?? ''),
  );
}
