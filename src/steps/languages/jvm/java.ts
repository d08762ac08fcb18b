import { dedent } from '../../../support/text.js';
import { HOLE } from '../../definitions.js';
import type { Concatenation, Import, Place } from '../constants.js';
import { formatted, joined, LONGEST_CHAIN, sum, wholeNumber } from '../evaluate.js';
import { unescaped } from '../java-escapes.js';
import type { CodeFile } from '../reader.js';
import {
  ancestorsOf,
  argumentsOf,
  childrenOf,
  commentsAbove,
  excerptOf,
  fieldOf,
  positionOf,
} from '../tree-nodes.js';
import type { Parse, TreeNode } from '../tree-sitter.js';
import { type Argument, enumChoices, isAssignedOnce, type Unit, type Usage } from './unit.js';

const TYPE = /^(?:class|interface|enum|record|annotation_type)_declaration$/;
const BLOCK = /^(?:block|(?:method|constructor)_declaration|lambda_expression|\w*for_statement)$/;
const VARIABLES = [
  'variable_declarator',
  'formal_parameter',
  'enhanced_for_statement',
  'enum_constant',
];
const USAGES = ['annotation', 'method_invocation', 'object_creation_expression'];
const LIST = /^(?:(?:Arrays\.)?asList|(?:Collections\.)?singletonList|List\.of)\(/;

export function javaUnit(file: CodeFile, isWanted: (call: string) => boolean, parse: Parse): Unit {
  const { root } = parse(file, 'java');
  const dotted = (node?: TreeNode): string =>
    childrenOf(node).find(({ type }) => type.endsWith('identifier'))?.text ?? '';
  const packageName = dotted(childrenOf(root, 'package_declaration')[0]);
  const imports = childrenOf(root, 'import_declaration').map((node): Import => {
    const name = dotted(node);
    return childrenOf(node, 'asterisk')[0] ? { name } : { name, as: name.split('.').at(-1) };
  });
  const placeOf = (node: TreeNode): Place => ({
    path: file.path,
    imports,
    scope: [...packageName.split('.').filter(Boolean), ...scopeOf(node)],
  });

  const variables = [
    ...root.descendantsOfType(VARIABLES).flatMap((node) => fieldOf(node, 'name') ?? []),
    ...root.descendantsOfType('lambda_expression').flatMap((lambda) => {
      const list = fieldOf(lambda, 'parameters');
      return list?.type === 'identifier' ? list : childrenOf(list, 'identifier');
    }),
  ];
  const constants = [
    ...variables.map((node) => ({ ...placeOf(node), name: node.text, value: fixedValue(node) })),
    ...root
      .descendantsOfType('enum_body')
      .map((body) => enumChoices(placeOf(body), childrenOf(body, 'enum_constant').map(nameOf))),
  ];

  const usages = root.descendantsOfType(USAGES).flatMap((node): Usage | [] => {
    const isAnnotation = node.type === 'annotation';
    const name = nameOf(node) || (fieldOf(node, 'type')?.text.replace(/<.*|^[\w.]*\./gs, '') ?? '');
    if (!isAnnotation && !isWanted(name)) return [];
    const holder =
      (isAnnotation && ancestorsOf(node).findLast(({ type }) => type.endsWith('declaration'))) ||
      node;
    const own = commentsAbove(node, file.text);
    return {
      ...placeOf(holder),
      ...positionOf(node),
      kind: isAnnotation ? 'annotation' : 'call',
      name,
      arguments: argumentsOf(node).map(argumentOf),
      ...(holder.type === 'method_declaration' && { method: nameOf(holder) }),
      comments: own.length > 0 ? own : commentsAbove(holder, file.text),
    };
  });
  return { ...file, packageName, imports, constants, usages };
}

function nameOf(node: TreeNode): string {
  return fieldOf(node, 'name')?.text ?? '';
}

function scopeOf(node: TreeNode): string[] {
  return ancestorsOf(node).flatMap((each) => {
    if (TYPE.test(each.type)) return nameOf(each);
    return BLOCK.test(each.type) ? `#${each.startIndex}` : [];
  });
}

function fixedValue({ parent: declarator, text: name }: TreeNode): Concatenation {
  const initial = declarator?.type === 'variable_declarator' && fieldOf(declarator, 'value');
  if (!initial) return [HOLE];
  const declaration = declarator.parent;
  const isFixed =
    declaration?.type === 'constant_declaration' ||
    childrenOf(declaration, 'modifiers')[0]?.children.some(({ type }) => type === 'final') ||
    isAssignedOnce(name, declaration?.parent?.text ?? '');
  return isFixed ? valueIn(initial) : [HOLE];
}

function argumentOf(node: TreeNode): Argument {
  const isNamed = node.type === 'element_value_pair';
  const value = (isNamed && fieldOf(node, 'value')) || node;
  return {
    ...(isNamed && { name: fieldOf(node, 'key')?.text }),
    values: itemsOf(value).map((item) => valueIn(item)),
    code: excerptOf(value),
  };
}

/** The items of an array or a list, or the one value that stands in its place. */
function itemsOf(node: TreeNode): TreeNode[] {
  if (node.type === 'element_value_array_initializer') return childrenOf(node);
  return node.type === 'method_invocation' && LIST.test(node.text) ? argumentsOf(node) : [node];
}

function valueIn(node: TreeNode | undefined, depth = 0): Concatenation {
  if (!node || node.hasError || depth > LONGEST_CHAIN) return [HOLE];
  const { text } = node;
  const inner = (part?: TreeNode): Concatenation => valueIn(part, depth + 1);
  switch (node.type) {
    case 'string_literal':
    case 'character_literal':
      return [text.startsWith('"""') ? textBlock(text) : unescaped(text.slice(1, -1))];
    case 'identifier':
    case 'field_access':
    case 'class_literal':
      return [{ name: text.replace(/\s|^this\./g, '') }];
    case 'parenthesized_expression':
      return childrenOf(node).flatMap(inner);
    case 'binary_expression':
      if (fieldOf(node, 'operator')?.text !== '+') return [HOLE];
      return sum(inner(fieldOf(node, 'left')), inner(fieldOf(node, 'right')));
    case 'decimal_integer_literal':
      return [wholeNumber(text)];
    case 'method_invocation': {
      const [receiver, method] = [fieldOf(node, 'object'), nameOf(node)];
      const given = (): Concatenation[] => argumentsOf(node).map(inner);
      if (method === 'formatted') return formatted([inner(receiver), ...given()]);
      if (method === 'join' && receiver?.text === 'String') return joined(given());
      const isFormat = method === 'format' && (receiver?.text ?? 'String') === 'String';
      return isFormat ? formatted(given()) : [HOLE];
    }
    default:
      return [HOLE];
  }
}

/** The line of the closing quotes counts toward the margin, and escapes are read last. */
function textBlock(literal: string): string {
  const lines = dedent(literal.split(/\r?\n/).slice(1)).join('\n');
  return unescaped(lines.slice(0, -3).replace(/[ \t]+$/gm, ''));
}
