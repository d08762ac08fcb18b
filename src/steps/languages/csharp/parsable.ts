/** Rewrites what the grammar of C# does not know, and moves no character. */

const CONDITIONAL_ATTRIBUTES =
  /^[ \t]*#if\b.*\n(?:[ \t]*(?:\[.*\][ \t]*|#el.*)\n)+[ \t]*#endif\b.*/gm;

export function parsable(text: string): string {
  // A directive such as `#endregion` must end its line, even the last.
  return withPlainAssignments(withoutConditions(`${text}\n`));
}

/** The grammar does not know `a?.b = c`, and would lose the class around it. */
function withPlainAssignments(text: string): string {
  return text.replace(/^[ \t]*\w[\w.?![\]()"]*(?= [-+*/|&?]*= )/gm, (target) =>
    target.replace(/\?(?=[.[])/g, ' '),
  );
}

/** The grammar loses attributes that stand between `#if` and `#endif` without their method. */
function withoutConditions(text: string): string {
  return text.replace(CONDITIONAL_ATTRIBUTES, (block) =>
    block.replace(/^[ \t]*#.*/gm, (line) => ' '.repeat(line.length)),
  );
}
