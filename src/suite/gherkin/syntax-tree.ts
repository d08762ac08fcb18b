import { AstBuilder, Errors, Parser } from '@cucumber/gherkin';
import type { GherkinDocument } from '@cucumber/messages';

export interface SyntaxFault {
  readonly line: number;
  readonly column: number;
  /** In the parser's own words. */
  readonly message: string;
}

export interface Parsed {
  readonly document?: GherkinDocument;
  readonly faults: readonly SyntaxFault[];
}

type Matcher = ConstructorParameters<typeof Parser>[1];

/** Runs the official parser, and returns its errors as values. */
export function syntaxTree(lines: readonly string[], matcher: Matcher): Parsed {
  try {
    const parser = new Parser(new AstBuilder(() => ''), matcher);
    return { document: parser.parse(lines.join('\n')), faults: [] };
  } catch (error) {
    if (!(error instanceof Errors.GherkinException)) throw error;
    const faults = ((error.errors ?? [error]) as Errors.GherkinException[]).map((fault) => ({
      line: fault.location?.line ?? 1,
      column: fault.location?.column || 1,
      message: fault.message.replace(/^\(-?\d+:-?\d+\): /, ''),
    }));
    return { faults: faults.sort((a, b) => a.line - b.line) };
  }
}
