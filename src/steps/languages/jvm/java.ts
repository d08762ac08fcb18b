import { parser } from '@lezer/java';
import { dedent } from '../../../support/text.js';
import { HOLE } from '../../definitions.js';
import { type Concatenation, type Constant, type Import, LONGEST_CHAIN } from '../constants.js';
import { unescaped } from '../java-escapes.js';
import { wholeNumber } from '../numbers.js';
import type { CodeFile } from '../reader.js';
import { partsOf, Source, type SyntaxNode } from '../source.js';
import { formatted, joined, sum } from './operations.js';
import { type Argument, enumChoices, isAssignedOnce, type Unit, type Usage } from './unit.js';

const TYPE = /^(?:Class|Interface|Enum|Record|AnnotationType)Declaration$/;
const BLOCK = /^(?:Block|(?:Method|Constructor)Declaration|LambdaExpression|\w*ForStatement)$/;

const LIST = /^(?:(?:Arrays\.)?asList|(?:Collections\.)?singletonList|List\.of)\(/;

export function javaUnit(file: CodeFile, isWanted: (call: string) => boolean): Unit {
  const source = new Source(file.path, file.text, parser);
  const dotted = (node?: SyntaxNode | null): string =>
    source.textOf(node?.getChild('ScopedIdentifier') ?? node?.getChild('Identifier'));
  const packageName = dotted(source.top.getChild('PackageDeclaration'));
  const imports = source.top.getChildren('ImportDeclaration').map((node): Import => {
    const name = dotted(node);
    return node.getChild('Asterisk') ? { name } : { name, as: name.split('.').at(-1) };
  });
  const placeOf = (node: SyntaxNode) => ({
    path: file.path,
    imports,
    scope: [...packageName.split('.').filter(Boolean), ...scopeOf(source, node)],
  });

  const constants: Constant[] = [];
  for (const node of source.find('Definition')) {
    const owner = node.parent;
    if (!owner || TYPE.test(owner.name) || /^(?:Method|Constructor)Decl/.test(owner.name)) continue;
    const name = source.textOf(node);
    const declaration = owner.name === 'VariableDeclarator' ? owner.parent : null;
    const initial = declaration && owner.getChild('AssignOp') ? partsOf(owner).at(-1) : undefined;
    const isFixed =
      declaration?.name === 'ConstantDeclaration' ||
      declaration?.getChild('Modifiers')?.getChild('final') ||
      (initial && isAssignedOnce(name, source.textOf(declaration?.parent)));
    constants.push({ ...placeOf(node), name, value: isFixed ? valueIn(source, initial) : [HOLE] });
  }
  for (const body of source.find('EnumBody')) {
    const members = body
      .getChildren('EnumConstant')
      .map((each) => source.textOf(each.getChild('Definition')));
    constants.push(enumChoices(placeOf(body), members));
  }

  const usages: Usage[] = [];
  for (const node of source.find('Annotation', 'MethodInvocation', 'ObjectCreationExpression')) {
    const isAnnotation = node.name === 'Annotation';
    const callee = node.getChild('MethodName') ?? node.getChild('new')?.nextSibling;
    const name = isAnnotation ? dotted(node) : source.textOf(callee).replace(/<.*|^[\w.]*\./gs, '');
    if (!isAnnotation && !isWanted(name)) continue;
    let holder = node;
    while (isAnnotation && holder.parent && !/Declaration$/.test(holder.name))
      holder = holder.parent;
    const list = node.getChild(isAnnotation ? 'AnnotationArgumentList' : 'ArgumentList');
    const own = source.commentsAbove(node.from);
    usages.push({
      ...placeOf(holder),
      ...source.positionOf(node.from),
      kind: isAnnotation ? 'annotation' : 'call',
      name,
      arguments: partsOf(list).map((argument) => argumentOf(source, argument)),
      ...(holder.name === 'MethodDeclaration' && {
        method: source.textOf(holder.getChild('Definition')),
      }),
      comments: own.length > 0 ? own : source.commentsAbove(holder.from),
    });
  }
  const isText = (offset: number): boolean =>
    /Comment|TextBlock/.test(source.top.resolveInner(offset, 1).name);
  return { ...file, packageName, imports, constants, usages, isText };
}

function scopeOf(source: Source, node: SyntaxNode): string[] {
  const scope: string[] = [];
  for (let at = node.parent; at; at = at.parent) {
    if (TYPE.test(at.name)) scope.unshift(source.textOf(at.getChild('Definition')));
    else if (BLOCK.test(at.name)) scope.unshift(`#${at.from}`);
  }
  return scope;
}

function argumentOf(source: Source, node: SyntaxNode): Argument {
  const isNamed = node.name === 'ElementValuePair';
  const value = (isNamed && partsOf(node).at(-1)) || node;
  return {
    ...(isNamed && { name: source.textOf(node.firstChild) }),
    values: itemsOf(source, value).map((item) => valueIn(source, item)),
    code: source.excerptOf(value),
  };
}

/** The items of an array or a list, or the one value that stands in its place. */
function itemsOf(source: Source, node: SyntaxNode): SyntaxNode[] {
  if (node.name === 'ElementValueArrayInitializer') return partsOf(node);
  const isList = node.name === 'MethodInvocation' && LIST.test(source.textOf(node));
  return isList ? partsOf(node.getChild('ArgumentList')) : [node];
}

function valueIn(source: Source, node: SyntaxNode | undefined, depth = 0): Concatenation {
  const text = source.textOf(node);
  const parts = partsOf(node);
  if (depth > LONGEST_CHAIN || parts.some(({ type }) => type.isError)) return [HOLE];
  switch (node?.name) {
    case 'StringLiteral':
    case 'CharacterLiteral':
      return [unescaped(text.slice(1, -1))];
    case 'TextBlock':
      return [textBlock(text)];
    case 'Identifier':
    case 'FieldAccess':
      return [{ name: text.replace(/\s|^this\./g, '') }];
    case 'ParenthesizedExpression':
      return valueIn(source, parts[0], depth + 1);
    case 'BinaryExpression':
      if (source.textOf(parts[1]) !== '+') return [HOLE];
      return sum(valueIn(source, parts[0], depth + 1), valueIn(source, parts[2], depth + 1));
    case 'IntegerLiteral':
      return [wholeNumber(text)];
    case 'ClassLiteral':
      return [{ name: text }];
    case 'MethodInvocation': {
      const method = source.textOf(node.getChild('MethodName'));
      const given = partsOf(node.getChild('ArgumentList'));
      const operands = (method === 'formatted' ? [parts[0], ...given] : given).map((each) =>
        valueIn(source, each, depth + 1),
      );
      if (method === 'join' && text.startsWith('String.')) return joined(operands);
      const isFormat =
        method === 'formatted' || (method === 'format' && /^(?:String\.)?format\(/.test(text));
      return isFormat ? formatted(operands) : [HOLE];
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
