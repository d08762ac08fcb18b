/** Follows a pattern that is a wrapper's parameter, or a loop's variable, to where it is written. */
import { HOLE } from '../../definitions.js';
import { partsOf, type Source, type SyntaxNode } from '../source.js';
import { argumentsOf, functionAround, type Values } from './values.js';

/** One call of a wrapper, or one row of a table. */
export interface Origin {
  readonly source: Source;
  readonly node: SyntaxNode;
  /** The text that it gives to each name, such as `pattern` or `row.Pattern`. */
  readonly given: ReadonlyMap<string, string>;
}

/** Undefined unless every origin of `pattern` is known. */
export function originsOf(
  pattern: SyntaxNode,
  source: Source,
  sources: readonly Source[],
  values: Values,
): Origin[] | undefined {
  const words = source.textOf(pattern).split(/[^\w.]+/);
  for (let outer = pattern.parent; outer; outer = outer.parent) {
    const range = outer.getChild('RangeClause');
    const names = range
      ? range.getChildren('DefName').map((name) => source.textOf(name))
      : parametersOf(outer, source);
    const used = words.filter((word) => names.includes(word.split('.')[0] ?? ''));
    if (used.length === 0) continue;
    return range
      ? rowsOf(range, names, used, source, values)
      : callsOf(outer, names, source, sources, values);
  }
  return undefined;
}

/** What the callers hand over for a name that is a parameter. Undefined unless it has callers. */
export function argumentsFor(
  name: SyntaxNode,
  source: Source,
  sources: readonly Source[],
  values: Values,
): { source: Source; node: SyntaxNode | undefined }[] | undefined {
  for (let outer = name.parent; outer; outer = outer.parent) {
    const names = parametersOf(outer, source);
    const index = names.indexOf(source.textOf(name));
    if (index < 0) continue;
    return callsOf(outer, names, source, sources, values)?.map((call) => ({
      source: call.source,
      node: argumentsOf(call.node)[index],
    }));
  }
  return undefined;
}

/** Those of a method come after its receiver. */
function parametersOf(wrapper: SyntaxNode, source: Source): string[] {
  const lists = wrapper.getChildren('Parameters');
  return partsOf(lists[wrapper.name === 'MethodDecl' ? 1 : 0])
    .flatMap((parameter) => parameter.getChildren('DefName'))
    .map((name) => source.textOf(name));
}

function callsOf(
  wrapper: SyntaxNode,
  parameters: readonly string[],
  home: Source,
  sources: readonly Source[],
  values: Values,
): Origin[] | undefined {
  const isLocal = wrapper.name === 'FunctionLiteral';
  const owner = isLocal ? wrapper.parent : wrapper;
  const name = home.textOf(owner?.getChild('DefName') ?? owner?.getChild('FieldName'));
  const scope = (isLocal && functionAround(wrapper)) || undefined;
  const origins = (scope ? [home] : sources).flatMap((source) =>
    [...source.find('CallExpr')].flatMap((node) => {
      const callee = source.textOf(node.firstChild?.getChild('FieldName') ?? node.firstChild);
      const isInside = source === home && wrapper.from <= node.from && node.to <= wrapper.to;
      const isOutOfScope = scope && functionAround(node)?.from !== scope.from;
      const all = argumentsOf(node);
      if (callee !== name || isInside || isOutOfScope || all.length !== parameters.length)
        return [];
      const given = new Map(parameters.map((each, n) => [each, values.text(source, all[n])]));
      return { source, node, given };
    }),
  );
  return origins.length > 0 ? origins : undefined;
}

function rowsOf(
  range: SyntaxNode,
  [key]: readonly string[],
  used: readonly string[],
  source: Source,
  values: Values,
): Origin[] | undefined {
  const table = tableOf(range, source);
  if (table?.name !== 'TypedLiteral') return undefined;
  return partsOf(table.lastChild).map((node) => {
    const textOf = (name: string): string =>
      name === key
        ? values.text(source, node.getChild('Key')?.firstChild ?? undefined)
        : cellText(node.lastChild, name.split('.')[1], source, values);
    return { source, node, given: new Map(used.map((name) => [name, textOf(name)])) };
  });
}

/** A table that is named anywhere but in its declaration and its loop may gain rows. */
function tableOf({ lastChild: subject }: SyntaxNode, source: Source): SyntaxNode | null {
  if (subject?.name !== 'VariableName') return subject;
  const name = source.textOf(subject);
  const scope = functionAround(subject)?.from;
  const [declared, ...others] = [...source.find('DefName', 'VariableName')].filter(
    (node) => source.textOf(node) === name && functionAround(node)?.from === scope,
  );
  const isFixed = declared?.name === 'DefName' && others.length === 1;
  return isFixed ? (declared.parent?.lastChild ?? null) : null;
}

/** In a row without field names, the pattern is the only text, or the one that starts with `^`. */
function cellText(
  row: SyntaxNode | null,
  field: string | undefined,
  source: Source,
  values: Values,
): string {
  if (!field) return values.text(source, row ?? undefined);
  const cells = partsOf(row?.getChild('LiteralValue') ?? row);
  const named = cells.find((cell) => source.textOf(cell.getChild('Key')) === field);
  const texts = (named ? [named] : cells.filter((cell) => !cell.getChild('Key')))
    .map((cell) => values.text(source, partsOf(cell).at(-1)))
    .filter((text) => text !== HOLE);
  const [only = HOLE, other] = texts.length > 1 ? texts.filter((text) => text[0] === '^') : texts;
  return other ? HOLE : only;
}
