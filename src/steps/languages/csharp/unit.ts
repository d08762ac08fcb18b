/** What matters to Reqnroll and SpecFlow in a file of C#. */
import type { Position } from '../../../support/diagnostic.js';
import type { Concatenation, Constant, Import, Place } from '../constants.js';
import type { CodeFile } from '../reader.js';
import { ancestorsOf, childrenOf, commentsAbove, positionOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { valueIn } from './strings.js';

export interface Argument {
  /** Of a property, as in `Tag = "web"`, or of a parameter. */
  readonly name?: string;
  readonly value: Concatenation;
  readonly code: string;
}

export interface Attribute extends Position, Place {
  /** Without its namespace and the ending `Attribute`. */
  readonly name: string;
  readonly arguments: readonly Argument[];
}

export interface Parameter {
  readonly name: string;
  readonly type: string;
}

export interface Method {
  readonly name: string;
  readonly returns: string;
  readonly parameters: readonly Parameter[];
  readonly attributes: readonly Attribute[];
  readonly comments: readonly string[];
}

/** One declaration, of which a partial class has several. */
export interface Class {
  readonly name: string;
  readonly namespace: string;
  readonly isAbstract: boolean;
  readonly bases: readonly string[];
  /** The code of the arguments in each call of a constructor of its base. */
  readonly baseCalls: readonly string[];
  readonly attributes: readonly Attribute[];
  /** Those that have attributes. */
  readonly methods: readonly Method[];
}

export interface Unit extends CodeFile {
  readonly classes: readonly Class[];
  readonly constants: readonly Constant[];
  /** The members of each enum. */
  readonly enums: readonly (readonly [string, readonly string[]])[];
  /** The steps that it runs with calls such as `Given("...")`. */
  readonly nestedSteps: readonly (readonly [Concatenation, Place])[];
}

const CLASSES = ['class_declaration', 'record_declaration'];
const SCOPE = /^(?:namespace|class|record|struct|interface)_declaration$/;

export function csharpUnit(file: CodeFile, root: TreeNode): Unit {
  const imports = root.descendantsOfType('using_directive').map((node): Import => {
    const as = node.childForFieldName('name')?.text;
    return { name: childrenOf(node).at(-1)?.text ?? '', ...(as && { as }) };
  });
  const fileNamespace = childrenOf(root, 'file_scoped_namespace_declaration');
  const placeOf = (node: TreeNode): Place => ({
    path: file.path,
    imports,
    scope: [...fileNamespace, ...ancestorsOf(node).filter(({ type }) => SCOPE.test(type))].flatMap(
      (each) => nameOf(each).split('.'),
    ),
  });
  const attributesOf = (node: TreeNode): Attribute[] =>
    childrenOf(node, 'attribute_list')
      .flatMap((list) => childrenOf(list, 'attribute'))
      .map((attribute) => {
        const written = nameOf(attribute);
        const name = imports.find(({ as }) => as === written)?.name ?? written;
        return {
          ...placeOf(attribute),
          ...positionOf(attribute),
          name: typeName(name).replace(/Attribute$/, ''),
          arguments: childrenOf(childrenOf(attribute, 'attribute_argument_list')[0]).map(
            argumentOf,
          ),
        };
      });
  const methodOf = (node: TreeNode): Method => ({
    name: nameOf(node),
    returns: typeName(node.childForFieldName('returns')?.text),
    parameters: childrenOf(node.childForFieldName('parameters'), 'parameter').map((each) => ({
      name: nameOf(each),
      type: typeName(each.childForFieldName('type')?.text),
    })),
    attributes: attributesOf(node),
    comments: commentsAbove(node, file.text),
  });

  const classes = root.descendantsOfType(CLASSES).map((node): Class => {
    const [bases] = childrenOf(node, 'base_list');
    const members = membersOf(node.childForFieldName('body'));
    const baseCalls = members
      .flatMap((member) => childrenOf(member, 'constructor_initializer'))
      .filter(({ text }) => /^:\s*base/.test(text));
    return {
      name: nameOf(node),
      namespace: placeOf(node).scope.join('.'),
      isAbstract: childrenOf(node, 'modifier').some(({ text }) => text === 'abstract'),
      bases: childrenOf(bases).map(({ text }) => typeName(text.replace(/\(.*/s, ''))),
      baseCalls: [bases, ...baseCalls].flatMap(
        (call) => call?.descendantsOfType('argument_list')[0]?.text ?? [],
      ),
      attributes: attributesOf(node),
      methods: members
        .filter(({ type }) => type === 'method_declaration')
        .filter((member) => childrenOf(member, 'attribute_list').length > 0)
        .map(methodOf),
    };
  });
  const constants = root
    .descendantsOfType('field_declaration')
    .filter((field) => childrenOf(field, 'modifier').some(({ text }) => text === 'const'))
    .flatMap((field) => field.descendantsOfType('variable_declarator'))
    .map((node) => ({ ...placeOf(node), name: nameOf(node), value: valueIn(childrenOf(node)[1]) }));
  const enums = root
    .descendantsOfType('enum_declaration')
    .map(
      (node) =>
        [nameOf(node), node.descendantsOfType('enum_member_declaration').map(nameOf)] as const,
    );
  const nestedSteps = root
    .descendantsOfType('invocation_expression')
    .filter((call) =>
      /^(?:(?:this|base)\.)?(?:Given|When|Then|And|But)(?:Async)?$/.test(
        call.firstChild?.text ?? '',
      ),
    )
    .map(
      (call) =>
        [valueIn(call.descendantsOfType('argument')[0]?.lastNamedChild), placeOf(call)] as const,
    );
  return { ...file, classes, constants, enums, nestedSteps };
}

function nameOf(node: TreeNode): string {
  return node.childForFieldName('name')?.text.replace(/^@/, '') ?? '';
}

/** Without its namespace, its type arguments, and a `Task` around it. */
function typeName(code = ''): string {
  return code.replace(/^(?:Value)?Task<(.*)>$/s, '$1').replace(/^[^<]*[.:]|<.*/gs, '');
}

/** With those between `#if` and `#endif`. */
function membersOf(body: TreeNode | null): TreeNode[] {
  return childrenOf(body).flatMap((node) => (/^preproc_/.test(node.type) ? membersOf(node) : node));
}

function argumentOf(node: TreeNode): Argument {
  const [first] = childrenOf(node);
  const parts = childrenOf(first?.type === 'assignment_expression' ? first : node);
  const value = parts.at(-1);
  return {
    ...(parts.length > 1 && { name: parts[0]?.text }),
    value: valueIn(node.parent?.hasError ? undefined : value),
    code: (value ?? node).text.replace(/\s*\n\s*/g, ' '),
  };
}
