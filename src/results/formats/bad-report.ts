/** A report that cannot be trusted as a whole, so that none of it counts. */
export class BadReport extends Error {
  override readonly name = 'BadReport';

  constructor(
    message: string,
    readonly details: { readonly line?: number; readonly hint?: string } = {},
  ) {
    super(message);
  }
}

export function brokenReport(reason: string, line?: number): BadReport {
  return new BadReport(`the report is truncated or damaged: ${reason}`, {
    line,
    hint: 'let the run finish, and have the runner write the report to a file of its own',
  });
}
