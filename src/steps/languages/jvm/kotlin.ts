import { dedent } from '../../../support/text.js';
import { HOLE } from '../../definitions.js';
import type { Concatenation, Constant, Import } from '../constants.js';
import { formatted, LONGEST_CHAIN, operation, sum, wholeNumber } from '../evaluate.js';
import { unescaped } from '../java-escapes.js';
import type { CodeFile } from '../reader.js';
import { ancestorsOf, childrenOf, commentsAbove, excerptOf, positionOf } from '../tree-nodes.js';
import type { Parse, TreeNode } from '../tree-sitter.js';
import { type Argument, enumChoices, isAssignedOnce, type Unit, type Usage } from './unit.js';

const TYPE = /^(?:class|object)_declaration$/;
const BLOCK = /^(?:block|function_declaration|secondary_constructor|lambda_literal|for_statement)$/;
const TEMPLATE_PART = /\$\{([^{}]*)\}|\$([\p{L}_][\p{L}\d_]*)/u.source;
/** The grammar wants a separator before the brace that closes a type's body on the same line. */
const ONE_LINE_BODY = /^([\w \t]*\b(?:class|object|interface)\b[^{\n]*\{.*[^\s{;]) \}(?=\s*$)/gm;
/** It does not know the guard in a branch of `when`, and would lose the rest of the file. */
const GUARD = /^([ \t]*(?:!?is )?[\w.<>*]+)( if .+?)(?= ->)/gm;

export function kotlinUnit(
  file: CodeFile,
  isWanted: (call: string) => boolean,
  parse: Parse,
): Unit {
  const text = file.text
    .replace(ONE_LINE_BODY, '$1;}')
    .replace(GUARD, (all, branch) => branch.padEnd(all.length));
  const { root } = parse({ ...file, text }, 'kotlin');
  const dotted = (node?: TreeNode): string => nameIn(childrenOf(node, 'qualified_identifier')[0]);
  const packageName = dotted(childrenOf(root, 'package_header')[0]);
  const imports = childrenOf(root, 'import').map((node): Import => {
    const name = dotted(node);
    if (node.children.some(({ type }) => type === '*')) return { name };
    return { name, as: nameIn(childrenOf(node, 'identifier')[0]) || name.split('.').at(-1) };
  });
  const placeOf = (node: TreeNode) => ({
    path: file.path,
    imports,
    scope: [...packageName.split('.').filter(Boolean), ...scopeOf(node)],
  });

  const constants = root
    .descendantsOfType(['variable_declaration', 'parameter', 'class_parameter'])
    .map((node): Constant => {
      const name = nameIn(childrenOf(node, 'identifier')[0]);
      const property = node.parent?.type === 'property_declaration' ? node.parent : undefined;
      const has = (token: string) => property?.children.find(({ type }) => type === token);
      const isFixed = has('val') || isAssignedOnce(name, property?.parent?.text ?? '');
      const value = isFixed ? valueIn(has('=')?.nextNamedSibling) : [HOLE];
      return { ...placeOf(node), name, value };
    });
  for (const body of root.descendantsOfType('enum_class_body')) {
    const members = childrenOf(body, 'enum_entry').map((each) =>
      nameIn(childrenOf(each, 'identifier')[0]),
    );
    constants.push(enumChoices(placeOf(body), members));
  }

  const usages: Usage[] = [];
  for (const node of root.descendantsOfType('annotation')) {
    const holder = node.parent?.type === 'modifiers' ? (node.parent.parent ?? node) : node;
    const own = commentsAbove(node, file.text);
    usages.push({
      ...placeOf(holder),
      ...positionOf(node),
      kind: 'annotation',
      name: nameIn(node.descendantsOfType('user_type')[0]),
      arguments: annotationArguments(node).map(argumentOf),
      method: nameIn(holder.childForFieldName('name')) || functionAfter(node, file.text),
      comments: own.length > 0 ? own : commentsAbove(holder, file.text),
    });
  }
  for (const node of root.descendantsOfType('call_expression')) {
    const [callee] = childrenOf(node);
    const last = callee?.type === 'navigation_expression' ? callee.lastNamedChild : callee;
    if (last?.type !== 'identifier' || !isWanted(nameIn(last))) continue;
    const listed = childrenOf(childrenOf(node, 'value_arguments')[0]);
    const outer = node.parent?.type === 'call_expression' ? node.parent : undefined;
    const lambdas = [node, outer].flatMap((call) => childrenOf(call, 'annotated_lambda'));
    usages.push({
      ...placeOf(node),
      ...positionOf(node),
      kind: 'call',
      name: nameIn(last),
      arguments: [...listed, ...lambdas].map(argumentOf),
      comments: commentsAbove(node, file.text),
    });
  }
  usages.sort((a, b) => a.line - b.line);
  return { ...file, packageName, imports, constants, usages };
}

/** A companion's members are reached through its class. */
function nameIn(node: TreeNode | null | undefined): string {
  return (node?.text ?? '')
    .replace(/`|\s*(?=\.)|(?<=\.)\s*|^this\./g, '')
    .replace('.Companion', '');
}

function scopeOf(node: TreeNode): string[] {
  return ancestorsOf(node).flatMap((each) => {
    if (TYPE.test(each.type)) return nameIn(each.childForFieldName('name'));
    return BLOCK.test(each.type) ? `#${each.startIndex}` : [];
  });
}

/** Outside a class, the grammar may take an annotation's brackets for an expression of their own. */
function annotationArguments(annotation: TreeNode): TreeNode[] {
  const [list] = annotation.descendantsOfType('value_arguments');
  if (list) return childrenOf(list);
  const { endIndex, tree } = annotation;
  const next = tree.rootNode.descendantForIndex(endIndex, endIndex + 1);
  return next?.type === '(' ? childrenOf(next.parent) : [];
}

function functionAfter(annotation: TreeNode, text: string): string | undefined {
  return /\bfun\s+`?([^`(]+)/.exec(text.slice(annotation.endIndex))?.[1];
}

