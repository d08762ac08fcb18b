/** Calls that may define steps in code which was not read. */
import type { Gap } from '../../definitions.js';
import { ancestorsOf, argumentsOf, childrenOf, fieldOf, positionOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { isFunction } from './loops.js';
import { type Module, requiredBy } from './module.js';

const DEFINER = /^(?:Given|When|Then|defineStep)$/;
const RUNNER = /^(?:@cucumber\/)?cucumber$/;
const SETS_UP_STEPS = /^install$|[Ss]teps$|[Ss]tepDef/;
/** These install something else. */
const ONLY_TOOLS = /source-?map|timers|mock|\blogs?\b|report/;

/** The packages that a file asks to install themselves, or hands its runner to. */
export function installedPackages(module: Module): { name: string; node: TreeNode }[] {
  const isRunner = (argument: TreeNode): boolean =>
    RUNNER.test(originOf(argument, module) ?? '') &&
    argument.type !== 'member_expression' &&
    (module.renamed.get(argument.text) === '*' ||
      /^cucumber$/i.test(argument.text) ||
      requiredBy(argument) !== undefined);
  const holdsDefiner = (argument: TreeNode): boolean =>
    argument.type === 'object' && childrenOf(argument).some(({ text }) => DEFINER.test(text));
  return module.file.root.descendantsOfType('call_expression').flatMap((node) => {
    const callee = fieldOf(node, 'function');
    const name = callee && originOf(callee, module);
    if (!name || name.startsWith('.') || ONLY_TOOLS.test(name)) return [];
    const setsUp =
      SETS_UP_STEPS.test((fieldOf(callee, 'property') ?? callee).text) &&
      !ancestorsOf(node).some(isFunction);
    const isHanded = argumentsOf(node).some((each) => isRunner(each) || holdsDefiner(each));
    return setsUp || isHanded ? { name, node } : [];
  });
}

/** The module that a name, or a member of it, comes from. */
function originOf(node: TreeNode, { origins, constants }: Module): string | undefined {
  let root = node;
  while (root.type === 'member_expression') root = fieldOf(root, 'object') as TreeNode;
  if (root.type !== 'identifier') return requiredBy(root);
  return origins.get(root.text) ?? requiredBy(constants.get(root.text));
}

/** A module that is loaded by a computed name, only for what it does, may define any step. */
export function computedImports({ file: { path, root } }: Module): Gap[] {
  return root
    .descendantsOfType('call_expression')
    .filter((node) => /^(?:require|import)$/.test(node.firstChild?.text ?? ''))
    .filter((node) => requiredBy(node) === undefined)
    .filter((node) => {
      const user = node.parent?.type === 'await_expression' ? node.parent.parent : node.parent;
      return /^(?:expression_statement|arrow_function)$/.test(user?.type ?? '');
    })
    .map((node) => ({
      path,
      ...positionOf(node),
      origin: `the modules that ${path} loads as it runs`,
      hint: "import them by name, or list them in the runner's settings instead",
    }));
}
