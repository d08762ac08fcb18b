/**
 * A row as the arguments in the name of a .NET test. The cells come first, then Reqnroll 3's number
 * for the case, then the tags:
 *
 *     NUnit    "a","b","3",null
 *     xUnit    first: "a", second: "b", __pickleIndex: "3", exampleTags: []
 *     MSTest   a,b,3,   or as NUnit, or a,b,3
 *
 * Under MSTest, a single cell with no number has an empty argument after it.
 */

/** NUnit and xUnit cut long values, at lengths that depend on their escapes. */
const CUTS = [50, 45, 37, 30, 20];
const CUT_MARK = /(?:\.\.\.|···)$/;
const TAGS = /,\s*(?:exampleTags: )?(?:null|System\.String\[\]|\[[^[\]]*\])?$/;

/** Versions differ on whether and how often they escape a value, so escapes do not count. */
function bare(value: string): string {
  return value.replaceAll('\n', 'n').replaceAll('\t', 't').replace(/[\\"]/g, '');
}

/** A comma in a value cannot always be told from one between two. */
function joined(values: readonly string[]): string {
  return values.join().replaceAll(', ', ',');
}

function cutAt(length: number, values: readonly string[]): string {
  return `${length}…${values.map((value) => value.slice(0, length)).join()}`;
}

export function cellsAliases(cells: readonly string[]): string[] {
  const values = cells.map(bare);
  const long = values.some((value) => value.length >= Math.min(...CUTS));
  return [joined(values), ...(long ? CUTS.map((length) => cutAt(length, values)) : [])];
}

/** The most literal reading first. */
export function* argumentsAliases(list: string): Generator<string> {
  const texts = [...new Set([list.replace(TAGS, ''), list])];
  // Values with no quotes around them may still open with one.
  for (const all of [...texts.map(valuesIn), list.split(',').map(bare)]) {
    const spare = /^\d+$/.test(all.at(-1) ?? '') || (all.length === 2 && all[1] === '');
    for (const values of spare ? [all, all.slice(0, -1)] : [all]) {
      if (values.length === 0) continue;
      yield joined(values);
      const cut = values.filter((value) => CUT_MARK.test(value));
      const length = CUTS.find((each) => cut.every((value) => value.length - 3 >= each));
      if (cut.length > 0 && length) yield cutAt(length, values);
    }
  }
}

function valuesIn(list: string): string[] {
  const named = /^[^\s",:]+: \\?"/;
  if (named.test(list))
    return list
      .split(/(?<="|\.\.\.|···), (?=[^\s",:]+: \\?")/)
      .map((each) => bare(each.replace(named, '')));
  return (list.startsWith('"') ? list.split(/", ?"/) : list.split(',')).map(bare);
}

export function pickleIndexOf(name: string): number | undefined {
  const index = /__pickleIndex: \\?"(\d+)/.exec(name)?.[1];
  return index === undefined ? undefined : Number(index);
}
