import { directive, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import type { ProseContext } from '../context.js';

/** What one Markdown text gathers while it is written: the definitions that its rST refers to. */
export class Scope {
  /** By a heading's fragment: its label, for the headings that links lead to. */
  readonly labels = new Map<string, string>();
  private readonly roles = new Map<string, Lines>();
  private readonly trailing: Lines[] = [];

  /** `lineOf` gives the source file's line for a row of the Markdown text. */
  constructor(
    readonly context: ProseContext,
    readonly lineOf: (row: number) => number,
  ) {}

  report(row: number, message: string): void {
    this.context.report(this.lineOf(row), message);
  }

  defineRole(name: string, base: string | undefined, classes: readonly string[]): void {
    const argument = base ? `${name}(${base})` : name;
    this.roles.set(name, directive('role', argument, { class: classes.join(' ') }));
  }

  /** Makes a directive usable inside a line, and returns the substitution's name. */
  substitute(hint: string, [head = '', ...rest]: Lines): string {
    const name = this.context.uniqueName(hint);
    this.define([`.. |${name}| ${head.slice('.. '.length)}`, ...rest]);
    return name;
  }

  define(definition: Lines): void {
    this.trailing.push(definition);
  }

  /** Roles must come before their use; the rest would be in a reader's way there. */
  around(body: Lines): string[] {
    return joinBlocks([...this.roles.values(), body, ...this.trailing]);
  }
}
