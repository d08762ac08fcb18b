import { posix } from 'node:path';
import { append } from '../../../support/collections.js';
import { HOLE } from '../../definitions.js';
import { Budget } from '../budget.js';
import { quotedForRegex, unescaped } from '../escapes.js';
import { plus, wholeNumber } from '../numbers.js';
import { partsOf, type Source, type SyntaxNode } from '../source.js';

/** One declaration of a name, or one assignment to it. */
interface Meaning {
  readonly source: Source;
  /** The function that it is local to. */
  readonly scope?: SyntaxNode;
  readonly value?: SyntaxNode;
}

export function argumentsOf(call: SyntaxNode): SyntaxNode[] {
  return partsOf(call.getChild('Arguments'));
}

export function functionAround(node: SyntaxNode): SyntaxNode | undefined {
  let outer = node.parent;
  while (outer && !/^(?:Function|Method)Decl$/.test(outer.name)) outer = outer.parent;
  return outer ?? undefined;
}

/** Works out what it can of Go's string expressions. The files of one folder share their names. */
export class Values {
  private readonly meanings = new Map<string, Meaning[]>();

  constructor(sources: readonly Source[]) {
    for (const source of sources) {
      for (const node of source.find('DefName', 'Assignment')) {
        const parts =
          node.name === 'DefName' && /^(?:ConstSpec|VarSpec|VarDecl)$/.test(node.parent?.name ?? '')
            ? partsOf(node.parent)
            : [];
        const sign = parts.findIndex(({ name }) => name === '=' || name === ':=');
        const place = parts.findIndex(({ from }) => from === node.from);
        append(this.meanings, source.textOf(node.firstChild ?? node), {
          source,
          scope: functionAround(node),
          value: sign < 0 ? undefined : parts[sign + 1 + place],
        });
      }
    }
  }

  /** A string, or the source of a compiled regular expression. `HOLE` marks what cannot be read. */
  text(
    source: Source,
    node: SyntaxNode | undefined,
    given?: ReadonlyMap<string, string>,
    budget = new Budget(),
  ): string {
    if (!node || !budget.spend()) return HOLE;
    const [left, sign, right] = partsOf(misreadSum(node));
    if (left && source.textOf(sign) !== '+') return HOLE;
    const before = left ? this.text(source, left, given, budget) : '';
    return plus(before, this.operand(source, node, (right ?? node).from, given, budget));
  }

  /** The value of the part of `node` that begins at `start`. */
  private operand(
    source: Source,
    node: SyntaxNode,
    start: number,
    given: ReadonlyMap<string, string> | undefined,
    budget: Budget,
  ): string {
    const code = source.text.slice(start, node.to);
    const known = given?.get(code);
    if (known !== undefined) return known;
    const [first, second, third] = partsOf(node);
    const head = source.text.slice(start, first?.to);
    const inner = (part: SyntaxNode | undefined): string => this.text(source, part, given, budget);
    switch (node.name) {
      case 'String':
        return code.startsWith('`') ? code.slice(1, -1) : unescaped(code.slice(1, -1));
      case 'Number':
        return wholeNumber(code);
      case 'ParenthesizedExpr':
        return inner(first);
      case 'BinaryExp':
        return source.textOf(second) === '+' ? plus(inner(first), inner(third)) : HOLE;
      case 'VariableName': {
        const scope = functionAround(node);
        const all = this.meanings.get(code) ?? [];
        const local = all.filter(
          (each) => scope && each.source === source && each.scope?.from === scope.from,
        );
        const shared = all.filter(
          (each) => !each.scope && posix.dirname(each.source.path) === posix.dirname(source.path),
        );
        return this.sole(local.length > 0 ? local : shared, budget);
      }
      case 'SelectorExpr': {
        const inPackage = (each: Meaning): boolean =>
          !each.scope && posix.basename(posix.dirname(each.source.path)) === head;
        return this.sole(this.meanings.get(source.textOf(third))?.filter(inPackage) ?? [], budget);
      }
      case 'CallExpr': {
        const [list, separator] = argumentsOf(node);
        if (head !== 'strings.Join') return resultOf(head, argumentsOf(node).map(inner));
        if (list?.name !== 'TypedLiteral') return HOLE;
        return partsOf(list.lastChild)
          .map((item) => inner(partsOf(item)[0]))
          .join(inner(separator));
      }
      default:
        return HOLE;
    }
  }

  private sole([only, other]: readonly Meaning[], budget: Budget): string {
    return only && !other ? this.text(only.source, only.value, undefined, budget) : HOLE;
  }
}

/** The grammar reads `a + b.c()` as `(a + b).c()`. This is the `a + b` in such a node. */
function misreadSum(node: SyntaxNode): SyntaxNode | undefined {
  let base: SyntaxNode | null = node;
  while (base && /^(?:Selector|Call)Expr$/.test(base.name)) base = base.firstChild;
  return base !== node && base?.name === 'BinaryExp' ? base : undefined;
}

function resultOf(callee: string, [first = HOLE, ...others]: string[]): string {
  if (callee === 'regexp.MustCompile') return first;
  if (callee === 'regexp.QuoteMeta') return quotedForRegex(first);
  if (callee !== 'fmt.Sprintf') return HOLE;
  return first.replace(/%(?:\[(\d+)\])?(.)/g, (_, place, verb) => {
    if (verb === '%') return '%';
    const value = place ? others[place - 1] : others.shift();
    return (/[svd]/.test(verb) ? value : undefined) ?? HOLE;
  });
}
