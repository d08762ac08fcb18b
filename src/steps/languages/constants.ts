/** Follows the string constants of Java, Kotlin and C# across the files of a suite. */
import { append } from '../../support/collections.js';
import { HOLE } from '../definitions.js';
import { Budget } from './budget.js';

/** A string expression: texts, which may hold `HOLE`, with dotted names and operations between. */
export type Concatenation = readonly (string | { readonly name: string } | Operation)[];

/** What can be worked out only once the names in its operands are known. */
interface Operation {
  readonly operands: readonly Concatenation[];
  apply(texts: string[]): string;
}

export interface Import {
  readonly name: string;
  /** What the file calls it. Absent when all its members are imported. */
  readonly as?: string;
}

/** Where an expression stands. */
export interface Place {
  readonly path: string;
  readonly imports: readonly Import[];
  /** The package and types around it, outermost first, with `#` and an offset for each block. */
  readonly scope: readonly string[];
}

export interface Constant extends Place {
  readonly name: string;
  readonly value: Concatenation;
}

/** No pattern is this long, but `B = A + A` and so on would fill the memory. */
export const LONGEST_VALUE = 20_000;
/** How many names or operators may lie within each other, so that the stack suffices. */
export const LONGEST_CHAIN = 200;

export class Constants {
  private readonly byFullName = new Map<string, Constant[]>();
  private readonly members = new Map<string, Constant[]>();

  constructor(constants: readonly Constant[]) {
    for (const constant of constants) {
      append(this.byFullName, fullName(constant), constant);
      if (!constant.scope.at(-1)?.startsWith('#')) append(this.members, constant.name, constant);
    }
  }

  textOf(value: Concatenation, place: Place, budget = new Budget(), depth = 0): string {
    let text = '';
    for (const part of value) {
      if (typeof part === 'string') text += part;
      else if ('name' in part) text += this.named(part.name, place, budget, depth);
      else
        text += part.apply(
          part.operands.map((each) => this.textOf(each, place, budget, depth + 1)),
        );
      if (text.length > LONGEST_VALUE) return HOLE;
    }
    return text;
  }

  private named(name: string, place: Place, budget: Budget, depth: number): string {
    if (!budget.spend() || depth > LONGEST_CHAIN) return HOLE;
    const found = this.declarations(name, place);
    const own = found.filter(({ path }) => path === place.path);
    const [text = HOLE, ...others] = new Set(
      (own.length > 0 ? own : found).map((each) =>
        this.textOf(each.value, each, budget, depth + 1),
      ),
    );
    return others.length > 0 ? HOLE : text;
  }

  private declarations(name: string, { scope, imports, path }: Place): Constant[] {
    for (let depth = scope.length; depth >= 0; depth--) {
      const found = this.byFullName.get([...scope.slice(0, depth), name].join('.')) ?? [];
      const visible = found.filter((each) => each.path === path || !fullName(each).includes('#'));
      if (visible.length > 0) return visible;
    }
    const [first, ...rest] = name.split('.');
    const imported = imports.find(({ as }) => as === first);
    if (imported) return this.byFullName.get([imported.name, ...rest].join('.')) ?? [];
    const opened = imports.flatMap(
      (each) => (!each.as && this.byFullName.get(`${each.name}.${name}`)) || [],
    );
    if (opened.length > 0) return opened;
    // It is inherited, or a global `using` brings it.
    return (this.members.get(rest.at(-1) ?? name) ?? []).filter((each) =>
      `.${fullName(each)}`.endsWith(`.${name}`),
    );
  }
}

function fullName({ scope, name }: Constant): string {
  return [...scope, name].join('.');
}
