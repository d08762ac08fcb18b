const ASCII_MEMBERS: Readonly<Record<string, string>> = {
  L: 'A-Za-z',
  Lu: 'A-Z',
  Ll: 'a-z',
  M: '',
  N: '0-9',
  S: '$+<=>^`|~',
};

/**
 * Gives the expression to use on a text. Compiling Unicode's classes takes longer than reading most
 * suites' steps, so ASCII text gets a twin without them. Each `\p{…}` must stand in brackets.
 */
export function unicodePattern(source: string, flags = ''): (text: string) => RegExp {
  const narrowed = source.replace(/\\p\{(\w+)\}/g, (whole, name) => ASCII_MEMBERS[name] ?? whole);
  const ascii = new RegExp(narrowed, `${flags}u`);
  let full: RegExp | undefined;
  return (text) => {
    if (!/[^ -~]/.test(text)) return ascii;
    full ??= new RegExp(source, `${flags}u`);
    return full;
  };
}
