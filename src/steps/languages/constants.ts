/** Follows the string constants of Java, Kotlin and C# across the files of a suite. */
import { append } from '../../support/collections.js';
import { agreed, type Expression, evaluate } from './evaluate.js';

/** A string expression whose references are dotted names. */
export type Concatenation = Expression<{ readonly name: string }>;

interface PlacedName {
  readonly name: string;
  readonly place: Place;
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

export class Constants {
  private readonly byFullName = new Map<string, Constant[]>();
  private readonly members = new Map<string, Constant[]>();

  constructor(constants: readonly Constant[]) {
    for (const constant of constants) {
      append(this.byFullName, fullName(constant), constant);
      if (!constant.scope.at(-1)?.startsWith('#')) append(this.members, constant.name, constant);
    }
  }

  textOf(value: Concatenation, place: Place): string {
    return evaluate(placed(value, place), ({ name, place: user }) => {
      const found = this.declarations(name, user);
      const own = found.filter(({ path }) => path === user.path);
      return agreed((own.length > 0 ? own : found).map((each) => placed(each.value, each)));
    });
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

function placed(value: Concatenation, place: Place): Expression<PlacedName> {
  return value.map((part) => {
    if (!part || typeof part === 'string') return part;
    if ('name' in part) return { name: part.name, place };
    return { ...part, operands: part.operands.map((each) => placed(each, place)) };
  });
}

function fullName({ scope, name }: Constant): string {
  return [...scope, name].join('.');
}