function argumentOf(node: TreeNode): Argument {
  const parts = /^(?:value_argument|assignment)$/.test(node.type) ? childrenOf(node) : [node];
  const value = parts.at(-1) ?? node;
  return {
    ...(parts.length > 1 && { name: parts[0]?.text }),
    values: node.hasError ? [[HOLE]] : itemsOf(value).map((item) => valueIn(item)),
    code: excerptOf(value),
  };
}

/** The items of an array or a list, or the one value that stands in its place. */
function itemsOf(node: TreeNode): TreeNode[] {
  if (node.type === 'collection_literal') return childrenOf(node);
  if (!/^(?:listOf|arrayOf)$/.test(node.firstChild?.text ?? '')) return [node];
  return childrenOf(childrenOf(node, 'value_arguments')[0]).flatMap((each) => childrenOf(each));
}

function valueIn(node: TreeNode | null | undefined, depth = 0): Concatenation {
  if (!node || node.hasError || depth > LONGEST_CHAIN) return [HOLE];
  const parts = childrenOf(node);
  const inner = (part?: TreeNode | null): Concatenation => valueIn(part, depth + 1);
  switch (node.type) {
    case 'string_literal':
      return template(node.text.slice(1, -1), true);
    case 'multiline_string_literal':
      return template(node.text.slice(3, -3), false);
    case 'character_literal':
      return [unescaped(node.text.slice(1, -1))];
    case 'identifier':
    case 'navigation_expression':
      return [{ name: nameIn(node).replace('::class.java', '.class') }];
    case 'number_literal':
      return [wholeNumber(node.text)];
    case 'parenthesized_expression':
      return parts.flatMap(inner);
    case 'binary_expression':
      return node.childForFieldName('operator')?.text === '+'
        ? sum(inner(parts[0]), inner(parts[1]))
        : [HOLE];
    case 'call_expression': {
      const [receiver, method] = childrenOf(parts[0]);
      const given = childrenOf(childrenOf(node, 'value_arguments')[0]).map((each) =>
        inner(each.lastNamedChild),
      );
      if (method?.text === 'trimMargin') return withoutMargin(inner(receiver), given[0]);
      if (method?.text === 'format')
        return formatted(receiver?.text === 'String' ? given : [inner(receiver), ...given]);
      const isTrimmed = method?.text === 'trimIndent' && receiver?.text.startsWith('"""');
      if (!receiver || !isTrimmed) return [HOLE];
      const lines = dedent(receiver.text.slice(3, -3).split(/\r?\n/));
      return template(lines.join('\n').replace(/^\n|\n$/g, ''), false);
    }
    default:
      return [HOLE];
  }
}

function withoutMargin(text: Concatenation, margin: Concatenation = ['|']): Concatenation {
  return operation([text, margin], ([whole = HOLE, prefix = HOLE]) => {
    if (prefix.includes(HOLE)) return HOLE;
    return whole
      .replace(/^[ \t]*\r?\n|\r?\n[ \t]*$/g, '')
      .split(/\r?\n/)
      .map((line) =>
        line.trimStart().startsWith(prefix) ? line.trimStart().slice(prefix.length) : line,
      )
      .join('\n');
  });
}

/** The grammar misses a plain `$name`, so the text is split here. */
function template(text: string, hasEscapes: boolean): Concatenation {
  const part = new RegExp(`${TEMPLATE_PART}|${hasEscapes ? '\\\\(?:u.{4}|.)|' : ''}.`, 'gsu');
  return Array.from(text.matchAll(part), ([piece, inner, name = inner?.trim()]) => {
    if (name === undefined) return hasEscapes ? unescaped(piece) : piece;
    if (/^[\p{L}_][\p{L}\d_.]*$/u.test(name)) return { name };
    const literal = /^'(\\?.)'$|^"(\$|[^"$]*)"$/.exec(name);
    return literal ? unescaped(literal[1] ?? literal[2] ?? '') : HOLE;
  });
}
