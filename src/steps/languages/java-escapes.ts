const CONTROLS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  s: ' ',
  t: '\t',
  v: '\v',
  '\n': '',
};

/** Java, Kotlin and C# give the same meaning to every escape that two of them allow. */
export function unescaped(text: string): string {
  return text.replace(
    /\\(?:u+([\da-fA-F]{4})|U(000[\da-fA-F]{5})|x([\da-fA-F]{1,4})|([0-3]?[0-7]{1,2})|(.))/gs,
    (_all, short?: string, long?: string, hex?: string, octal?: string, other = '') => {
      const digits = short ?? long ?? hex ?? octal;
      if (digits === undefined) return CONTROLS[other] ?? other;
      return String.fromCodePoint(Number.parseInt(digits, octal ? 8 : 16));
    },
  );
}
